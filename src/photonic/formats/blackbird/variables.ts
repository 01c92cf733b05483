/** Blackbird's typed variables and arrays. */
import { fail, quote } from '../../../formats/source.js';
import { NAME } from './cursor.js';
import type { Cursor } from './cursor.js';
import { expression, integerOf, parameterIn, realOf, scalarOf } from './expression.js';
import type { Located, Scope, Value } from './expression.js';

import type { Scalar } from './scalar.js';

export const TYPE = /(?:int|float|complex|str|bool)(?=\s)/y;

const RESERVED = /^(?:q\d+|pi|π|True|False|name|version|target|type|include|for|in|array)$/;
const NOT_A_ROW = /[|=]|^for\s/;
const ONE_PARAMETER = /^\{\s*([\p{L}_][\p{L}\d_]*)\s*\}\s*$/u;

/** The value, if it is of the type. A free parameter is of every numeric type. */
export function typed(type: string, given: Located): Value {
  const { value, span } = given;
  if (type === 'str' || type === 'bool')
    return typeof value === (type === 'str' ? 'string' : 'boolean')
      ? value
      : fail(span, `${quote(span)} is not a ${type}`);
  const scalar = scalarOf(given);
  if (scalar.terms.length === 0 && type !== 'complex') (type === 'int' ? integerOf : realOf)(given);
  return scalar;
}

export function newName(cursor: Cursor): string {
  const start = cursor.skip();
  const name = cursor.expect(NAME, 'a name');
  return RESERVED.test(name) ? fail(cursor.since(start), `${name} is reserved, and cannot name a variable`) : name;
}

function array(cursor: Cursor, scope: Scope, type: string): void {
  const start = cursor.skip();
  const name = newName(cursor);
  const shape = cursor.take('[') ? cursor.list(() => integerOf(expression(cursor, scope)), ']') : undefined;
  const span = cursor.since(start);
  cursor.expect('=');
  const rows: Scalar[][] = [];
  const hasRow = (): boolean => cursor.nextLine() >= 0 && !NOT_A_ROW.test(cursor.restOfLine());
  const template = hasRow() ? ONE_PARAMETER.exec(cursor.restOfLine())?.[1] : undefined;
  while (hasRow()) {
    const rowStart = cursor.at;
    const row = cursor
      .list(() => expression(cursor, scope))
      .map((entry) => scalarOf({ ...entry, value: typed(type, entry) }));
    if (rows.length > 0 && row.length !== rows[0].length)
      fail(cursor.since(rowStart), `this row has ${row.length} entries, and the first has ${rows[0].length}`);
    rows.push(row);
    cursor.endLine();
  }
  if (rows.length === 0) fail(span, `the array ${name} has no rows`, 'put each row on an indented line below');
  const [height, width] = shape?.length === 1 ? [1, shape[0]] : (shape ?? [rows.length, rows[0].length]);
  if (template !== undefined && rows.length === 1 && shape && height > 0 && width > 0) {
    cursor.spend(30 * height * width, span);
    const entry = (i: number, j: number): Scalar => parameterIn(scope, `${template}_${i}_${j}`, span);
    rows.pop();
    for (let i = 0; i < height; i++) rows.push(Array.from({ length: width }, (_, j) => entry(i, j)));
  }
  if (height !== rows.length || width !== rows[0].length || (shape?.length ?? 2) > 2)
    fail(span, `${name} is declared as ${shape?.join('×')}, but is ${rows.length}×${rows[0].length}`);
  scope.variables.set(name, { rows });
}

/** Reads what follows the type. */
export function declaration(cursor: Cursor, scope: Scope, type: string): void {
  if (cursor.take(/array(?=\s)/y)) return array(cursor, scope, type);
  const name = newName(cursor);
  cursor.expect('=');
  scope.variables.set(name, typed(type, expression(cursor, scope)));
  cursor.endLine();
}
