import type { NodeId } from './dag.js';
import type { Axis } from './gate-definition.js';
import type { Operation } from './operation.js';

/** What a circuit rule reads. A wire is a qubit's number, or `qubits + b` for bit `b`. */
export interface CircuitView {
  readonly qubits: number;
  operation(node: NodeId): Operation;
  /** The node after this one on one of its wires. */
  next(node: NodeId, wire: number): NodeId | undefined;
  /** The node before this one on one of its wires. */
  previous(node: NodeId, wire: number): NodeId | undefined;
  /** The Pauli on this qubit that commutes with the node. Nodes with equal axes on all qubits that they share commute. */
  axis(node: NodeId, qubit: number): Axis | undefined;
}
