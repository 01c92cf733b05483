/** Operators and built-in functions. Known values give known results, and measured bits give formulas. */
import * as Angles from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import type { Rational } from '../../math/rational.js';
import * as V from '../qasm/value.js';
import { fail, quote } from '../source.js';
import type { Span } from '../source.js';
import type { Formula, Logic } from './logic.js';
import {
  asConstant,
  asFloat,
  asInteger,
  asReal,
  bitsOfInteger,
  integer,
  isKnown,
  isWhole,
  numberOfWord,
  real,
  resized,
  truth,
} from './values.js';
import type { Real, Value, Word } from './values.js';

/** Beyond this an integer is not a finite float. */
const INTEGER_BITS = 1023;
const LARGEST = 1n << BigInt(INTEGER_BITS);

const COMPARISONS = new Set(['==', '!=', '<', '<=', '>', '>=']);
const BITWISE = new Map<string, 'and' | 'or' | 'xor'>([
  ['&', 'and'],
  ['|', 'or'],
  ['^', 'xor'],
]);

const tooLarge = (span: Span): never => fail(span, `${quote(span)} is too large`);
const byZero = (span: Span): never => fail(span, `${quote(span)} divides by zero`);

function finite(value: V.Value, span: Span): V.Value {
  return Number.isFinite(V.toFloat(value)) ? value : fail(span, `${quote(span)} is not a finite real number`);
}

export function asTruth(logic: Logic, value: Value, span: Span): Formula {
  return value.kind === 'word'
    ? value.bits.reduceRight((any, bit) => logic.or(bit, any), false)
    : asFloat(value.kind === 'integer' ? integer(value.value) : value, span) !== 0;
}

function onIntegers(operator: string, a: bigint, b: bigint, span: Span): bigint {
  if (b === 0n && (operator === '/' || operator === '%')) byZero(span);
  if (b < 0n && (operator === '<<' || operator === '>>')) fail(span, `${quote(span)} shifts by a negative amount`);
  if (b > INTEGER_BITS && (operator === '<<' || (operator === '**' && a * a > 1n))) tooLarge(span);
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return a / b;
    case '%':
      return a % b;
    case '**':
      return a ** b;
    case '<<':
      return a << b;
    case '>>':
      return a >> b;
    case '&':
      return a & b;
    case '|':
      return a | b;
    case '^':
      return a ^ b;
    default:
      return fail(span, `${operator} does not apply to numbers`);
  }
}

/** A short decimal is the fraction that it looks like, and any other float is taken as it is. */
export function fractionOf(value: V.Value): Rational {
  if (Q.isZero(value.pi) && typeof value.rest !== 'number') return value.rest;
  const x = V.toFloat(value);
  // 720720 has every divisor up to 16, so that 1.0/3 is a third.
  const den = [1e6, 720720].find((each) => Math.abs(x) < 1e6 && Math.round(x * each) / each === x);
  return den ? Q.of(Math.round(x * den), den) : Q.fromNumber(x);
}

function onReals(operator: string, a: Real, b: Real, span: Span): Real {
  const scaled = ({ terms }: Real, by: Rational): Real['terms'] =>
    terms.map(({ symbol, coefficient }) => {
      const product = Q.multiply(coefficient, by);
      return V.bitsOf(product) > INTEGER_BITS ? tooLarge(span) : { symbol, coefficient: product };
    });
  if (operator === '+' || operator === '-') {
    const terms = [...a.terms, ...(operator === '+' ? b.terms : scaled(b, Q.of(-1)))];
    const value = (operator === '+' ? V.add : V.subtract)(a.value, b.value);
    return real(finite(value, span), terms.length > 1 ? Angles.fromParts(Q.zero, 0, terms).terms : terms);
  }
  if (operator === '*' && b.terms.length > 0 && a.terms.length === 0) return onReals(operator, b, a, span);
  const by = asConstant(b, span);
  if (operator === '**') return real(finite(V.power(asConstant(a, span), by), span));
  if (operator === '%') return real(finite(V.plain(asFloat(a, span) % V.toFloat(by)), span));
  if (operator !== '*' && operator !== '/') {
    fail(span, `${operator} does not apply to floats`, operator === '^' ? 'a power is written **' : undefined);
  }
  if (operator === '/' && V.toFloat(by) === 0) byZero(span);
  const value = finite((operator === '*' ? V.multiply : V.divide)(a.value, by), span);
  if (a.terms.length === 0) return real(value);
  return real(value, scaled(a, operator === '*' ? fractionOf(by) : Q.divide(Q.one, fractionOf(by))));
}

