import type { FixedPoint } from './fixed-point.js';

/** a + b√2, an element of the ring Z[√2]. */
export type RootTwo = readonly [a: bigint, b: bigint];

export const add = ([a, b]: RootTwo, [c, d]: RootTwo): RootTwo => [a + c, b + d];

export const subtract = ([a, b]: RootTwo, [c, d]: RootTwo): RootTwo => [a - c, b - d];

export const negate = ([a, b]: RootTwo): RootTwo => [-a, -b];

export const multiply = ([a, b]: RootTwo, [c, d]: RootTwo): RootTwo => [a * c + 2n * b * d, a * d + b * c];

/** x•: the automorphism √2 ↦ −√2. */
export const bullet = ([a, b]: RootTwo): RootTwo => [a, -b];

/** x·x• */
export const norm = ([a, b]: RootTwo): bigint => a * a - 2n * b * b;

/** Whether x ≥ 0 and x• ≥ 0. */
export const isDoublyPositive = (x: RootTwo): boolean => x[0] >= 0n && norm(x) >= 0n;

/** x/y, if that is in the ring. */
export function quotient(x: RootTwo, y: RootTwo): RootTwo | undefined {
  const [[a, b], n] = [multiply(x, bullet(y)), norm(y)];
  return a % n === 0n && b % n === 0n ? [a / n, b / n] : undefined;
}

export const LOG2_LAMBDA = Math.log2(1 + Math.SQRT2);

/** λ^n for any integer n, where λ = 1 + √2. Up to sign, these are all the units. */
export function unit(n: number): RootTwo {
  let result: RootTwo = [1n, 0n];
  let square: RootTwo = [n < 0 ? -1n : 1n, 1n];
  for (let rest = Math.abs(n); rest > 0; rest >>= 1, square = multiply(square, square)) {
    if (rest & 1) result = multiply(result, square);
  }
  return result;
}

export const toFixed = ([a, b]: RootTwo, { bits, rootTwo }: FixedPoint): bigint => (a << bits) + b * rootTwo;
