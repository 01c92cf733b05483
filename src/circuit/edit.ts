import { ZxfoldError } from '../failure.js';
import type { Angle } from '../math/angle.js';
import type { Circuit } from './circuit.js';
import type { NodeId } from './dag.js';
import { nameOf } from './operation.js';
import type { Operation } from './operation.js';
import { faultOfOperation } from './validity.js';

/** A change that a rule makes to a circuit. */
export type CircuitEdit =
  | { readonly kind: 'replace'; readonly node: NodeId; readonly operations: readonly Operation[] }
  | { readonly kind: 'addPhase'; readonly angle: Angle };

const NOTHING: readonly Operation[] = Object.freeze([]);

/**
 * Puts the operations at the node's place in program order. On the node's own wires this takes constant time; any other
 * wire is looked for among the operations around it.
 */
export const replace = (node: NodeId, operations: readonly Operation[]): CircuitEdit => ({
  kind: 'replace',
  node,
  operations,
});

/** The edit that deletes an operation. */
export const remove = (node: NodeId): CircuitEdit => replace(node, NOTHING);

/** Multiplies the circuit by e^(i·angle). */
export const addGlobalPhase = (angle: Angle): CircuitEdit => ({ kind: 'addPhase', angle });

export function missingNode(node: NodeId): never {
  throw new ZxfoldError({ kind: 'invalid-edit', message: `node ${node} is not in the circuit, or is already removed` });
}

/** Throws unless a rule's new operation fits the circuit. */
export function checkInserted(operation: Operation, { qubits, bits }: Circuit): void {
  const fault = faultOfOperation(operation, qubits, bits);
  if (fault === undefined) return;
  throw new ZxfoldError({ kind: 'invalid-edit', message: `the inserted ${nameOf(operation)} ${fault}` });
}