function onDurations(operator: string, a: Value, b: Value, span: Span): Value {
  if (a.kind === 'duration' && b.kind === 'duration' && a.unit === b.unit) {
    if (operator === '/') return real(finite(V.plain(a.length / b.length), span));
    if (operator === '+' || operator === '-')
      return { ...a, length: a.length + (operator === '+' ? 1 : -1) * b.length };
  } else if (a.kind === 'duration' && b.kind !== 'duration') {
    if (operator === '*') return { ...a, length: a.length * asFloat(b, span) };
    if (operator === '/') return { ...a, length: a.length / asFloat(b, span) };
  } else if (a.kind !== 'duration' && operator === '*') return onDurations(operator, b, a, span);
  return fail(span, `${quote(span)} is not a duration in one unit`);
}

const widthOf = (value: Value, span: Span): number =>
  value.kind === 'word' ? value.bits.length : asInteger(value, span).toString(2).length;

function compare(logic: Logic, operator: string, a: Value, b: Value, span: Span): Formula {
  if (operator === '>' || operator === '<=') return compare(logic, operator === '>' ? '<' : '>=', b, a, span);
  if (operator === '!=' || operator === '>=')
    return logic.not(compare(logic, operator === '!=' ? '==' : '<', a, b, span));
  if (!isWhole(a) || !isWhole(b)) {
    const difference = V.toFloat(V.subtract(asConstant(a, span), asConstant(b, span)));
    return operator === '<' ? difference < 0 : difference === 0;
  }
  if (isKnown(a) && isKnown(b)) {
    const [x, y] = [asInteger(a, span), asInteger(b, span)];
    return operator === '<' ? x < y : x === y;
  }
  // One bit more makes both sides two's complement numbers.
  const width = 1 + Math.max(widthOf(a, span), widthOf(b, span));
  const [x, y] = [resized(a, width, span), resized(b, width, span)];
  const differ = x.map((bit, k) => logic.xor(bit, y[k]));
  if (operator === '==') return differ.reduceRight((same, bit) => logic.choose(bit, false, same), true);
  return differ.reduce((less, bit, k) => logic.choose(bit, k === width - 1 ? x[k] : y[k], less), false);
}

const isAngle = (value: Value): value is Word => value.kind === 'word' && value.type === 'angle';

/** An `angle[n]` computes as the unsigned integer of its bits. */
function onAngles(operator: string, a: Word, b: Value, span: Span): Value | undefined {
  const width = a.bits.length;
  const alike = isAngle(b) && b.bits.length === width;
  if (!(alike ? ['+', '-', '/'] : isWhole(b) ? ['*', '/'] : []).includes(operator) || b.kind === 'real')
    return undefined;
  const result = onIntegers(operator, numberOfWord(a, span), alike ? numberOfWord(b, span) : asInteger(b, span), span);
  return alike && operator === '/' ? integer(result) : { ...a, bits: bitsOfInteger(result, width) };
}

