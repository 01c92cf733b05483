/** Hafnians and torontonians, with their arguments checked. */
import { ZxfoldError } from '../../failure.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { repeatedHafnian } from './hafnian.js';
import { column, minus, range } from './linear.js';
import { tooLarge } from './mixture.js';
import { alternatingSum } from './torontonian.js';

/** The options of `hafnian`. */
export interface HafnianOptions {
  /** How often each row, and with it its column, is taken. Once, by default. */
  readonly repeats?: readonly number[];
}

/** The options of `loopHafnian`. */
export interface LoopHafnianOptions extends HafnianOptions {
  /** The weight of a loop at each row. The diagonal, by default. */
  readonly loops?: readonly (Complex | number)[];
}

function demand(holds: boolean, message: string): void {
  if (!holds) throw new ZxfoldError({ kind: 'invalid-matrix', message });
}

function demandMirrored(name: string, m: Matrix, mirror: (m: Matrix) => Matrix, quality: string): void {
  demand(m.rows === m.columns, `a ${name} needs a square matrix, not ${m.rows}×${m.columns}`);
  demand(Number.isFinite(M.norm(m)), `a ${name} needs a matrix of finite numbers`);
  demand(M.distance(m, mirror(m)) <= 1e-9 * M.norm(m), `a ${name} needs a ${quality} matrix`);
}

function loopsOf(m: Matrix, loops: readonly (Complex | number)[]): Matrix {
  demand(loops.length === m.rows, `the matrix has ${m.rows} rows, so it needs as many loops, not ${loops.length}`);
  const weights = column(loops);
  demand(Number.isFinite(M.norm(weights)), 'the loops must be finite numbers');
  return weights;
}

/** The sum, over the ways to split the rows into pairs and single rows, of the product of their entries and loops. */
export function loopHafnian(matrix: Matrix, options: LoopHafnianOptions = {}): Complex {
  demandMirrored('hafnian', matrix, M.transpose, 'symmetric');
  const rows = range(matrix.rows);
  const { repeats = rows.map(() => 1), loops = rows.map((k) => M.entry(matrix, k, k)) } = options;
  demand(
    repeats.length === matrix.rows && repeats.every((count) => Number.isInteger(count) && count >= 0),
    `the repeats must be ${matrix.rows} whole numbers, none negative`,
  );
  return repeatedHafnian(matrix, loopsOf(matrix, loops), repeats);
}

/** The sum, over the ways to pair the rows of a symmetric matrix, of the product of their entries. Time n³·2^(n/2). */
export const hafnian = (matrix: Matrix, { repeats }: HafnianOptions = {}): Complex =>
  loopHafnian(matrix, { repeats, loops: Array<number>(matrix.rows).fill(0) });

/** Σ ±exp(γᵀ(1 − O)⁻¹γ̄/2)/√det(1 − O), over the parts of O on each subset of its n modes. Mode k has rows k and n + k. */
export function loopTorontonian(matrix: Matrix, loops: readonly (Complex | number)[]): number {
  demandMirrored('torontonian', matrix, M.adjoint, 'Hermitian');
  demand(matrix.rows % 2 === 0, `a torontonian needs two rows a mode, not ${matrix.rows} rows`);
  if (matrix.rows > 64) tooLarge(`a torontonian of ${matrix.rows / 2} modes has too many terms: the limit is 32 modes`);
  const left = loopsOf(matrix, loops);
  const { re } = alternatingSum(minus(M.identity(matrix.rows), matrix), left, M.transpose(M.adjoint(left)));
  demand(Number.isFinite(re), 'the torontonian is not finite: the eigenvalues of the matrix must be below 1');
  return re;
}

/** Σ ±1/√det(1 − O), over the parts of O on each subset of its modes. Time 2^modes. */
export const torontonian = (matrix: Matrix): number =>
  loopTorontonian(matrix, Array<Complex>(matrix.rows).fill(C.zero));
