/** Cutting a tensor in two, and keeping the largest singular values. */
import * as M from '../matrix.js';
import type { Matrix } from '../matrix.js';
import { svd } from '../svd.js';

export interface Limits {
  /** The most singular values that a cut keeps. */
  readonly maxBond: number;
  /** The share of the squared norm that a cut may discard, even when the bond has room for it. */
  readonly cutoff: number;
}

export const NO_LIMITS: Limits = { maxBond: Infinity, cutoff: 0 };

/** Beside the largest singular value, one this small is rounding noise. To drop it is not counted as truncation. */
const NOISE = 1e-14;

export function rankOf(values: Float64Array): number {
  return Math.max(1, values.findLastIndex((value) => value > NOISE * values[0]) + 1);
}

export interface Cut {
  /** Its columns are orthonormal. */
  readonly left: Matrix;
  /** Scaled up to the norm that the whole had. */
  readonly right: Matrix;
  /** The share of the squared norm that is gone. */
  readonly discarded: number;
}

export function cut(matrix: Matrix, { maxBond, cutoff }: Limits): Cut {
  const { u, values, vh } = svd(matrix);
  const weights = values.map((value) => (value / values[0]) ** 2);
  const whole = weights.reduce((sum, weight) => sum + weight);
  let [kept, discarded] = [rankOf(values), 0];
  while (kept > 1 && (kept > maxBond || discarded + weights[kept - 1] / whole <= cutoff)) {
    discarded += weights[--kept] / whole;
  }
  const [left, right] = [M.zeros(u.rows, kept), M.zeros(kept, vh.columns)];
  for (let k = 0; k < kept; k++) {
    for (let row = 0; row < u.rows; row++) {
      left.re[row * kept + k] = u.re[row * u.columns + k];
      left.im[row * kept + k] = u.im[row * u.columns + k];
    }
    const factor = values[k] / Math.sqrt(1 - discarded);
    for (let at = k * vh.columns; at < (k + 1) * vh.columns; at++) {
      right.re[at] = factor * vh.re[at];
      right.im[at] = factor * vh.im[at];
    }
  }
  return { left, right, discarded };
}
