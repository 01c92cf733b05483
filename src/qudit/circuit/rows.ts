/** Typed arrays cannot be frozen, so an operation holds a matrix as rows of complex numbers. */
import { unitarityDefect } from '../../math/eigen.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { polished } from '../../math/polar.js';
import { requireMatrix } from '../../toolbox/arguments.js';
import type { Rows } from './operation.js';

/** How far from unitary a gate's matrix may be, for each of its rows. */
export const DEFECT = 1e-14;

export function rowsOf(matrix: Matrix): Rows {
  requireMatrix(matrix);
  return Array.from({ length: matrix.rows }, (_, row) =>
    Array.from({ length: matrix.columns }, (_, column) => {
      const { re, im } = M.entry(matrix, row, column);
      return { re: re + 0, im: im + 0 };
    }),
  );
}

/** A matrix that was printed to nine digits or more becomes unitary again, so that its adjoint is its inverse. */
export function trued(matrix: Matrix): Matrix {
  requireMatrix(matrix);
  const defect = matrix.rows === matrix.columns ? unitarityDefect(matrix) : Infinity;
  return defect > DEFECT * matrix.rows && defect < 1e-8 ? polished(matrix) : matrix;
}
