/** Derivatives where a simulator has no exact ones. */
import { ZxfoldError } from '../../failure.js';
import type { Table } from './outcomes.js';

const STEP = 2 ** -11;

/** Offsets and weights, of fourth order: central, then one-sided for a parameter at the end of its range. */
const STENCILS = [
  { offsets: [-2, -1, 1, 2], weights: [1, -8, 8, -1] },
  { offsets: [0, 1, 2, 3, 4], weights: [-25, 48, -36, 16, -3] },
  { offsets: [0, -1, -2, -3, -4], weights: [25, -48, 36, -16, 3] },
];

/** `tableAt` throws a `ZxfoldError` outside the parameter's range. */
export function slopesOf(tableAt: (shift: number) => Table, stencil = 0): Table {
  const { offsets, weights } = STENCILS[stencil];
  const slopes: Table = new Map();
  try {
    offsets.forEach((offset, k) => {
      for (const [key, chance] of tableAt(offset * STEP))
        slopes.set(key, (slopes.get(key) ?? 0) + (weights[k] * chance) / (12 * STEP));
    });
    return slopes;
  } catch (error) {
    if (error instanceof ZxfoldError && stencil + 1 < STENCILS.length) return slopesOf(tableAt, stencil + 1);
    throw error;
  }
}
