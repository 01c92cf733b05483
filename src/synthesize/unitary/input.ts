/** Checks on what users hand to the decompositions, which themselves assume a unitary. */
import * as E from 'fp-ts/lib/Either.js';
import { counted } from '../../failure.js';
import type { Failure } from '../../failure.js';
import type { Complex } from '../../math/complex.js';
import { isUnitaryMatrix, unitarityDefect } from '../../math/eigen.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { polished } from '../../math/polar.js';

/** A matrix, or its rows. */
export type MatrixLike = Matrix | readonly (readonly (Complex | number)[])[];

/** Why a matrix cannot be made into gates. */
export type SynthesisFailure = Failure<'invalid-matrix' | 'not-unitary' | 'invalid-argument'>;

export const refused = (kind: SynthesisFailure['kind'], message: string): E.Either<SynthesisFailure, never> =>
  E.left({ kind, message });

/** A generic unitary of this width already takes half a million CNOTs. */
export const MOST_QUBITS = 10;

export const isPowerOfTwo = (count: number): boolean => count >= 1 && 2 ** Math.round(Math.log2(count)) === count;

const isRows = (input: MatrixLike): input is Exclude<MatrixLike, Matrix> => Array.isArray(input);

function matrixFrom(input: MatrixLike): E.Either<SynthesisFailure, Matrix> {
  if (!isRows(input)) {
    const entries = input?.rows * input?.columns;
    return input?.re?.length === entries && input.im?.length === entries
      ? E.right(input)
      : refused('invalid-matrix', 'expected a matrix, or an array of rows');
  }
  const ragged = input.findIndex((row) => !Array.isArray(row) || row.length !== input[0].length);
  if (ragged >= 0) return refused('invalid-matrix', `row ${ragged} is not an array as long as the first row`);
  return E.right(M.tabulate(input.length, input[0]?.length ?? 0, (row, column) => input[row][column] ?? NaN));
}

/** The unitary nearest to the input, if that is one to within rounding, on `qubits` qubits where those are given. */
export const checkedUnitary = (input: MatrixLike, qubits?: number): E.Either<SynthesisFailure, Matrix> =>
  E.flatMap(matrixFrom(input), (m) => {
    const misshapen = (rule: string): E.Either<SynthesisFailure, never> =>
      refused('invalid-matrix', `the matrix is ${m.rows}×${m.columns}, but ${rule}`);
    if (m.rows !== m.columns) return misshapen('a unitary is square');
    if (qubits !== undefined && m.rows !== 2 ** qubits) {
      return misshapen(`a unitary on ${counted(qubits, 'qubit')} is ${2 ** qubits}×${2 ** qubits}`);
    }
    if (m.rows < 2 || !isPowerOfTwo(m.rows)) return misshapen('a unitary on n qubits has 2^n rows, and at least 2');
    if (m.rows > 2 ** MOST_QUBITS) return misshapen(`the limit is ${MOST_QUBITS} qubits`);
    const bad = m.re.findIndex((x, k) => !Number.isFinite(x) || !Number.isFinite(m.im[k]));
    if (bad >= 0) {
      const place = `row ${Math.floor(bad / m.rows)}, column ${bad % m.rows}`;
      return refused('invalid-matrix', `the entry in ${place} is not a finite number`);
    }
    if (isUnitaryMatrix(m)) return E.right(polished(m));
    const defect = unitarityDefect(m).toExponential(1);
    return refused('not-unitary', `the matrix is not unitary: ‖U†U − 1‖ is ${defect}, and may be 1e-9 at most`);
  });
