import { roundedQuotient } from './fixed-point.js';
import * as R from './root-two.js';
import type { RootTwo } from './root-two.js';

/** a + bω + cω² + dω³ with ω = e^(iπ/4), an element of the ring Z[ω]. */
export type Cyclotomic = readonly [a: bigint, b: bigint, c: bigint, d: bigint];

export const zero: Cyclotomic = [0n, 0n, 0n, 0n];
export const one: Cyclotomic = [1n, 0n, 0n, 0n];
export const omega: Cyclotomic = [0n, 1n, 0n, 0n];

export const fromRootTwo = ([a, b]: RootTwo): Cyclotomic => [a, b, 0n, -b];

export const add = (x: Cyclotomic, y: Cyclotomic): Cyclotomic => [x[0] + y[0], x[1] + y[1], x[2] + y[2], x[3] + y[3]];

export const subtract = (x: Cyclotomic, [a, b, c, d]: Cyclotomic): Cyclotomic => add(x, [-a, -b, -c, -d]);

export const multiply = ([a, b, c, d]: Cyclotomic, [e, f, g, h]: Cyclotomic): Cyclotomic => [
  a * e - b * h - c * g - d * f,
  a * f + b * e - c * h - d * g,
  a * g + b * f + c * e - d * h,
  a * h + b * g + c * f + d * e,
];

export const scale = (x: Cyclotomic, factor: RootTwo): Cyclotomic => multiply(x, fromRootTwo(factor));

/** x†: the complex conjugate. */
export const conjugate = ([a, b, c, d]: Cyclotomic): Cyclotomic => [a, -d, -c, -b];

/** x•: the automorphism √2 ↦ −√2 that fixes i. */
export const bullet = ([a, b, c, d]: Cyclotomic): Cyclotomic => [a, -b, c, -d];

export const twiceReal = ([a, b, , d]: Cyclotomic): RootTwo => [2n * a, b - d];

export const twiceImaginary = ([, b, c, d]: Cyclotomic): RootTwo => [2n * c, b + d];

/** x†·x */
export const squaredLength = ([a, b, c, d]: Cyclotomic): RootTwo => [
  a * a + b * b + c * c + d * d,
  a * b + b * c + c * d - d * a,
];

export const isMultipleOfRootTwo = ([a, b, c, d]: Cyclotomic): boolean =>
  ((a ^ c) & 1n) === 0n && ((b ^ d) & 1n) === 0n;

/** A greatest common divisor. Rounding each coefficient of a quotient always leaves a remainder of smaller norm. */
export function gcd(x: Cyclotomic, y: Cyclotomic): Cyclotomic {
  while (y.some((coefficient) => coefficient !== 0n)) {
    const length = squaredLength(y);
    const [a, b, c, d] = scale(multiply(x, conjugate(y)), R.bullet(length));
    const norm = R.norm(length);
    const near = (n: bigint): bigint => roundedQuotient(n, norm);
    [x, y] = [y, subtract(x, multiply(y, [near(a), near(b), near(c), near(d)]))];
  }
  return x;
}
