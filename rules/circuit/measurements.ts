import * as O from 'fp-ts/lib/Option.js';
import { withOperations } from '../../src/circuit/circuit.js';
import { plainGateAt } from '../../src/circuit/commutation.js';
import { wiresOf } from '../../src/circuit/dag.js';
import type { NodeId } from '../../src/circuit/dag.js';
import { circuitPass, circuitRule } from '../../src/circuit/domain.js';
import { remove, replace } from '../../src/circuit/edit.js';
import type { Measure, Operation } from '../../src/circuit/operation.js';
import type { CircuitView } from '../../src/circuit/view.js';

const isPlainMeasurement = (operation: Operation): operation is Measure =>
  operation.kind === 'measure' && operation.condition === undefined;

/** A measurement whose bit is not used again passes a gate that is diagonal on its qubit, such as a control. */
export const delayMeasurement = circuitRule({
  name: 'delay-measurement',
  match: (view, node) => {
    const measurement = view.operation(node);
    if (!isPlainMeasurement(measurement) || view.next(node, view.qubits + measurement.bit) !== undefined) return O.none;
    const [qubit] = measurement.qubits;
    const next = view.next(node, qubit);
    const gate = plainGateAt(view, next);
    return gate && next !== undefined && view.axis(next, qubit) === 'z'
      ? O.some({ node, next, operations: [gate, measurement] })
      : O.none;
  },
  rewrite: (_, { node, next, operations }) => [remove(node), replace(next, operations)],
});

function isAlways(view: CircuitView, node: NodeId | undefined, kind: 'measure' | 'reset'): boolean {
  const operation = node === undefined ? undefined : view.operation(node);
  return operation?.kind === kind && operation.condition === undefined;
}

/**
 * A gate goes if each of its qubits is reset next, or is one on which it is diagonal and that holds a classical value:
 * just before a measurement, or just after one or after a reset. All that it changes is the phase of a branch.
 */
export const dropUnobserved = circuitRule({
  name: 'drop-unobserved',
  match: (view, node) => {
    const isLost = (qubit: number): boolean => {
      const [before, after] = [view.previous(node, qubit), view.next(node, qubit)];
      const isClassical =
        isAlways(view, after, 'measure') || isAlways(view, before, 'measure') || isAlways(view, before, 'reset');
      return isAlways(view, after, 'reset') || (isClassical && view.axis(node, qubit) === 'z');
    };
    return plainGateAt(view, node)?.qubits.every(isLost) ? O.some(node) : O.none;
  },
  rewrite: (_, node) => [remove(node)],
});

/** A `cx` or `cz` does nothing if a control has just been reset. */
export const dropIdleControl = circuitRule({
  name: 'drop-idle-control',
  match: (view, node) => {
    const gate = plainGateAt(view, node);
    const controls = gate?.name === 'cz' ? gate.qubits : gate?.name === 'cx' ? [gate.qubits[0]] : [];
    return controls.some((qubit) => isAlways(view, view.previous(node, qubit), 'reset')) ? O.some(node) : O.none;
  },
  rewrite: (_, node) => [remove(node)],
});

/** Moves to the end, in their order, the measurements after which only such measurements touch their qubit or bit. */
export const alignMeasurements = circuitPass('align-measurements', (circuit) => {
  const used = new Uint8Array(circuit.qubits + circuit.bits);
  const [others, terminal]: Operation[][] = [[], []];
  let moved = false;
  for (const operation of circuit.operations.toReversed()) {
    const wires = wiresOf(operation, circuit.qubits);
    if (isPlainMeasurement(operation) && !wires.some((wire) => used[wire])) {
      terminal.push(operation);
      moved ||= others.length > 0;
    } else {
      others.push(operation);
      for (const wire of wires) used[wire] = 1;
    }
  }
  return moved ? withOperations(circuit, terminal.concat(others).reverse()) : circuit;
});
