import { counted } from '../../failure.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';

/** The most qubits of a gate from a matrix, or of an operator whose root is taken numerically. */
export const WIDEST_MATRIX = 8;

/** How far an entry of U†U may be from that of the identity. */
const TOLERANCE = 1e-10;

/** Why these rows are not the matrix of a gate, as the rest of a sentence that starts with its name. */
export function faultOfMatrix(rows: readonly (readonly Complex[])[]): string | undefined {
  const size = rows.length;
  const ragged = rows.findIndex((row) => row.length !== size);
  if (ragged >= 0) {
    return `is not square: it has ${counted(size, 'row')}, and row ${ragged} has ${counted(rows[ragged].length, 'column')}`;
  }
  if (size < 2 || (size & (size - 1)) !== 0) return `is ${size}×${size}, but a gate on n qubits is 2^n×2^n, with n ≥ 1`;
  if (size > 2 ** WIDEST_MATRIX) return `is a matrix on ${Math.log2(size)} qubits, and the limit is ${WIDEST_MATRIX}`;
  for (const [index, row] of rows.entries()) {
    const column = row.findIndex(({ re, im }) => !Number.isFinite(re) || !Number.isFinite(im));
    if (column >= 0) return `has an entry that is not a finite number, in row ${index} and column ${column}`;
  }
  const matrix = M.fromRows(rows);
  const gram = M.multiply(M.adjoint(matrix), matrix);
  for (let k = 0; k < size * size; k++) {
    const [row, column] = [Math.floor(k / size), k % size];
    const error = Math.hypot(gram.re[k] - Number(row === column), gram.im[k]);
    if (error <= TOLERANCE) continue;
    const cause =
      row === column ? `column ${column} does not have length 1` : `columns ${row} and ${column} are not orthogonal`;
    return `is not unitary: ${cause} (off by ${error.toExponential(1)}, and the tolerance is ${TOLERANCE})`;
  }
  return undefined;
}
