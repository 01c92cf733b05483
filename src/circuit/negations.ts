/** Does without the classical not where that takes no further qubit. */
import { gate } from './operation.js';
import type { Operation } from './operation.js';

interface History {
  /** The index of the last measurement into the bit that always runs. */
  measured?: number;
  /** Whether an odd number of nots follow it. */
  odd: boolean;
  /** Whether a not has a condition, or an effect sees the bit. */
  dynamic: boolean;
}

function historiesOf(operations: readonly Operation[]): Map<number, History> {
  const histories = new Map<number, History>();
  for (const operation of operations) {
    if (operation.kind === 'not') histories.set(operation.bit, { odd: false, dynamic: false });
  }
  if (histories.size === 0) return histories;
  operations.forEach((operation, index) => {
    for (const bit of operation.kind === 'effect' ? operation.bits : []) {
      const seen = histories.get(bit);
      if (seen) seen.dynamic = true;
    }
    const history = 'bit' in operation ? histories.get(operation.bit) : undefined;
    if (!history) return;
    if (operation.kind === 'not') {
      history.odd = !history.odd;
      history.dynamic ||= operation.condition !== undefined;
    } else if (!operation.condition) [history.measured, history.odd] = [index, false];
  });
  return histories;
}

/**
 * What takes the place of each operation, asked in order. A bit may be stored upside down: a not changes only which way
 * up it is, conditions allow for that, and a measurement between two x stores the opposite. The last measurement picks the
 * way that ends upright. A bit keeps its nots if one has a condition, if an effect is on it, or if they are odd in number and it is never measured.
 * Annotations are not adjusted.
 */
export function negationFolder(operations: readonly Operation[]): (operation: Operation, index: number) => Operation[] {
  const folded = new Map(
    [...historiesOf(operations)].filter(
      ([, { measured, odd, dynamic }]) => !dynamic && (!odd || measured !== undefined),
    ),
  );
  const inverted = new Set<number>();
  return (given, index) => {
    let operation = given;
    if (given.condition && inverted.size > 0) {
      const { bits, value } = given.condition;
      const stored = bits.reduce((sum, bit, k) => (inverted.has(bit) ? sum ^ (1n << BigInt(k)) : sum), value);
      operation = { ...given, condition: { bits, value: stored } };
    }
    const history = 'bit' in operation ? folded.get(operation.bit) : undefined;
    if (!history || !('bit' in operation)) return [operation];
    if (operation.kind === 'not') {
      if (!inverted.delete(operation.bit)) inverted.add(operation.bit);
      return [];
    }
    if (!operation.condition) inverted.delete(operation.bit);
    if (index === history.measured && history.odd) inverted.add(operation.bit);
    const flip = gate('x', operation.qubits);
    return inverted.has(operation.bit) ? [flip, operation, flip] : [operation];
  };
}
