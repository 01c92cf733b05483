import * as O from 'fp-ts/lib/Option.js';
import { withOperations } from '../../src/circuit/circuit.js';
import { plainGateAt } from '../../src/circuit/commutation.js';
import { wiresOf } from '../../src/circuit/dag.js';
import { circuitPass, circuitRule } from '../../src/circuit/domain.js';
import { remove, replace } from '../../src/circuit/edit.js';
import type { Measure, Operation } from '../../src/circuit/operation.js';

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
