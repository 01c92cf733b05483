/** Cirq's numbers, sympy expressions and matrices. */
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as Q from '../../math/rational.js';
import type { Rational } from '../../math/rational.js';
import * as D from '../json/decoder.js';
import type { Decoder, Json } from '../json/decoder.js';
import { clipped } from '../text.js';

export const typeOf: Decoder<string> = (json) => D.field(json, 'cirq_type', D.string);

export const typed = (type: string, fields: Readonly<Record<string, Json | undefined>> = {}): Json => ({
  cirq_type: type,
  ...fields,
});

/** Python's `None` is null, and a field that an older Cirq did not have is absent. */
export const orElse =
  <A, B>(decode: Decoder<A>, fallback: B): Decoder<A | B> =>
  (json) =>
    json === undefined || json === null ? fallback : decode(json);

export const flag: Decoder<boolean> = (json) =>
  json === true || json === 1 || (json !== false && json !== 0 && D.expected('true or false', json));

export const pair =
  <A, B>(first: Decoder<A>, second: Decoder<B>): Decoder<[A, B]> =>
  (json) =>
    Array.isArray(json) && json.length === 2 ? [first(json[0]), second(json[1])] : D.expected('a pair', json);

/** A constant plus multiples of symbols. */
export interface Linear {
  readonly constant: number;
  readonly terms: ReadonlyMap<string, number>;
}

/** The values that enclosing sub-circuits give to symbols. */
export type Resolver = (symbol: string) => Linear;

const constant = (value: number): Linear => ({ constant: value, terms: new Map() });

export const free: Resolver = (symbol) => ({ constant: 0, terms: new Map([[symbol, 1]]) });

const nonlinear = (): never => D.refuse('a parameter must be linear in its symbols; resolve them in Cirq first');

function product(a: Linear, b: Linear): Linear {
  if (a.terms.size > 0) return b.terms.size > 0 ? nonlinear() : product(b, a);
  return { constant: a.constant * b.constant, terms: new Map([...b.terms].map(([name, k]) => [name, k * a.constant])) };
}

function sum(parts: readonly Linear[]): Linear {
  const terms = new Map<string, number>();
  for (const part of parts) for (const [name, k] of part.terms) terms.set(name, k + (terms.get(name) ?? 0));
  return { constant: parts.reduce((total, part) => total + part.constant, 0), terms };
}

function evaluate(json: unknown, resolve: Resolver): Linear {
  if (typeof json !== 'object' || json === null) return constant(D.number(json));
  const args = (): Linear[] => D.field(json, 'args', D.array(linear(resolve)));
  const type = typeOf(json);
  switch (type) {
    case 'sympy.Symbol':
      return resolve(D.field(json, 'name', D.string));
    case 'sympy.Integer':
      return constant(D.field(json, 'i', D.number));
    case 'sympy.Float':
      return constant(D.field(json, 'approx', D.number));
    case 'sympy.Rational':
      return constant(D.field(json, 'p', D.number) / D.field(json, 'q', D.number));
    case 'sympy.pi':
      return constant(Math.PI);
    case 'sympy.E':
      return constant(Math.E);
    case 'sympy.EulerGamma':
      return constant(0.5772156649015329);
    case 'sympy.Add':
      return sum(args());
    case 'sympy.Mul':
      return args().reduce(product, constant(1));
    case 'sympy.Pow': {
      const [base, exponent] = D.field(json, 'args', pair(linear(resolve), linear(resolve)));
      return base.terms.size + exponent.terms.size > 0 ? nonlinear() : constant(base.constant ** exponent.constant);
    }
    default:
      return D.refuse(`expected a real number or a symbol, found ${clipped(type)}`);
  }
}

export const linear =
  (resolve: Resolver): Decoder<Linear> =>
  (json) => {
    const value = evaluate(json, resolve);
    return [value.constant, ...value.terms.values()].every(Number.isFinite)
      ? value
      : D.refuse('this number is not finite');
  };

