import { ZxfoldError } from '../failure.js';
import * as Q from './rational.js';
import type { Rational } from './rational.js';

export interface Term {
  readonly symbol: string;
  readonly coefficient: Rational;
}

/** `pi`·π + `radians` + Σ coefficient·symbol. Angles are not reduced modulo 2π, since `rz` repeats only after 4π. */
export interface Angle {
  readonly pi: Rational;
  /** What is known only as a float. It is 0, or further than `SNAP` from every fraction of π that `radians` recognizes. */
  readonly radians: number;
  /** Sorted by symbol, with no zero coefficient. */
  readonly terms: readonly Term[];
}

/** An angle, a number of radians, or the name of a symbol. */
export type AngleLike = Angle | number | string;

/** Values for symbols, by name. */
export type Bindings = Readonly<Record<string, AngleLike>>;

/** How far a float may be from a simple fraction of π and still be read as that fraction. */
export const SNAP = 1e-12;

/** From here on neighbouring doubles are about `SNAP` apart, so being that close to a fraction means nothing. */
const LARGEST_SNAPPED = 4096;

const NO_TERMS: readonly Term[] = Object.freeze([]);

const frozen = (pi: Rational, radians: number, terms: readonly Term[]): Angle =>
  Object.freeze({ pi: Object.freeze(pi), radians: radians + 0, terms });

const SHARED_REACH = 32;
const SHARED = Array.from({ length: 2 * SHARED_REACH + 1 }, (_, k) => frozen(Q.of(k - SHARED_REACH, 4), 0, NO_TERMS));

/** k·π/4. Small multiples are shared, so Clifford+T arithmetic allocates nothing. */
export const quarters = (k: number): Angle =>
  Math.abs(k) <= SHARED_REACH ? SHARED[k + SHARED_REACH] : frozen(Q.of(k, 4), 0, NO_TERMS);

/** The exact angle 0. */
export const zero: Angle = quarters(0);

function wholeQuarters({ num, den }: Rational): number | undefined {
  if (typeof num !== 'number' || Math.abs(num) > 2 ** 48) return undefined;
  return den === 4 ? num : den === 2 ? 2 * num : den === 1 ? 4 * num : undefined;
}

/** The fraction k/n with x ≈ kπ/n, for n up to 64 or a power of two up to 1024. */
function nearbyFraction(x: number): Rational | undefined {
  if (Math.abs(x) >= LARGEST_SNAPPED) return undefined;
  const turns = x / Math.PI;
  const fits = (n: number): boolean => Math.abs(x - (Math.round(turns * n) * Math.PI) / n) <= SNAP;
  if (fits(1024)) return Q.of(Math.round(turns * 1024), 1024);
  // A fraction this close is a convergent of the continued fraction, so only those denominators need trying.
  let rest = turns - Math.floor(turns);
  for (let before = 0, n = 1; n <= 64;) {
    if (fits(n)) return Q.of(Math.round(turns * n), n);
    const digit = Math.floor(1 / rest);
    rest = 1 / rest - digit;
    [before, n] = [n, digit * n + before];
  }
  return undefined;
}

function canonical(pi: Rational, radians: number, terms: readonly Term[]): Angle {
  if (radians !== 0) {
    if (!Number.isFinite(radians)) {
      throw new ZxfoldError({ kind: 'invalid-angle', message: `an angle must be a finite number, not ${radians}` });
    }
    const fraction = nearbyFraction(radians);
    return fraction ? canonical(Q.add(pi, fraction), 0, terms) : frozen(pi, radians, terms);
  }
  const k = terms.length === 0 ? wholeQuarters(pi) : undefined;
  return k === undefined ? frozen(pi, 0, terms) : quarters(k);
}

function collect(terms: readonly Term[]): readonly Term[] {
  if (terms.length === 0) return NO_TERMS;
  const sums = new Map<string, Rational>();
  for (const { symbol, coefficient } of terms) sums.set(symbol, Q.add(sums.get(symbol) ?? Q.zero, coefficient));
  const kept = [...sums].filter(([, sum]) => !Q.isZero(sum)).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.freeze(kept.map(([symbol, sum]) => Object.freeze({ symbol, coefficient: Object.freeze(sum) })));
}

