import type { Circuit } from '../circuit/circuit.js';
import { isPlainGate, sameOperation } from '../circuit/operation.js';
import { emitPrimitives } from '../circuit/primitives.js';
import { RotationSequence } from '../pauli/rotation-sequence.js';
import type { Deadline } from './deadline.js';
import { fitsInMemory } from './rotations.js';
import type { Pair } from './structure.js';

/** Where two circuits first part. It is a lead for finding the fault; the witness is the proof. */
export interface Divergence {
  /** What was matched up to here: the operations as written, or the Pauli rotations that they make. */
  readonly by: 'operations' | 'rotations';
  /** For each circuit, the index of its first operation with no counterpart in the other, or null if it has none. */
  readonly at: Pair<number | null>;
}

/** For circuits that are mostly written alike. */
function byOperations([{ operations: a }, { operations: b }]: Pair<Circuit>): Divergence | undefined {
  const shorter = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shorter && sameOperation(a[start], b[start])) start++;
  while (start + end < shorter && sameOperation(a[a.length - 1 - end], b[b.length - 1 - end])) end++;
  const at = [start + end < a.length ? start : null, start + end < b.length ? start : null] as const;
  const mostlyAlike = start + end > 0 && 2 * (start + end) >= Math.max(a.length, b.length);
  return mostlyAlike && at.some((index) => index !== null) ? { by: 'operations', at } : undefined;
}

/** Cancels rotations from the starts of both circuits, and finds the earliest of each that is left. */
function byRotations(pair: Pair<Circuit>, deadline: Deadline): Divergence | undefined {
  const qubits = Math.max(pair[0].qubits, pair[1].qubits);
  if (pair.some(({ operations }) => operations.some(({ kind }) => kind === 'block' || kind === 'composite')))
    return undefined;
  if (!fitsInMemory(qubits, 8 * (pair[0].operations.length + pair[1].operations.length))) return undefined;
  const origins: Pair<number[]> = [[], []];
  let matched = false;
  const sequence = new RotationSequence(qubits, {
    onMerge: ({ earlier, later }) => {
      matched ||= origins[0][earlier] < Infinity && side === 1;
      for (const own of origins) own[later] = own[earlier];
    },
  });

  let side = 0;
  for (const { operations } of pair) {
    for (let k = 0; k < operations.length; k++) {
      if (k % 256 === 0) deadline.check();
      const index = side === 0 ? operations.length - 1 - k : k;
      const [operation, first] = [operations[index], sequence.angles.length];
      if (isPlainGate(operation)) emitPrimitives(operation, sequence, side === 0);
      for (let rotation = first; rotation < sequence.angles.length; rotation++) {
        origins[side][rotation] = Math.min(origins[side][rotation] ?? Infinity, index);
        origins[1 - side][rotation] ??= Infinity;
      }
    }
    side++;
  }
  const standing = sequence.standing();
  const [a, b] = origins.map((own) => standing.reduce((first, rotation) => Math.min(first, own[rotation]), Infinity));
  const at = [a < Infinity ? a : null, b < Infinity ? b : null] as const;
  return matched && standing.length > 0 ? { by: 'rotations', at } : undefined;
}

/** Undefined when the circuits do not even start alike. */
export const divergenceOf = (pair: Pair<Circuit>, deadline: Deadline): Divergence | undefined =>
  byOperations(pair) ?? deadline.attempt((own) => byRotations(pair, own), 0.25);

export function describeDivergence({ by, at }: Divergence): string {
  const places = at.flatMap((index, side) =>
    index === null ? [] : `operation ${index} of the ${side ? 'second' : 'first'}`,
  );
  return `their ${by} first part at ${places.join(' and ')}`;
}
