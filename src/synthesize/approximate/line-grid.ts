import { log2 } from '../../math/fixed-point.js';
import type { FixedPoint } from '../../math/fixed-point.js';
import * as R from '../../math/root-two.js';
import type { RootTwo } from '../../math/root-two.js';

/** A closed interval of fixed-point numbers. */
export type Interval = readonly [low: bigint, high: bigint];

/**
 * The one-dimensional grid problem: every x in Z[√2] with x in `plain` and x• in `bullet`, lazily. A unit first makes
 * the intervals about equally long, so that nearly every value of x's √2 part has a solution.
 */
export function* gridPointsOnLine(plain: Interval, bullet: Interval, fixed: FixedPoint): Generator<RootTwo> {
  const [length, bulletLength] = [plain[1] - plain[0], bullet[1] - bullet[0]];
  if (length < 0n || bulletLength < 0n) return;
  // An even power of λ is doubly positive, so it turns neither interval around.
  const n = 2 * Math.round((log2(bulletLength + 1n) - log2(length + 1n)) / (4 * R.LOG2_LAMBDA));
  const stretch = R.toFixed(R.unit(Math.abs(n)), fixed);
  const [forPlain, forBullet] = n >= 0 ? [fixed.multiply, fixed.divide] : [fixed.divide, fixed.multiply];
  const [x0, x1] = plain.map((end) => forPlain(end, stretch));
  const [y0, y1] = bullet.map((end) => forBullet(end, stretch));
  const back = R.unit(-n);
  const { bits, rootTwo } = fixed;
  const ceiling = (x: bigint): bigint => -(-x >> bits);
  const lastB = fixed.divide(x1 - y0, 2n * rootTwo) >> bits;
  for (let b = ceiling(fixed.divide(x0 - y1, 2n * rootTwo)); b <= lastB; b++) {
    const offset = b * rootTwo;
    const low = x0 - offset > y0 + offset ? x0 - offset : y0 + offset;
    const high = x1 - offset < y1 + offset ? x1 - offset : y1 + offset;
    for (let a = ceiling(low); a <= high >> bits; a++) yield R.multiply([a, b], back);
  }
}
