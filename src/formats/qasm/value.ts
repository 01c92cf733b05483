/** Arithmetic for expressions. It stays exact where it can, and unlike an `Angle` never rounds to a fraction of π. */
import * as Q from '../../math/rational.js';
import type { Rational } from '../../math/rational.js';

type Scalar = Rational | number;

/** `pi`·π + `rest`. A `rest` that is not a finite number marks a result that has no value. */
export interface Value {
  readonly pi: Rational;
  readonly rest: Scalar;
}

/** A fraction with a longer numerator or denominator than this becomes a float. */
export const EXACT_BITS = 4096;

export const plain = (rest: Scalar): Value => ({ pi: Q.zero, rest });

export const PI: Value = { pi: Q.one, rest: Q.zero };

export const floatOf = (x: Scalar): number => (typeof x === 'number' ? x : Q.toNumber(x));

export const toFloat = ({ pi, rest }: Value): number => Q.toNumber(pi) * Math.PI + floatOf(rest);

export const isDefined = ({ rest }: Value): boolean => typeof rest !== 'number' || Number.isFinite(rest);

const isNought = (x: Scalar): boolean => (typeof x === 'number' ? x === 0 : Q.isZero(x));

export const isZero = ({ pi, rest }: Value): boolean => Q.isZero(pi) && isNought(rest);

/** About how many bits a bigint fraction takes; 0 for anything that fits a double. */
export const bitsOf = (x: Scalar): number =>
  typeof x === 'number' || Q.isSmall(x) ? 0 : 4 * Math.max(x.num.toString(16).length, x.den.toString(16).length);

function bounded(pi: Rational, rest: Scalar): Value {
  if (bitsOf(pi) > EXACT_BITS) return plain(toFloat({ pi, rest }));
  return { pi, rest: bitsOf(rest) > EXACT_BITS ? floatOf(rest) : rest };
}

export const integer = (digits: string): Value =>
  digits.length > EXACT_BITS / 3
    ? plain(Number(digits))
    : bounded(Q.zero, Q.of(digits.length < 16 ? Number(digits) : BigInt(digits)));

/** The fraction that a float plainly stands for, if it is a short decimal or a short binary fraction. */
function fractionOf(x: Scalar): Rational | undefined {
  if (typeof x !== 'number') return x;
  if (Number.isSafeInteger(x)) return Q.of(x);
  if (Number.isInteger(x) && Math.abs(x) === 2 ** Math.round(Math.log2(Math.abs(x)))) return Q.of(BigInt(x));
  if (Math.abs(x) >= 2 ** 12) return undefined;
  if (Math.round(x * 1e6) / 1e6 === x) return Q.of(Math.round(x * 1e6), 1e6);
  return Number.isInteger(x * 2 ** 32) ? Q.of(x * 2 ** 32, 2 ** 32) : undefined;
}

interface Operator {
  readonly exact: (a: Rational, b: Rational) => Rational;
  readonly float: (a: number, b: number) => number;
}

const PLUS: Operator = { exact: Q.add, float: (a, b) => a + b };
const TIMES: Operator = { exact: Q.multiply, float: (a, b) => a * b };
const OVER: Operator = { exact: Q.divide, float: (a, b) => a / b };

const combine = ({ exact, float }: Operator, a: Scalar, b: Scalar): Scalar =>
  typeof a === 'number' || typeof b === 'number' ? float(floatOf(a), floatOf(b)) : exact(a, b);

function scaled(operator: Operator, a: Value, by: Scalar): Value {
  if (Q.isZero(a.pi)) return bounded(Q.zero, combine(operator, a.rest, by));
  const fraction = fractionOf(by);
  if (!fraction) return plain(operator.float(toFloat(a), floatOf(by)));
  return bounded(operator.exact(a.pi, fraction), isNought(a.rest) ? Q.zero : combine(operator, a.rest, by));
}

export const add = (a: Value, b: Value): Value => bounded(Q.add(a.pi, b.pi), combine(PLUS, a.rest, b.rest));

export const negate = ({ pi, rest }: Value): Value => ({
  pi: Q.negate(pi),
  rest: typeof rest === 'number' ? -rest : Q.negate(rest),
});

export const subtract = (a: Value, b: Value): Value => add(a, negate(b));

export function multiply(a: Value, b: Value): Value {
  if (Q.isZero(b.pi)) return scaled(TIMES, a, b.rest);
  return Q.isZero(a.pi) ? scaled(TIMES, b, a.rest) : plain(toFloat(a) * toFloat(b));
}

export function divide(a: Value, b: Value): Value {
  if (isZero(b)) return plain(NaN);
  if (Q.isZero(b.pi)) return scaled(OVER, a, b.rest);
  return isNought(a.rest) && isNought(b.rest) ? bounded(Q.zero, Q.divide(a.pi, b.pi)) : plain(toFloat(a) / toFloat(b));
}

export function power(base: Value, exponent: Value): Value {
  const n = toFloat(exponent);
  if (n === 1) return base;
  if (Q.isZero(base.pi) && typeof base.rest !== 'number' && !isZero(base) && Number.isInteger(n)) {
    const { num, den } = base.rest;
    const bits = bitsOf(base.rest) || Math.log2(Math.max(Math.abs(Number(num)), Number(den), 2));
    if (bits * Math.abs(n) <= EXACT_BITS) {
      const [top, bottom] = [num, den].map((part) => BigInt(part) ** BigInt(Math.abs(n)));
      return bounded(Q.zero, n < 0 ? Q.of(bottom, top) : Q.of(top, bottom));
    }
  }
  return plain(toFloat(base) ** n);
}
