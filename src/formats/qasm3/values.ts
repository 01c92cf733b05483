/** What an expression stands for, and the conversions between types. */
import * as Angles from '../../math/angle.js';
import type { Angle, Term } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import { toAngle } from '../qasm/expression.js';
import * as V from '../qasm/value.js';
import { fail, quote } from '../source.js';
import type { Span } from '../source.js';
import type { Formula } from './logic.js';

export interface Integer {
  readonly kind: 'integer';
  readonly value: bigint;
  readonly width?: number;
  readonly unsigned?: boolean;
  /** A division on the way here that dropped a remainder. */
  readonly truncated?: Span;
}

/** A number, plus multiples of inputs. */
export interface Real {
  readonly kind: 'real';
  readonly value: V.Value;
  readonly terms: readonly Term[];
}

/** Bits, low bit first, each of which may depend on measurements. */
export interface Word {
  readonly kind: 'word';
  readonly type: 'bit' | 'bool' | 'int' | 'uint' | 'angle';
  readonly bits: readonly Formula[];
}

export type Value =
  | Integer
  | Real
  | Word
  | { readonly kind: 'duration'; readonly length: number; readonly unit: 'dt' | 's' }
  | { readonly kind: 'list'; readonly items: readonly Value[] };

export const TYPE_NAMES = ['qubit', 'bit', 'bool', 'int', 'uint', 'float', 'angle', 'duration'] as const;

export type TypeName = (typeof TYPE_NAMES)[number];

export interface Type {
  readonly name: TypeName;
  readonly size?: number;
}

export const integer = (value: bigint): Integer => ({ kind: 'integer', value });
export const real = (value: V.Value, terms: readonly Term[] = []): Real => ({ kind: 'real', value, terms });
export const truth = (bit: Formula): Word => ({ kind: 'word', type: 'bool', bits: [bit] });

/** Thrown where a number is needed that depends on this wire. A gate can then be applied case by case. */
export class Undetermined extends Error {
  constructor(
    readonly wire: number,
    readonly span: Span,
  ) {
    super('the value depends on a measurement');
  }
}

export const isKnown = (value: Value): boolean =>
  value.kind !== 'word' || value.bits.every((bit) => typeof bit === 'boolean');

export const bitsOfInteger = (value: bigint, width: number): boolean[] =>
  [...BigInt.asUintN(width, value).toString(2).padStart(width, '0')]
    .reverse()
    .slice(0, width)
    .map((digit) => digit === '1');

export function numberOfWord({ type, bits }: Word, span: Span): bigint {
  const digits = bits.map((bit) => {
    if (typeof bit !== 'boolean') throw new Undetermined(bit.wire, span);
    return Number(bit);
  });
  const value = BigInt(`0b0${digits.reverse().join('')}`);
  return type === 'int' ? BigInt.asIntN(bits.length, value) : value;
}

export const isWhole = (value: Value): value is Integer | Word =>
  value.kind === 'integer' || (value.kind === 'word' && value.type !== 'angle');

export function asInteger(value: Value, span: Span): bigint {
  if (!isWhole(value)) fail(span, `${quote(span)} is not an integer`);
  return value.kind === 'integer' ? value.value : numberOfWord(value, span);
}

export function asReal(value: Value, span: Span): Real {
  if (value.kind === 'real') return value;
  if (value.kind === 'duration' || value.kind === 'list') fail(span, `${quote(span)} is not a number`);
  if (value.kind === 'word' && value.type === 'angle') {
    return real({ pi: Q.of(2n * numberOfWord(value, span), 1n << BigInt(value.bits.length)), rest: Q.zero });
  }
  if (value.kind === 'integer' && value.truncated) {
    const hint = 'write one side as a float, such as 1.0/2, or cast the quotient with int(…)';
    fail(value.truncated, `${quote(value.truncated)} divides integers, which drops the remainder`, hint);
  }
  return real(V.plain(Q.of(asInteger(value, span))));
}

export function asConstant(value: Value, span: Span): V.Value {
  const number = asReal(value, span);
  if (number.terms.length > 0) fail(span, `${quote(span)} is not linear in the input ${number.terms[0].symbol}`);
  return number.value;
}

export const asFloat = (value: Value, span: Span): number => V.toFloat(asConstant(value, span));

export function asAngle(value: Value, span: Span): Angle {
  const number = asReal(value, span);
  const fixed = toAngle(number.value, span);
  return number.terms.length === 0 ? fixed : Angles.fromParts(fixed.pi, fixed.radians, number.terms);
}

/** The bits of an integer or a word, cut or extended to a width. */
export function resized(value: Value, width: number, span: Span): readonly Formula[] {
  if (value.kind !== 'word') return bitsOfInteger(asInteger(value, span), width);
  const fill = value.type === 'int' ? (value.bits.at(-1) ?? false) : false;
  return Array.from({ length: width }, (_, k) => value.bits.at(k) ?? fill);
}

/** The nearest multiple of 2π/2^width, as that multiple. */
function turnsOf(angle: Angle, width: number): bigint {
  const { num, den } = Q.modulo(Q.add(angle.pi, Q.fromNumber(angle.radians / Math.PI)), 2);
  const [top, bottom] = [BigInt(num) << BigInt(width), 2n * BigInt(den)];
  const [down, twiceRest] = [top / bottom, 2n * (top % bottom)];
  return twiceRest > bottom || (twiceRest === bottom && down % 2n === 1n) ? down + 1n : down;
}

function toInteger(name: 'int' | 'uint', size: number | undefined, value: Value, span: Span): Value {
  if (value.kind === 'word' && !isKnown(value)) {
    return { kind: 'word', type: name, bits: resized(value, size ?? Math.max(64, value.bits.length), span) };
  }
  const whole = isWhole(value) ? asInteger(value, span) : BigInt(Math.trunc(asFloat(value, span)));
  const width = size ?? 64;
  const unsigned = name === 'uint';
  return {
    kind: 'integer',
    value: unsigned ? BigInt.asUintN(width, whole) : BigInt.asIntN(width, whole),
    width,
    unsigned,
  };
}

/** The value as a variable of this type holds it. A `bool` is the evaluator's business, since it takes logic. */
export function converted({ name, size }: Type, given: Value, span: Span): Value {
  // In a float or an angle, a dropped remainder is still most likely a slip.
  const value = given.kind === 'integer' && name !== 'float' && name !== 'angle' ? integer(given.value) : given;
  if (name === 'int' || name === 'uint') return toInteger(name, size, value, span);
  if (name === 'float') return asReal(value, span);
  if (name === 'duration' && value.kind === 'duration') return value;
  if (name === 'bit') {
    const width = size ?? 1;
    if (value.kind === 'word' && value.type === 'bit' && value.bits.length !== width) {
      fail(span, `${quote(span)} has ${value.bits.length} bits, not ${width}`);
    }
    return { kind: 'word', type: name, bits: resized(value, width, span) };
  }
  if (name !== 'angle') fail(span, `${quote(span)} is not a ${name}`);
  if (value.kind === 'word' && (value.type === 'angle' || value.type === 'bit') && value.bits.length === size) {
    return { ...value, type: name };
  }
  const number = asReal(value, span);
  if (number.terms.length > 0) return number;
  if (size !== undefined)
    return { kind: 'word', type: name, bits: bitsOfInteger(turnsOf(asAngle(number, span), size), size) };
  const turns = Math.floor(V.toFloat(number.value) / (2 * Math.PI));
  return real(V.subtract(number.value, { pi: Q.of(2n * BigInt(turns)), rest: Q.zero }));
}