/** The angle with these parts, in canonical form. */
export const fromParts = (pi: Rational, radians = 0, terms: readonly Term[] = NO_TERMS): Angle =>
  canonical(pi, radians, collect(terms));

/** Exactly num·π/den. `pi(0.25)` is `pi(1, 4)`. */
export function pi(num: number | bigint = 1, den: number | bigint = 1): Angle {
  const exact = (x: number | bigint): Rational => (typeof x === 'bigint' ? Q.of(x) : Q.fromNumber(x));
  return canonical(Q.divide(exact(num), exact(den)), 0, NO_TERMS);
}

/** A float. Within 1e-12 of kπ/n, for n up to 64 or a power of two up to 1024, it is exactly that multiple. */
export const radians = (x: number): Angle => canonical(Q.zero, x, NO_TERMS);

/** The angle that a name stands for, until it is bound. */
export const symbol = (name: string): Angle => fromParts(Q.zero, 0, [{ symbol: name, coefficient: Q.one }]);

export const from = (angle: AngleLike): Angle =>
  typeof angle === 'number' ? radians(angle) : typeof angle === 'string' ? symbol(angle) : angle;

/** Whether it holds a symbol. */
export const isSymbolic = (a: Angle): boolean => a.terms.length > 0;

/** Whether the angle is a rational multiple of π. */
export const isExact = (a: Angle): boolean => a.radians === 0 && a.terms.length === 0;

/** The k for which the angle is exactly k·π/4. */
export const toQuarters = (a: Angle): number | undefined => (isExact(a) ? wholeQuarters(a.pi) : undefined);

/** The k in 0..7 for which the angle is k·π/4 modulo 2π, or -1. */
export function octant(a: Angle): number {
  if (!isExact(a)) return -1;
  const k = wholeQuarters(a.pi) ?? (a.pi.den <= 4 ? wholeQuarters(Q.modulo(a.pi, 2)) : undefined);
  return k === undefined ? -1 : k & 7;
}

/** Whether it is exactly 0. A whole turn is not. */
export const isZero = (a: Angle): boolean => a.pi.num === 0 && isExact(a);

/** Whether the angle is a multiple of π. */
export const isPauli = (a: Angle): boolean => (octant(a) & 3) === 0;

/** Whether the angle is a multiple of π/2. */
export const isClifford = (a: Angle): boolean => (octant(a) & 1) === 0;

/** A huge float modulo 4π, the longest period of any gate. The sine and cosine reduce their argument exactly. */
export const tamed = (x: number): number =>
  Math.abs(x) <= 1024 ? x : 2 * Math.atan2(Math.sin(x / 2), Math.cos(x / 2));

/** Where a huge float would swallow the digits of another, it is first reduced modulo 4π. */
export function add(a: Angle, b: Angle): Angle {
  const [j, k] = [toQuarters(a), toQuarters(b)];
  if (j !== undefined && k !== undefined) return quarters(j + k);
  const terms = a.terms.length === 0 ? b.terms : b.terms.length === 0 ? a.terms : collect([...a.terms, ...b.terms]);
  const floats = a.radians === 0 || b.radians === 0 ? a.radians + b.radians : tamed(a.radians) + tamed(b.radians);
  return canonical(Q.add(a.pi, b.pi), floats, terms);
}

/** How far `radians(x)` is from x. */
export function errorOfSnap(x: number): number {
  const fraction = x === 0 ? undefined : nearbyFraction(x);
  return fraction ? Math.abs(Q.toNumber(fraction) * Math.PI - x) : 0;
}

/** How far `add(a, b)` may be from the true sum, by rounding and by snapping to a fraction of π. */
export function errorOfSum(a: Angle, b: Angle): number {
  if (a.radians === 0 || b.radians === 0 || a.radians === -b.radians) return 0;
  const [x, y] = [tamed(a.radians), tamed(b.radians)];
  return errorOfSnap(x + y) + Number.EPSILON * (Math.abs(x) + Math.abs(y));
}

/** The sum of any number of angles. */
export const sum = (...angles: readonly Angle[]): Angle => angles.reduce(add, zero);

/** The angle times a factor. */
export function scale(a: Angle, factor: Rational | number): Angle {
  const by = typeof factor === 'number' ? Q.fromNumber(factor) : factor;
  const terms = a.terms.map(({ symbol, coefficient }) => ({ symbol, coefficient: Q.multiply(coefficient, by) }));
  return fromParts(Q.multiply(a.pi, by), a.radians && a.radians * Q.toNumber(by), terms);
}

