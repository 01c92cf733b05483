/** Blackbird's expressions, evaluated as they are read. */
import { limits } from '../../../circuit/limits.js';
import { fail, quote } from '../../../formats/source.js';
import type { Span } from '../../../formats/source.js';
import { suggestion } from '../../../formats/suggest.js';
import * as A from '../../../math/angle.js';
import * as C from '../../../math/complex.js';
import type { Rows } from '../../circuit/operation.js';
import { NAME } from './cursor.js';
import type { Cursor } from './cursor.js';
import * as S from './scalar.js';
import type { Scalar } from './scalar.js';

export type Value =
  string | boolean | Scalar | { readonly rows: Rows<Scalar> } | { readonly items: readonly Located[] };

export interface Located {
  readonly value: Value;
  readonly span: Span;
}

export interface Scope {
  readonly variables: Map<string, Value>;
  /** The value of a template parameter, if it has been given one. */
  readonly parameter: (name: string, span: Span) => Scalar | undefined;
}

const REAL = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;
const NUMBER = new RegExp(REAL, 'y');
/** One token, so `2*1+2j` is 2+4j. */
const COMPLEX = new RegExp(`(?:[+-]?${REAL}(?=[+-]))?[+-]?${REAL}[jJ]`, 'y');
const STRING = /"[^"\r\n]*"|'[^'\r\n]*'|“[^”\r\n]*”/y;
/** The reference package writes its modes so under NumPy 2. */
const NUMPY_SCALAR = /np\.(?:int|float|complex)\d+\(/y;
const MINUS = /[-−]/y;

export const isScalar = (value: Value): value is Scalar => typeof value === 'object' && 're' in value;

export const scalarOf = ({ value, span }: Located): Scalar =>
  isScalar(value) ? value : fail(span, `expected a number, found ${quote(span)}`);

export function realOf(given: Located): number {
  const { re, im } = S.known(scalarOf(given), given.span);
  return im === 0 ? re : fail(given.span, 'expected a real number, found a complex one');
}

export function integerOf(given: Located): number {
  const x = realOf(given);
  return Number.isSafeInteger(x) ? x + 0 : fail(given.span, `expected a whole number, found ${x}`);
}

export function rowsIn({ value, span }: Located): Rows<Scalar> {
  if (typeof value !== 'object' || isScalar(value)) return fail(span, `expected an array, found ${quote(span)}`);
  if ('rows' in value) return value.rows;
  const isFlat = value.items.every((item) => isScalar(item.value));
  return isFlat ? [value.items.map(scalarOf)] : value.items.map((item) => rowsIn(item).flat());
}

/** The entries of an array or a list, or a number alone. */
export const entriesOf = (given: Located): Located[] =>
  isScalar(given.value) ? [given] : rowsIn(given).flatMap((row) => row.map((value) => ({ value, span: given.span })));

export const parameterIn = (scope: Scope, name: string, span: Span): Scalar =>
  scope.parameter(name, span) ?? S.ofAngle(A.symbol(name));

function complexLiteral(text: string): Scalar {
  const split = text.search(/(?<=[\d.])[+-]/);
  return S.constant(C.of(split < 0 ? 0 : Number(text.slice(0, split)), Number(text.slice(Math.max(0, split), -1))));
}

export function expression(cursor: Cursor, scope: Scope): Located {
  const located = (start: number, value: Value): Located => {
    const span = cursor.since(start);
    return { value: isScalar(value) ? S.finite(value, span) : value, span };
  };

  /** Arrays are combined entry by entry. */
  function combined(a: Located, b: Located, operate: (x: Scalar, y: Scalar, span: Span) => Scalar): Located {
    const span = cursor.since(Math.min(a.span.start, b.span.start));
    const [left, right] = [a, b].map((side) =>
      typeof side.value === 'object' && !isScalar(side.value) ? rowsIn(side) : undefined,
    );
    const shape = left ?? right;
    if (!shape) {
      cursor.spend(scalarOf(a).terms.length, span);
      return located(span.start, operate(scalarOf(a), scalarOf(b), span));
    }
    if (left && right && left.map((row) => row.length).join() !== right.map((row) => row.length).join())
      fail(span, 'these arrays differ in shape');
    cursor.spend(shape.flat().length, span);
    const at = (i: number, j: number): Scalar =>
      S.finite(operate(left?.[i][j] ?? scalarOf(a), right?.[i][j] ?? scalarOf(b), span), span);
    return { value: { rows: shape.map((row, i) => row.map((_, j) => at(i, j))) }, span };
  }

  function named(start: number, name: string): Value {
    const span = cursor.since(start);
    const [onReal, onComplex] = S.FUNCTIONS.get(name) ?? [];
    if (onReal && onComplex && cursor.take('(')) {
      const argument = cursor.within(')', sum);
      const apply = (x: Scalar): Scalar =>
        S.known(x, argument.span).im === 0 ? S.real(onReal(x.re)) : S.constant(onComplex(x));
      return combined(argument, located(start, S.real(0)), apply).value;
    }
    if (name === 'pi' || name === 'π') return S.real(Math.PI);
    if (name === 'True' || name === 'False') return name === 'True';
    const value = scope.variables.get(name);
    if (value === undefined && /^q\d+$/.test(name))
      fail(span, `${name} is the outcome of a measurement, and feed-forward is not supported`);
    if (value === undefined) {
      const names = [...scope.variables.keys(), ...S.FUNCTIONS.keys(), 'pi', 'True', 'False'];
      fail(span, `${name} is not defined`, suggestion(name, names) ?? `a free parameter is written {${name}}`);
    }
    if (!cursor.take('[')) return value;
    const [rows, index] = [rowsIn({ value, span }), cursor.within(']', sum)];
    const [width, k] = [rows[0].length, integerOf(index)];
    const size = rows.length * width;
    if (k < -size || k >= size) fail(index.span, `${name} has ${size} entries, so it has none at ${k}`);
    return rows[Math.floor(((k + size) % size) / width)][(k + size) % width];
  }

  function atom(start: number): Value {
    if (cursor.take(NUMPY_SCALAR) ?? cursor.take('(')) return cursor.within(')', sum).value;
    if (cursor.take('[')) return { items: cursor.list(sum, ']') };
    if (cursor.take('{')) {
      const name = cursor.within('}', () => cursor.expect(NAME, 'the name of a parameter'));
      return parameterIn(scope, name, cursor.since(start));
    }
    const text = cursor.take(STRING);
    if (text !== undefined) return text.slice(1, -1);
    const complex = cursor.take(COMPLEX);
    if (complex !== undefined) return complexLiteral(complex);
    const number = cursor.take(NUMBER);
    return number === undefined ? named(start, cursor.expect(NAME, 'a value')) : S.real(Number(number));
  }

  /** Blackbird's grammar binds a sign more tightly than a power, so `-2**2` is 4. */
  function signed(): Located {
    const start = cursor.skip();
    let negative = false;
    while (!cursor.peek(COMPLEX)) {
      if (cursor.take(MINUS)) negative = !negative;
      else if (!cursor.take('+')) break;
    }
    const operand = located(start, atom(cursor.skip()));
    return negative ? combined(operand, located(start, S.real(-1)), S.multiply) : operand;
  }

  function power(): Located {
    const tower = [signed()];
    while (cursor.take('**')) {
      if (tower.push(signed()) > limits.nesting) fail(cursor.since(tower[0].span.start), 'too many powers in a row');
    }
    return tower.reduceRight((exponent, base) => combined(base, exponent, S.power));
  }

  function product(): Located {
    let left = power();
    for (let sign; (sign = cursor.take(/[*/]/y));) left = combined(left, power(), sign === '*' ? S.multiply : S.divide);
    return left;
  }

  function sum(): Located {
    let left = product();
    while (cursor.peek(/[-−+]/y)) {
      // In `x-1+2j` the sign belongs to the 1 alone.
      const subtracts = !cursor.peek(COMPLEX) && cursor.take(/[-−+]/y) !== '+';
      left = combined(left, product(), (a, b, span) => S.add(a, subtracts ? S.negate(b, span) : b));
    }
    return left;
  }

  return sum();
}
