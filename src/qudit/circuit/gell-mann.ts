/**
 * The generalized Gell-Mann matrices, numbered from 1 so that a number means the same in every dimension that has it:
 * 1 to 3 are the Pauli matrices on levels 0 and 1, and 1 to 8 are Gell-Mann's own.
 */
import { ZxfoldError } from '../../failure.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';

function pair(low: number, high: number): number {
  if (Number.isInteger(low) && Number.isInteger(high) && low >= 0 && low < high) return high * high + 2 * low;
  const message = `a Gell-Mann matrix needs two levels, the lower first, not ${low} and ${high}`;
  throw new ZxfoldError({ kind: 'invalid-circuit', message });
}

/** The numbers of the Gell-Mann matrices, by what they do. */
export const gellMann = Object.freeze({
  /** |low⟩⟨high| + |high⟩⟨low| */
  x: (low: number, high: number): number => pair(low, high),
  /** −i|low⟩⟨high| + i|high⟩⟨low| */
  y: (low: number, high: number): number => pair(low, high) + 1,
  /** The diagonal one that weighs this level against all those below it. */
  z: (level: number): number => pair(0, level) + 2 * level,
});

export const isDiagonalGenerator = (generator: number): boolean => Number.isInteger(Math.sqrt(generator + 1));

/** Whether its eigenvalues are 0 and ±1, so that a rotation about it repeats after 4π. */
export const isPeriodicGenerator = (generator: number): boolean => generator === 3 || !isDiagonalGenerator(generator);

/** The one entry of a row that may not be zero. */
export function entryInRow(generator: number, row: number): { column: number; value: Complex } {
  const high = Math.floor(Math.sqrt(generator));
  const low = (generator - high * high) >> 1;
  if (low === high) {
    const weight = row < high ? 1 : row === high ? -high : 0;
    return { column: row, value: C.of(weight * Math.sqrt(2 / (high * (high + 1)))) };
  }
  if (row !== low && row !== high) return { column: row, value: C.zero };
  const symmetric = (generator - high * high) % 2 === 0;
  return { column: low + high - row, value: symmetric ? C.one : C.of(0, row === low ? -1 : 1) };
}