export const real =
  (resolve: Resolver): Decoder<number> =>
  (json) => {
    const { constant, terms } = linear(resolve)(json);
    return terms.size === 0 ? constant : D.refuse('a symbol cannot stand here; resolve it in Cirq first');
  };

/** An angle's coefficients are rational, so the π of `X**t` is the float's. Binding t to 1/2 still gives exactly π/2. */
const PI = Q.fromNumber(Math.PI);

function simpleFraction(x: number): Rational | undefined {
  if (Math.abs(x) > 1024) return undefined;
  for (let den = 1; den <= 64; den++) {
    if (Math.abs(Math.round(x * den) / den - x) <= 4 * Number.EPSILON * Math.abs(x))
      return Q.of(Math.round(x * den), den);
  }
  return undefined;
}

function coefficientOf(x: number): Rational {
  const ofPi = simpleFraction(x / Math.PI);
  return simpleFraction(x) ?? (ofPi ? Q.multiply(ofPi, PI) : Q.fromNumber(D.number(x)));
}

const withTerms = (angle: Angle, { terms }: Linear, unit: number): Angle =>
  terms.size === 0
    ? angle
    : Angles.fromParts(
        angle.pi,
        angle.radians,
        [...terms].map(([symbol, k]) => ({ symbol, coefficient: coefficientOf(k * unit) })),
      );

export const radians = (resolve: Resolver): Decoder<Angle> =>
  D.map(linear(resolve), (value) => withTerms(Angles.radians(value.constant), value, 1));

/** A float holds a short binary fraction exactly, so π times it is an exact angle. */
const DYADIC = 2 ** 32;

export const halfTurns = (resolve: Resolver): Decoder<Angle> =>
  D.map(linear(resolve), (value) => {
    const scaled = value.constant * DYADIC;
    const angle = Number.isInteger(scaled)
      ? Angles.pi(BigInt(scaled), DYADIC)
      : Angles.radians(value.constant * Math.PI);
    return withTerms(angle, value, Math.PI);
  });

const complex: Decoder<Complex> = (json) =>
  typeof json === 'object' && typeOf(json) === 'complex'
    ? C.of(D.field(json, 'real', D.number), D.field(json, 'imag', D.number))
    : C.of(real(free)(json));

/** The angle of a complex number of length 1. */
export const phaseFactor: Decoder<Angle> = D.map(complex, (factor) =>
  Math.abs(C.abs(factor) - 1) < 1e-8
    ? Angles.radians(C.arg(factor))
    : D.refuse('this coefficient does not have length 1'),
);

export const matrixOn =
  (width: number): Decoder<Complex[][]> =>
  (json) => {
    const [rows, size] = [D.array(D.array(complex))(json), 2 ** width];
    return rows.length === size && rows.every(({ length }) => length === size)
      ? rows
      : D.refuse(`expected a ${size}×${size} matrix`);
  };

export const complexJson = ({ re, im }: Complex): Json => typed('complex', { real: re, imag: im });

function sympyNumber(x: number): Json {
  const fraction = simpleFraction(x);
  if (!fraction) return typed('sympy.Float', { approx: x });
  return typed('sympy.Rational', { p: Number(fraction.num), q: Number(fraction.den) });
}

/** The angle as a multiple of `unit` radians: 1 or π. Every gate repeats after 4π. */
export function angleJson(angle: Angle, unit: number): Json {
  const { pi, radians, terms } = Math.abs(Q.toNumber(angle.pi)) > 64 ? Angles.modulo(angle, 4) : angle;
  const value = Q.toNumber(pi) * (Math.PI / unit) + Angles.tamed(radians) / unit;
  if (terms.length === 0) return value;
  const args = terms.map(({ symbol, coefficient }) =>
    typed('sympy.Mul', {
      args: [sympyNumber(Q.toNumber(coefficient) / unit), typed('sympy.Symbol', { name: symbol })],
    }),
  );
  return typed('sympy.Add', { args: [...args, sympyNumber(value)] });
}
