/** The decompositions, for matrices from outside. */
import * as E from 'fp-ts/lib/Either.js';
import type { Failure } from '../../failure.js';
import type { Complex } from '../../math/complex.js';
import { unitarityDefect } from '../../math/eigen.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { deeplyFrozen } from '../circuit/operation.js';
import type { Parametric, PhotonicCircuit, Rows } from '../circuit/operation.js';
import { symplecticForm } from '../gaussian/linear.js';
import { rectangularMesh, triangularMesh } from './mesh.js';
import { blochMessiahOf, takagiOf, williamsonOf } from './normal-forms.js';
import type { BlochMessiah, Takagi, Williamson } from './normal-forms.js';

type Checked<A> = E.Either<Failure<'invalid-matrix'>, A>;
type MatrixLike = Matrix | Rows<Complex | number>;

const TOLERANCE = 1e-9;

const refused = (message: string): Checked<never> => E.left({ kind: 'invalid-matrix', message });

function squareMatrix(given: MatrixLike): Checked<Matrix> {
  const isSquare =
    're' in given
      ? given.rows > 0 && given.rows === given.columns
      : given.length > 0 && given.every((row) => row.length === given.length);
  if (!isSquare) return refused('the matrix must be square, with at least one row');
  const matrix = 're' in given ? given : M.fromRows(given);
  return Number.isFinite(M.norm(matrix)) ? E.right(matrix) : refused('the matrix must have finite entries');
}

const overQuadratures = (given: Rows<number>): Checked<Matrix> =>
  given.length % 2 === 0
    ? squareMatrix(given)
    : refused(`the matrix must have two rows a mode, in xxpp order, but it has ${given.length}`);

const requiring =
  (property: string, measure: string, defectOf: (matrix: Matrix) => number, scaleOf = (_: Matrix): number => 1) =>
  (matrix: Matrix): Checked<Matrix> => {
    const defect = defectOf(matrix);
    return defect <= TOLERANCE * scaleOf(matrix)
      ? E.right(matrix)
      : refused(`the matrix is not ${property}: ${measure} is ${defect.toExponential(1)}`);
  };

const unitary = requiring('unitary', '‖U†U − 1‖', unitarityDefect);
const symmetric = requiring('symmetric', '‖A − Aᵀ‖', (m) => M.distance(m, M.transpose(m)), M.norm);
const symplectic = requiring(
  'symplectic in xxpp order',
  '‖SΩSᵀ − Ω‖',
  (s) => M.distance(M.product(s, symplecticForm(s.rows / 2), M.transpose(s)), symplecticForm(s.rows / 2)),
  M.norm,
);

const meshOf = (given: MatrixLike, mesh: (unitary: Matrix) => Parametric[]): Checked<PhotonicCircuit> =>
  E.map((u: Matrix): PhotonicCircuit => deeplyFrozen({ kind: 'photonic', modes: u.rows, operations: mesh(u) }))(
    E.flatMap(squareMatrix(given), unitary),
  );

/** A rectangle of at most n(n − 1)/2 splitters between neighbours, then phases. */
export const clements = (matrix: MatrixLike): Checked<PhotonicCircuit> => meshOf(matrix, rectangularMesh);

/** A triangle of at most n(n − 1)/2 splitters between neighbours, then phases. */
export const reck = (matrix: MatrixLike): Checked<PhotonicCircuit> => meshOf(matrix, triangularMesh);

/** Of a complex symmetric matrix. */
export const takagi = (matrix: MatrixLike): Checked<Takagi> =>
  E.map(takagiOf)(E.flatMap(squareMatrix(matrix), symmetric));

/** Of a symplectic matrix in xxpp order. */
export const blochMessiah = (matrix: Rows<number>): Checked<BlochMessiah> =>
  E.map(() => blochMessiahOf(matrix))(E.flatMap(overQuadratures(matrix), symplectic));

/** Of a positive definite matrix in xxpp order. */
export const williamson = (covariance: Rows<number>): Checked<Williamson> =>
  E.flatMap(E.flatMap(overQuadratures(covariance), symmetric), () => {
    const form = williamsonOf(covariance);
    return form ? E.right(form) : refused('the matrix is not positive definite');
  });
