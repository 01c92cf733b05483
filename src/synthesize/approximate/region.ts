import type { Angle } from '../../math/angle.js';
import * as W from '../../math/cyclotomic.js';
import type { Cyclotomic } from '../../math/cyclotomic.js';
import { fixedPoint, halfAngle } from '../../math/fixed-point.js';
import type { FixedPoint } from '../../math/fixed-point.js';
import * as R from '../../math/root-two.js';

export type Point = readonly [x: bigint, y: bigint];

/**
 * The ε-region: the top left entries u of the unitaries of determinant 1 that are within ε of rz(θ). Turned so that
 * e^(−iθ/2) is at (1, 0), it is the cap of the unit disc with x ≥ 1 − ε²/2.
 */
export interface Region {
  readonly fixed: FixedPoint;
  /** Just under ε²/2, so that rounding lets no point in. */
  readonly depth: bigint;
  /** ε, which bounds |y| in the cap. */
  readonly halfWidth: bigint;
  /** Where u is, once turned. */
  readonly plain: (u: Cyclotomic) => Point;
  /** Where u• is. For u to be an entry of a unitary, that must be in the unit disc too. */
  readonly bullet: (u: Cyclotomic) => Point;
}

export const dot = (a: Point, b: Point): bigint => a[0] * b[0] + a[1] * b[1];

export const cross = (a: Point, b: Point): bigint => a[0] * b[1] - a[1] * b[0];

export function epsilonRegion(angle: Angle, error: number): Region {
  // The cap is ε² deep and coefficients reach about 1/ε². The other half of the digits is room for rounding.
  const fixed = fixedPoint(8 * Math.ceil(-Math.log2(error)) + 96);
  const { cos, sin } = halfAngle(angle, fixed);
  const place = (u: Cyclotomic): Point => [
    R.toFixed(W.twiceReal(u), fixed) >> 1n,
    R.toFixed(W.twiceImaginary(u), fixed) >> 1n,
  ];
  const halfWidth = fixed.of(error);
  const depth = fixed.multiply(halfWidth, halfWidth) >> 1n;
  return {
    fixed,
    depth: depth - (depth >> 32n),
    halfWidth,
    plain(u) {
      const [x, y] = place(u);
      return [(x * cos - y * sin) >> fixed.bits, (x * sin + y * cos) >> fixed.bits];
    },
    bullet: (u) => place(W.bullet(u)),
  };
}
