/**
 * A fraction in lowest terms with a positive denominator. Both parts are numbers when both are safe integers and
 * bigints otherwise, so equal fractions are structurally equal and everyday ones never touch bigint arithmetic.
 */
export type Rational = { readonly num: number; readonly den: number } | { readonly num: bigint; readonly den: bigint };

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export const isSmall = (r: Rational): r is { readonly num: number; readonly den: number } => typeof r.num === 'number';

function small(num: number, den: number): Rational {
  let divisor = Math.abs(num);
  for (let rest = den; rest !== 0;) {
    const next = divisor % rest;
    divisor = rest;
    rest = next;
  }
  return { num: num / divisor + 0, den: den / divisor }; // + 0 turns -0 into 0
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

function large(num: bigint, den: bigint): Rational {
  const divisor = den < 0n ? -gcd(num, den) : gcd(num, den);
  const [n, d] = [num / divisor, den / divisor];
  return -SAFE <= n && n <= SAFE && d <= SAFE ? { num: Number(n), den: Number(d) } : { num: n, den: d };
}

/** The fraction num/den of two integers. */
export function of(num: number | bigint, den: number | bigint = 1): Rational {
  if (typeof num === 'number' && typeof den === 'number' && den > 0) {
    if (Number.isSafeInteger(num) && Number.isSafeInteger(den)) return small(num, den);
  }
  if (BigInt(den) === 0n) throw new RangeError(`${num}/0 is not a number`);
  return large(BigInt(num), BigInt(den));
}

export const zero: Rational = Object.freeze(of(0));
export const one: Rational = Object.freeze(of(1));

/** The shortest decimal that prints as the finite `x`, so 0.1 is 1/10. */
export function fromNumber(x: number): Rational {
  if (Number.isSafeInteger(x)) return of(x);
  if (!Number.isFinite(x)) throw new RangeError(`${x} is not a finite number`);
  const [mantissa, exponent] = x.toExponential().split('e');
  const [whole, decimals = ''] = mantissa.split('.');
  const shift = Number(exponent) - decimals.length;
  const digits = BigInt(whole + decimals);
  return shift >= 0 ? large(digits * 10n ** BigInt(shift), 1n) : large(digits, 10n ** BigInt(-shift));
}

export function toNumber(r: Rational): number {
  if (isSmall(r)) return r.num / r.den;
  // Either part may overflow a double on its own, so divide first and scale afterwards.
  const shift = 4 * (r.den.toString(16).length - r.num.toString(16).length) + 72;
  const quotient = shift >= 0 ? (r.num << BigInt(shift)) / r.den : r.num / (r.den << BigInt(-shift));
  return Number(quotient) * 2 ** -72 * 2 ** (72 - shift);
}

export function add(a: Rational, b: Rational): Rational {
  if (isSmall(a) && isSmall(b)) {
    const [left, right, den] = [a.num * b.den, b.num * a.den, a.den * b.den];
    if (Math.abs(left) + Math.abs(right) + den <= Number.MAX_SAFE_INTEGER) return small(left + right, den);
  }
  return large(BigInt(a.num) * BigInt(b.den) + BigInt(b.num) * BigInt(a.den), BigInt(a.den) * BigInt(b.den));
}

export function multiply(a: Rational, b: Rational): Rational {
  if (isSmall(a) && isSmall(b)) {
    const [num, den] = [a.num * b.num, a.den * b.den];
    if (Math.abs(num) + den <= Number.MAX_SAFE_INTEGER) return small(num, den);
  }
  return large(BigInt(a.num) * BigInt(b.num), BigInt(a.den) * BigInt(b.den));
}

export const negate = (r: Rational): Rational =>
  isSmall(r) ? { num: 0 - r.num, den: r.den } : { num: -r.num, den: r.den };

export const divide = (a: Rational, b: Rational): Rational => multiply(a, of(b.den, b.num));

export const equals = (a: Rational, b: Rational): boolean => a.num === b.num && a.den === b.den;

export const isZero = (r: Rational): boolean => r.num === 0;

/** The representative of `r` modulo the positive integer `period`, in [0, period). */
export function modulo(r: Rational, period: number): Rational {
  if (isSmall(r) && 2 * r.den * period <= Number.MAX_SAFE_INTEGER) {
    const span = r.den * period;
    return small(((r.num % span) + span) % span, r.den);
  }
  const span = BigInt(r.den) * BigInt(period);
  return large(((BigInt(r.num) % span) + span) % span, BigInt(r.den));
}

export const format = (r: Rational): string => (Number(r.den) === 1 ? `${r.num}` : `${r.num}/${r.den}`);
