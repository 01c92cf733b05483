import type { Angle } from './angle.js';
import * as Q from './rational.js';

/** The base-2 logarithm of a positive integer of any size. */
export function log2(n: bigint): number {
  const direct = Number(n);
  if (direct < Infinity) return Math.log2(direct);
  const dropped = 4 * n.toString(16).length - 64;
  return Math.log2(Number(n >> BigInt(dropped))) + dropped;
}

export const abs = (n: bigint): bigint => (n < 0n ? -n : n);

/** The integer nearest to num/den. */
export function roundedQuotient(num: bigint, den: bigint): bigint {
  const size = (2n * abs(num) + abs(den)) / (2n * abs(den));
  return num < 0n === den < 0n ? size : -size;
}

/** ⌊√n⌋, by Newton's method from just above. */
export function integerRoot(n: bigint): bigint {
  if (n <= 0n) return 0n;
  const dropped = BigInt(Math.max(0, Math.floor(log2(n) / 2) - 48));
  let root = BigInt(Math.ceil(Math.sqrt(Number(n >> (2n * dropped)))) + 1) << dropped;
  for (let next = (root + n / root) >> 1n; next < root; next = (root + n / root) >> 1n) root = next;
  return root;
}

/** Real numbers as bigints that count units of 2^-bits. Each operation is right to within a unit or two. */
export interface FixedPoint {
  readonly bits: bigint;
  readonly one: bigint;
  readonly rootTwo: bigint;
  readonly of: (x: number) => bigint;
  readonly multiply: (a: bigint, b: bigint) => bigint;
  readonly divide: (a: bigint, b: bigint) => bigint;
  readonly sqrt: (a: bigint) => bigint;
}

/** x·2^bits. Doubling a float is exact, so every digit of x is kept. */
function scaled(x: number, bits: bigint): bigint {
  for (; !Number.isInteger(x); bits -= 32n) x *= 2 ** 32;
  return BigInt(x) << bits;
}

export function fixedPoint(precision: number): FixedPoint {
  const bits = BigInt(precision);
  return {
    bits,
    one: 1n << bits,
    rootTwo: integerRoot(2n << (2n * bits)),
    of: (x) => scaled(x, bits),
    multiply: (a, b) => (a * b) >> bits,
    divide: (a, b) => (a << bits) / b,
    sqrt: (a) => integerRoot(a << bits),
  };
}

/** π·2^bits by Machin's formula, to within a few units for each bit. */
function pi(bits: bigint): bigint {
  const arccot = (x: bigint): bigint => {
    let sum = 0n;
    for (let power = (1n << bits) / x, n = 1n; power !== 0n; power /= -x * x, n += 2n) sum += power / n;
    return sum;
  };
  return 16n * arccot(5n) - 4n * arccot(239n);
}

const GUARD_BITS = 40;

/** cos(θ/2) and sin(θ/2) of an angle without symbols. Its float part counts as the exact number that it is. */
export function halfAngle(angle: Angle, fixed: FixedPoint): { readonly cos: bigint; readonly sin: bigint } {
  const extra = BigInt(GUARD_BITS + Math.ceil(Math.log2(1 + Math.abs(angle.radians))));
  const bits = fixed.bits + extra;
  const [halfTurn, { num, den }] = [pi(bits), Q.modulo(angle.pi, 4)];
  const x = (((halfTurn * BigInt(num)) / BigInt(den) + scaled(angle.radians, bits)) / 2n) % (2n * halfTurn);
  const sums = [0n, 0n, 0n, 0n]; // Taylor's terms, by their power of i
  for (let term = 1n << bits, n = 0; term !== 0n; term = ((term * x) >> bits) / BigInt(++n)) sums[n & 3] += term;
  return { cos: (sums[0] - sums[2]) >> extra, sin: (sums[1] - sums[3]) >> extra };
}
