import type { Circuit } from '../circuit/circuit.js';
import { nameOf } from '../circuit/operation.js';
import type { Operation } from '../circuit/operation.js';

/** At first, an operation's index in the first circuit. Each inserted operation takes the next unused number. */
export type OperationId = number;

/** Everything between two operations, which stay. An absent bound is that end of the circuit. */
export interface Span {
  readonly after?: OperationId;
  readonly before?: OperationId;
}

/** `count` of the operations that the step removes, starting with the `from`th. */
export interface Copy {
  readonly kind: 'copy';
  readonly from: number;
  readonly count: number;
}

/** The ways to show that two lists of operations do the same. */
export const identities = ['rotations', 'phase-polynomial', 'window'] as const;

export type Identity = (typeof identities)[number];

export interface Replacement {
  readonly kind: Identity;
  /** A span, or operations that commute their way to the first one listed. */
  readonly remove: Span | readonly OperationId[];
  readonly insert: readonly (Operation | Copy)[];
  /** How far one comparison of floats may be off. Without it, nothing is rounded. */
  readonly tolerance?: number;
}

/** Inserts swap gates and renames the wires of all that follows, so that the outputs end on other wires. */
export interface Permutation {
  readonly kind: 'permutation';
  readonly before?: OperationId;
  readonly swaps: readonly (readonly number[])[];
}

/** Replaces an h by teleportation through a new qubit, which is measured into a new bit. */
export interface HadamardGadget {
  readonly kind: 'hadamard-gadget';
  readonly gate: OperationId;
}

/** One step of a certificate. */
export type Step = Replacement | Permutation | HadamardGadget;

/** The steps that lead from one circuit to another. */
export interface Certificate {
  readonly kind: 'certificate';
  /** The fingerprint of the first circuit. It names a mix-up early; no proof rests on it. */
  readonly source: string;
  readonly steps: readonly Step[];
}

/** FNV-1a over the widths, names and qubits. Angles are left out, since a format may respell them. */
export function fingerprintOf({ qubits, bits, operations }: Circuit): string {
  let hash = 0x811c9dc5;
  const mix = (word: number): void => void (hash = Math.imul(hash ^ word, 0x01000193));
  [qubits, bits].forEach(mix);
  for (const operation of operations) {
    const name = nameOf(operation);
    for (let k = 0; k < name.length; k++) mix(name.charCodeAt(k));
    operation.qubits.forEach(mix);
  }
  return (hash >>> 0).toString(16).padStart(8, '0');
}