const MINUS_ONE = Q.of(-1);
const HALF = Q.of(1, 2);

/** The opposite angle. */
export function negate(a: Angle): Angle {
  const k = toQuarters(a);
  if (k !== undefined) return quarters(-k);
  return isSymbolic(a) ? scale(a, MINUS_ONE) : frozen(Q.isZero(a.pi) ? a.pi : Q.negate(a.pi), -a.radians, NO_TERMS);
}

/** a − b */
export const subtract = (a: Angle, b: Angle): Angle => add(a, negate(b));

/** The angle divided by 2. */
export const half = (a: Angle): Angle => scale(a, HALF);

/** The same angle modulo `period`·π, with its exact part in [0, period·π). Floats stay as they were written. */
export function modulo(a: Angle, period = 2): Angle {
  if (a.pi.num === 0) return a;
  const k = toQuarters(a);
  if (k !== undefined) return quarters(((k % (4 * period)) + 4 * period) % (4 * period));
  return canonical(Q.modulo(a.pi, period), a.radians, a.terms);
}

/** The same angle modulo 2π, with its exact part in (-π, π]. */
export function centred(a: Angle): Angle {
  const reduced = modulo(a);
  return reduced.pi.num > reduced.pi.den ? add(reduced, quarters(-8)) : reduced;
}

/** Whether the two are the same, part by part, with no reduction by whole turns. */
export const equals = (a: Angle, b: Angle): boolean =>
  a === b ||
  (Q.equals(a.pi, b.pi) &&
    a.radians === b.radians &&
    a.terms.length === b.terms.length &&
    a.terms.every((t, i) => t.symbol === b.terms[i].symbol && Q.equals(t.coefficient, b.terms[i].coefficient)));

/** The names of the symbols in it. */
export const symbols = (a: Angle): string[] => a.terms.map((term) => term.symbol);

/** Replaces the symbols that `values` names, all at once. Others stay. */
export function bind(a: Angle, values: Bindings): Angle {
  if (!isSymbolic(a)) return a;
  const valueOf = (name: string): Angle => from(Object.hasOwn(values, name) ? values[name] : name);
  const bound = a.terms.map((term) => scale(valueOf(term.symbol), term.coefficient));
  return bound.reduce(add, canonical(a.pi, a.radians, NO_TERMS));
}

/** The value in radians. Throws if a symbol is unbound. */
export function toRadians(a: Angle): number {
  if (isSymbolic(a)) {
    const message = `the angle ${format(a)} has no value: bind ${symbols(a).join(', ')} first`;
    throw new ZxfoldError({ kind: 'unbound-symbol', message });
  }
  return Q.toNumber(a.pi) * Math.PI + a.radians;
}

/** The value modulo 4π, the longest period of any gate, to full precision however large the angle is. */
export function toReducedRadians(a: Angle): number {
  const direct = toRadians(a);
  if (Math.abs(direct) <= 64 && Math.abs(a.radians) <= 64) return direct;
  return Q.toNumber(Q.modulo(a.pi, 4)) * Math.PI + tamed(a.radians);
}

/** How `format` spells the parts of an angle. */
export interface Notation {
  readonly pi: string;
  readonly times: string;
  readonly float: (x: number) => string;
}

const PLAIN: Notation = { pi: 'π', times: '', float: String };

/** An exact rendering, such as `3π/4`, `θ/2+0.3` or `0`. */
export function format(a: Angle, notation: Notation = PLAIN): string {
  const multiple = ({ num, den }: Rational, unit: string, times: string): string =>
    (Number(num) === 1 ? unit : Number(num) === -1 ? `-${unit}` : `${num}${times}${unit}`) +
    (Number(den) === 1 ? '' : `/${den}`);
  const parts = a.terms.map((term) => multiple(term.coefficient, term.symbol, '*'));
  if (!Q.isZero(a.pi)) parts.push(multiple(a.pi, notation.pi, notation.times));
  if (a.radians !== 0) parts.push(notation.float(a.radians));
  return parts.map((part, i) => (i === 0 || part.startsWith('-') ? part : `+${part}`)).join('') || '0';
}
