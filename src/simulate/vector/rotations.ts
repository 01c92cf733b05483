/**
 * A one-qubit unitary is a real rotation between two phases. The phases join the diagonal gates around it, and so does
 * the cosine, which leaves the rotation a quarter of the multiplications of a complex matrix.
 */
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';

/** scale · diag(1, after) · X^flips · [[1, −tangent], [tangent, 1]] · diag(1, before), with |tangent| ≤ 1. */
export interface Rotation {
  readonly scale: Complex;
  readonly after: Complex;
  readonly flips: boolean;
  readonly tangent: number;
  readonly before: Complex;
}

/** How far from unitary the product of a few gates is. */
const SLACK = 16 * Number.EPSILON;

/** `undefined` unless the matrix is a one-qubit unitary. */
export function rotationOf(matrix: Matrix): Rotation | undefined {
  if (matrix.rows !== 2) return undefined;
  const flips = C.abs(M.entry(matrix, 1, 0)) > C.abs(M.entry(matrix, 0, 0));
  const [a, b, c, d] = [0, 1, 2, 3].map((k) => M.entry(matrix, (k >> 1) ^ Number(flips), k & 1));
  const slope = C.divide(c, a);
  const tangent = slope.im === 0 ? slope.re : C.abs(slope);
  const after = slope.im === 0 ? C.one : C.of(slope.re / tangent, slope.im / tangent);
  const corner = C.multiply(a, after);
  const before = C.divide(d, corner);
  const misses = [C.abs(C.add(b, C.scale(C.multiply(a, before), tangent))), C.abs(before) - 1, C.abs(after) - 1];
  if (!misses.every((miss) => Math.abs(miss) <= SLACK) || Math.abs(Math.hypot(C.abs(a), C.abs(c)) - 1) > 1e-6)
    return undefined;
  return { scale: flips ? corner : a, after: flips ? C.conjugate(after) : after, flips, tangent, before };
}
