/** Looking along wires for a gate that another can be brought next to. */
import type { NodeId } from './dag.js';
import type { Axis } from './gate-definition.js';
import type { GateName } from './gate-table.js';
import { bitsWrittenBy, isPlainGate } from './operation.js';
import type { Gate, Operation } from './operation.js';
import type { CircuitView } from './view.js';

/** How many nodes a rule looks past on one wire. The bound keeps a sweep linear in the size of the circuit. */
export const REACH = 64;

/** The node's gate, if there is a node and it holds a gate that always runs. */
export function plainGateAt(view: CircuitView, node: NodeId | undefined): Gate | undefined {
  if (node === undefined) return undefined;
  const operation = view.operation(node);
  return isPlainGate(operation) ? operation : undefined;
}

export const isGateAt = (view: CircuitView, node: NodeId | undefined, name: GateName): node is NodeId =>
  plainGateAt(view, node)?.name === name;

/** Whether the wire leads from one node to the other past nothing but nodes of this axis. */
export function leadsTo(view: CircuitView, from: NodeId, to: NodeId, qubit: number, axis: Axis | undefined): boolean {
  let node = view.next(from, qubit);
  for (let passed = 0; node !== undefined && node !== to; passed++) {
    if (passed === REACH || axis === undefined || view.axis(node, qubit) !== axis) return false;
    node = view.next(node, qubit);
  }
  return node === to;
}

/** Whether nothing writes the bit between two nodes that read it. */
function keepsBit(view: CircuitView, from: NodeId, to: NodeId, bit: number): boolean {
  let node = view.next(from, view.qubits + bit);
  for (let passed = 0; node !== undefined && node !== to; passed++) {
    if (passed === REACH || bitsWrittenBy(view.operation(node)).includes(bit)) return false;
    node = view.next(node, view.qubits + bit);
  }
  return node === to;
}

function canMeet(view: CircuitView, from: NodeId, to: NodeId): boolean {
  const { qubits, condition } = view.operation(from);
  for (let k = qubits.length - 2; k >= 0; k--) {
    if (!leadsTo(view, from, to, qubits[k], view.axis(from, qubits[k]))) return false;
  }
  return condition === undefined || condition.bits.every((bit) => keepsBit(view, from, to, bit));
}

/**
 * The first later gate that `fits` and that `gate`, at node `from`, commutes its way to. It is on all the same qubits,
 * and the bits of a condition are not written in between.
 */
export function partnerOf(
  view: CircuitView,
  from: NodeId,
  gate: Gate,
  fits: (gate: Gate, later: Gate) => boolean,
): NodeId | undefined {
  // The last qubit is a target, and less commutes with a target than with a control.
  const qubit = gate.qubits[gate.qubits.length - 1];
  const axis = view.axis(from, qubit);
  let node = view.next(from, qubit);
  for (let passed = 0; node !== undefined && passed <= REACH; passed++) {
    const later: Operation = view.operation(node);
    if (later.kind === 'gate' && fits(gate, later)) return canMeet(view, from, node) ? node : undefined;
    if (axis === undefined || view.axis(node, qubit) !== axis) return undefined;
    node = view.next(node, qubit);
  }
  return undefined;
}