export function binary(logic: Logic, operator: string, a: Value, b: Value, span: Span): Value {
  if (COMPARISONS.has(operator)) return truth(compare(logic, operator, a, b, span));
  if (a.kind === 'duration' || b.kind === 'duration') return onDurations(operator, a, b, span);
  const [gate, word] = [BITWISE.get(operator), a.kind === 'word' ? a : b];
  if (gate && word.kind === 'word') {
    const width = Math.max(widthOf(a, span), widthOf(b, span));
    const right = resized(b, width, span);
    return { ...word, bits: resized(a, width, span).map((bit, k) => logic[gate](bit, right[k])) };
  }
  if (a.kind === 'word' && a.type !== 'int' && (operator === '<<' || operator === '>>')) {
    const by = Number(asInteger(b, span)) * (operator === '<<' ? 1 : -1);
    return { ...a, bits: a.bits.map((_, k) => (k >= by && a.bits.at(k - by)) ?? false) };
  }
  const turned = isAngle(a)
    ? onAngles(operator, a, b, span)
    : isAngle(b) && operator === '*' && onAngles('*', b, a, span);
  if (turned) return turned;
  if (!isWhole(a) || !isWhole(b) || (operator === '**' && asInteger(b, span) < 0n)) {
    return onReals(operator, asReal(a, span), asReal(b, span), span);
  }
  const [x, y] = [asInteger(a, span), asInteger(b, span)];
  const value = onIntegers(operator, x, y, span);
  if (value > LARGEST || value < -LARGEST) tooLarge(span);
  const earlier = (a.kind === 'integer' ? a.truncated : undefined) ?? (b.kind === 'integer' ? b.truncated : undefined);
  return { kind: 'integer', value, truncated: operator === '/' && value * y !== x ? span : earlier };
}

export function unary(logic: Logic, operator: string, value: Value, span: Span): Value {
  if (operator === '+') return value;
  if (operator === '-') return binary(logic, '*', value, integer(-1n), span);
  if (operator === '!') return truth(logic.not(asTruth(logic, value, span)));
  if (value.kind === 'word') return { ...value, bits: value.bits.map(logic.not) };
  const width = value.kind === 'integer' && value.unsigned ? value.width : undefined;
  const flipped = ~asInteger(value, span);
  return integer(width === undefined ? flipped : BigInt.asUintN(width, flipped));
}

const { sin, cos, tan, asin, acos, atan, exp, log, sqrt, floor, ceil } = Math;

const OF_FLOATS = new Map(
  Object.entries({ sin, cos, tan, arcsin: asin, arccos: acos, arctan: atan, exp, log, sqrt, floor, ceiling: ceil }),
);

type BuiltIn = readonly [arity: number, apply: (logic: Logic, args: readonly Value[], span: Span) => Value];

function bitsOf(value: Value, span: Span): readonly Formula[] {
  if (value.kind === 'word') return value.bits;
  return resized(value, (value.kind === 'integer' ? value.width : undefined) ?? widthOf(value, span), span);
}

const rotation = (direction: bigint): BuiltIn => [
  2,
  (_, [value, by], span) => {
    const bits = bitsOf(value, span);
    const cut = bits.length === 0 ? 0 : Number((direction * asInteger(by, span)) % BigInt(bits.length));
    return { kind: 'word', type: 'bit', bits: [...bits.slice(cut), ...bits.slice(0, cut)] };
  },
];

export const FUNCTIONS: ReadonlyMap<string, BuiltIn> = new Map<string, BuiltIn>([
  ...Array.from(OF_FLOATS, ([name, f]): [string, BuiltIn] => [
    name,
    [1, (_, [x], span) => real(finite(V.plain(f(asFloat(x, span))), span))],
  ]),
  ['mod', [2, (logic, [a, b], span) => binary(logic, '%', a, b, span)]],
  ['pow', [2, (logic, [a, b], span) => binary(logic, '**', a, b, span)]],
  ['rotl', rotation(-1n)],
  ['rotr', rotation(1n)],
  [
    'popcount',
    [1, (_, [x], span) => integer(bitsOf(x, span).reduce((sum, bit) => sum + asInteger(truth(bit), span), 0n))],
  ],
]);

export const CONSTANTS: ReadonlyMap<string, Value> = new Map<string, Value>([
  ...['pi', 'π'].map((name) => [name, real(V.PI)] as const),
  ...['tau', 'τ'].map((name) => [name, real(V.add(V.PI, V.PI))] as const),
  ...['euler', 'ℇ'].map((name) => [name, real(V.plain(Math.E))] as const),
  ['true', truth(true)],
  ['false', truth(false)],
]);
