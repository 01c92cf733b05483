import { ZxfoldError } from '../../failure.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { glynnMean, termsOf } from './glynn.js';

/** How often each row and each column is taken. Once, by default. */
export interface PermanentOptions {
  readonly rows?: readonly number[];
  readonly columns?: readonly number[];
}

/** More terms than this take days. */
const MOST_TERMS = 2 ** 44;

/** The factorial of more is not a float. */
const MOST_REPEATS = 170;

export const totalOf = (counts: readonly number[]): number => counts.reduce((all, count) => all + count, 0);

/** [2, 0, 1] gives [0, 0, 2]. */
export const spelledOut = (counts: readonly number[]): number[] =>
  counts.flatMap((count, index) => Array<number>(count).fill(index));

/** log Π √(r!/r^r) */
function bunching(counts: readonly number[]): number {
  let log = 0;
  for (const count of counts) for (let k = 1; k < count; k++) log += Math.log(k / count) / 2;
  return log;
}

/** ⟨output|U|input⟩ for a matrix of modes U: the permanent with repeated rows and columns, over √(Π output! Π input!). */
export function transitionAmplitude(matrix: Matrix, output: readonly number[], input: readonly number[]): Complex {
  if (totalOf(output) !== totalOf(input)) return C.zero;
  if (termsOf(input) < termsOf(output)) return transitionAmplitude(M.transpose(matrix), input, output);
  if (termsOf(output) > MOST_TERMS) {
    const message = `a permanent of size ${totalOf(output)} has ${termsOf(output).toExponential(1)} terms, and the limit is ${MOST_TERMS.toExponential(1)}`;
    throw new ZxfoldError({ kind: 'cannot-simulate', message });
  }
  const columns = spelledOut(input);
  const rows = [...output.keys()].filter((row) => output[row] > 0);
  // So scaled, no term of a unitary matrix exceeds 1.
  const taken = M.tabulate(rows.length, columns.length, (row, k) =>
    C.scale(M.entry(matrix, rows[row], columns[k]), input[columns[k]] ** -0.5),
  );
  const repeats = rows.map((row) => output[row]);
  return C.scale(M.entry(glynnMean(taken, repeats, false), 0), Math.exp(bunching(output) - bunching(input)));
}

function refuse(message: string): never {
  throw new ZxfoldError({ kind: 'invalid-matrix', message });
}

function repeatsOf(given: readonly number[] | undefined, size: number, noun: string): readonly number[] {
  if (given === undefined) return Array<number>(size).fill(1);
  if (given.length !== size) refuse(`the matrix has ${size} ${noun}, and repeats are given for ${given.length}`);
  if (!given.every((times) => Number.isInteger(times) && times >= 0 && times <= MOST_REPEATS))
    refuse(`repeats of ${noun} must be whole numbers from 0 to ${MOST_REPEATS}`);
  return given;
}

/** The permanent of a complex matrix, in time n·2ⁿ, or less where rows or columns repeat. */
export function permanent(matrix: Matrix, options: PermanentOptions = {}): Complex {
  const rows = repeatsOf(options.rows, matrix.rows, 'rows');
  const columns = repeatsOf(options.columns, matrix.columns, 'columns');
  if (totalOf(rows) !== totalOf(columns))
    refuse(`a permanent needs a square matrix, and this is ${totalOf(rows)}×${totalOf(columns)}`);
  if (![matrix.re, matrix.im].every((part) => part.every(Number.isFinite)))
    refuse('a permanent needs a matrix of finite numbers');
  let factor = 1;
  for (const count of [...rows, ...columns]) for (let k = 2; k <= count; k++) factor *= Math.sqrt(k);
  return C.scale(transitionAmplitude(matrix, rows, columns), factor);
}
