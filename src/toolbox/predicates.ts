/** Each allows a distance of `tolerance`, in the Frobenius norm, and is false of a matrix of the wrong shape. */
import * as C from '../math/complex.js';
import type { Complex } from '../math/complex.js';
import { isUnitaryMatrix } from '../math/eigen.js';
import { turnRows, zeroing } from '../math/givens.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import { refuse, requireMatrix, shapeOf } from './arguments.js';

const TOLERANCE = 1e-9;

function isSquare(m: Matrix): boolean {
  requireMatrix(m);
  return m.rows === m.columns;
}

function requireSquare(m: Matrix, what: string): void {
  if (!isSquare(m)) refuse(`a ${shapeOf(m)} matrix has no ${what}`);
}

/** The sum of the diagonal of a square matrix. */
export function trace(m: Matrix): Complex {
  requireSquare(m, 'trace');
  return Array.from({ length: m.rows }, (_, k) => M.entry(m, k, k)).reduce(C.add);
}

/** Plane rotations have determinant 1, so it is the product of the diagonal that they leave. */
export function determinant(m: Matrix): Complex {
  requireSquare(m, 'determinant');
  const [upper, size] = [M.copy(m), m.rows];
  for (let column = 0; column < size; column++) {
    for (let row = column + 1; row < size; row++) {
      const [kept, cleared] = [column * size + column, row * size + column];
      const turn = zeroing(upper.re[kept], upper.im[kept], upper.re[cleared], upper.im[cleared]);
      turnRows(upper, column, row, turn, column);
    }
  }
  return Array.from({ length: size }, (_, k) => M.entry(upper, k, k)).reduce(C.multiply);
}

const isNearOne = (z: Complex, tolerance: number): boolean => C.abs(C.subtract(z, C.one)) <= tolerance;

/** Whether its adjoint is its inverse, within the tolerance. */
export const isUnitary = (m: Matrix, tolerance = TOLERANCE): boolean => isSquare(m) && isUnitaryMatrix(m, tolerance);

/** Whether it equals its adjoint, within the tolerance. */
export const isHermitian = (m: Matrix, tolerance = TOLERANCE): boolean =>
  isSquare(m) && M.distance(m, M.adjoint(m)) <= tolerance;

/** Whether ab = ba. */
export const commute = (a: Matrix, b: Matrix, tolerance = TOLERANCE): boolean =>
  isSquare(a) && isSquare(b) && a.rows === b.rows && M.distance(M.multiply(a, b), M.multiply(b, a)) <= tolerance;

/** Whether it commutes with its adjoint. */
export const isNormal = (m: Matrix, tolerance = TOLERANCE): boolean =>
  isSquare(m) && commute(m, M.adjoint(m), tolerance);

/** It need not be square. */
export function isDiagonal(m: Matrix, tolerance = TOLERANCE): boolean {
  requireMatrix(m);
  return M.norm(M.tabulate(m.rows, m.columns, (r, c) => (r === c ? 0 : M.entry(m, r, c)))) <= tolerance;
}

/** Real and unitary. */
export const isOrthogonal = (m: Matrix, tolerance = TOLERANCE): boolean =>
  isUnitary(m, tolerance) && Math.sqrt(m.im.reduce((sum, y) => sum + y * y, 0)) <= tolerance;

/** Unitary, with determinant 1. */
export const isSpecialUnitary = (m: Matrix, tolerance = TOLERANCE): boolean =>
  isUnitary(m, tolerance) && isNearOne(determinant(m), tolerance);

/** Orthogonal, with determinant 1. */
export const isSpecialOrthogonal = (m: Matrix, tolerance = TOLERANCE): boolean =>
  isOrthogonal(m, tolerance) && isNearOne(determinant(m), tolerance);

/** Whether a Hermitian m + shift is positive definite, which is when Cholesky's method meets only positive pivots. */
function hasCholeskyFactor(m: Matrix, shift: number): boolean {
  const { re, im, rows: size } = M.copy(m);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      const at = row * size + column;
      let [x, y] = [re[at], im[at]];
      for (let j = row * size, k = column * size; j < at; j++, k++) {
        x -= re[j] * re[k] + im[j] * im[k];
        y -= im[j] * re[k] - re[j] * im[k];
      }
      if (column < row) [re[at], im[at]] = [x / re[column * size + column], y / re[column * size + column]];
      else if (x + shift > 0) re[at] = Math.sqrt(x + shift);
      else return false;
    }
  }
  return true;
}

/** Positive semidefinite: Hermitian, with no eigenvalue below −tolerance by more than rounding. */
export const isPositive = (m: Matrix, tolerance = TOLERANCE): boolean =>
  isHermitian(m, tolerance) && hasCholeskyFactor(m, tolerance + m.rows * Number.EPSILON * (M.norm(m) || 1));

/** Positive semidefinite, with trace 1. */
export const isDensityMatrix = (m: Matrix, tolerance = TOLERANCE): boolean =>
  isSquare(m) && isNearOne(trace(m), tolerance) && isPositive(m, tolerance);
