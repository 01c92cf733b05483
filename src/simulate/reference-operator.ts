/** The judge of operators. It follows their definitions as written, and knows nothing of their canonical form. */
import { definitionOf } from '../circuit/gate-table.js';
import { CUT } from '../circuit/operators/branch.js';
import type { Declaration, Operator } from '../circuit/operators/operator.js';
import { mapOperatorAngles, operatorOf, widthOf } from '../circuit/operators/structure.js';
import { controlled, pauliX, pauliY, pauliZ, rotation } from '../circuit/gate-matrices.js';
import { ZxfoldError } from '../failure.js';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import * as Q from '../math/rational.js';
import type { Rational } from '../math/rational.js';
import { eigenvectors } from './reference-eigenvectors.js';

const WIDEST = 11;

/** Beyond this, rounding errors grow larger than the differences that a judge has to see. */
const LARGEST_EXPONENT = 1e7;

function refuse(message: string): never {
  throw new ZxfoldError({ kind: 'cannot-simulate', message });
}

const sideBySide = (factors: readonly Matrix[]): Matrix => factors.reduce((low, high) => M.kronecker(high, low));

const pauliMatrix = (letters: string): Matrix =>
  sideBySide(Array.from(letters, (letter) => ({ X: pauliX(), Y: pauliY(), Z: pauliZ() })[letter] ?? M.identity(2)));

/** The matrix on these of `width` qubits, and the identity on the rest. */
function widened(matrix: Matrix, qubits: readonly number[], width: number): Matrix {
  const mask = qubits.reduce((bits, qubit) => bits | (1 << qubit), 0);
  const inside = (index: number): number => qubits.reduce((bits, qubit, k) => bits | (((index >> qubit) & 1) << k), 0);
  return M.tabulate(2 ** width, 2 ** width, (row, column) =>
    (row ^ column) & ~mask ? 0 : M.entry(matrix, inside(row), inside(column)),
  );
}

function wholePower(matrix: Matrix, exponent: number): Matrix {
  if (exponent <= 0) return exponent === 0 ? M.identity(matrix.rows) : wholePower(M.adjoint(matrix), -exponent);
  const squares = wholePower(M.multiply(matrix, matrix), Math.floor(exponent / 2));
  return exponent % 2 === 0 ? squares : M.multiply(matrix, squares);
}

function principalPower(matrix: Matrix, fraction: Rational): Matrix {
  const exponent = Q.toNumber(fraction);
  if (Math.abs(exponent) > LARGEST_EXPONENT) refuse(`the power ${exponent} is too large to compute in floats`);
  if (Number.isInteger(exponent)) return wholePower(matrix, exponent);
  const vectors = eigenvectors(matrix);
  const values = M.multiply(M.adjoint(vectors), M.multiply(matrix, vectors));
  const powers = Array.from({ length: matrix.rows }, (_, k) => {
    const phase = C.arg(M.entry(values, k, k));
    return C.polar(exponent * (phase <= CUT - Math.PI ? phase + 2 * Math.PI : phase));
  });
  return M.multiply(vectors, M.multiply(M.diagonal(powers), M.adjoint(vectors)));
}

/** The matrices of the calls met so far, by declaration and by arguments. */
type Calls = Map<Declaration, Map<string, Matrix>>;

function callMatrix(declaration: Declaration, params: readonly Angle[], calls: Calls): Matrix {
  const { parameters, qubits, body, phase } = declaration;
  const known = calls.get(declaration) ?? new Map<string, Matrix>();
  const key = params.map((angle) => Angles.format(angle)).join();
  const values = Object.fromEntries(parameters.map((name, k) => [name, params[k]]));
  const bound = (angle: Angle): Angle => Angles.bind(angle, values);
  const matrix =
    known.get(key) ??
    body.reduce(
      (before, part) => {
        const own = matrixOf(mapOperatorAngles(operatorOf(part), bound), calls);
        return M.multiply(widened(own, part.qubits, qubits), before);
      },
      M.scale(M.identity(2 ** qubits), C.polar(Angles.toReducedRadians(bound(phase)))),
    );
  calls.set(declaration, known.set(key, matrix));
  return matrix;
}

function matrixOf(operator: Operator, calls: Calls): Matrix {
  switch (operator.kind) {
    case 'table':
      return definitionOf(operator.name).matrix(...operator.params.map(Angles.toReducedRadians));
    case 'matrix':
      return M.fromRows(operator.rows);
    case 'pauli':
      return pauliMatrix(operator.letters);
    case 'pauli-rotation':
      return rotation(pauliMatrix(operator.letters), Angles.toReducedRadians(operator.angle));
    case 'call':
      return callMatrix(operator.declaration, operator.params, calls);
    case 'control':
      return controlled(matrixOf(operator.base, calls), operator.count);
    case 'power':
      return principalPower(matrixOf(operator.base, calls), operator.exponent);
    case 'inverse':
      return M.adjoint(matrixOf(operator.base, calls));
    case 'parallel':
      return sideBySide(Array<Matrix>(operator.count).fill(matrixOf(operator.base, calls)));
  }
}

/** The operator's matrix, global phase included. Its first qubit is the low bit of an index. */
export function operatorMatrix(operator: Operator): Matrix {
  const width = widthOf(operator);
  if (width > WIDEST) refuse(`an operator on ${width} qubits is too wide for a matrix, where the limit is ${WIDEST}`);
  return matrixOf(operator, new Map());
}
