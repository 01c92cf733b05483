import * as E from 'fp-ts/lib/Either.js';
import { orThrow } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import type { AngleLike } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { invalid, tryApply } from './apply.js';
import type { InvalidOperator } from './apply.js';
import type { Declaration, Operator, Unitary } from './operator.js';
import { faultOfDeclaration } from './validity.js';

/** A matrix, or its rows. */
export type MatrixLike = Matrix | readonly (readonly (Complex | number)[])[];

export function matrixOperator(matrix: MatrixLike, label: string): Operator {
  const rows =
    'columns' in matrix
      ? Array.from({ length: matrix.rows }, (_, row) =>
          Array.from({ length: matrix.columns }, (_, column) => M.entry(matrix, row, column)),
        )
      : matrix;
  // JSON has no negative zero, and adding 0 removes it.
  const copy = (entry: Complex | number): Complex =>
    Object.freeze(typeof entry === 'number' ? C.of(entry + 0) : C.of(entry?.re + 0, entry?.im + 0));
  const frozen = Array.from(rows, (row) => Object.freeze(Array.from(row, copy)));
  return Object.freeze({ kind: 'matrix', label, rows: Object.freeze(frozen) });
}

/** A gate with this matrix, in which the first qubit is the low bit of an index, or why there is none. */
export const tryMatrixGate = (
  matrix: MatrixLike,
  qubits: readonly number[],
  label = 'U',
): E.Either<InvalidOperator, Unitary> => tryApply(`the matrix ${label}`, matrixOperator(matrix, label), qubits);

/** As `tryMatrixGate`, but throws a `ZxfoldError`. */
export const matrixGate = (matrix: MatrixLike, qubits: readonly number[], label?: string): Unitary =>
  orThrow(tryMatrixGate(matrix, qubits, label));

/** A Pauli string: the first letter acts on the first of `qubits`. */
export const pauli = (letters: string, qubits: readonly number[]): Unitary =>
  orThrow(tryApply(`the Pauli string "${letters}"`, { kind: 'pauli', letters }, qubits));

/** exp(-i·angle·P/2), for the Pauli string P. */
export const pauliRotation = (letters: string, angle: AngleLike, qubits: readonly number[]): Unitary =>
  orThrow(
    tryApply(`the rotation about "${letters}"`, { kind: 'pauli-rotation', letters, angle: Angles.from(angle) }, qubits),
  );

/** The options of `declare`. */
export interface DeclarationOptions {
  readonly name: string;
  /** The symbols that a call gives values, in order. The body may use no other. */
  readonly parameters?: readonly string[];
  readonly qubits: number;
  /** Gates on the wires 0 to `qubits` - 1, without conditions. */
  readonly body: Iterable<Unitary>;
  readonly phase?: AngleLike;
}

/** A named gate, or why it cannot be declared. */
export function tryDeclare(options: DeclarationOptions): E.Either<InvalidOperator, Declaration> {
  const { name, parameters = [], qubits, body, phase = Angles.zero } = options;
  const declaration: Declaration = Object.freeze({
    name,
    parameters: Object.freeze([...parameters]),
    qubits,
    body: Object.freeze([...body]),
    phase: Angles.from(phase),
  });
  const fault = faultOfDeclaration(declaration);
  return fault === undefined ? E.right(declaration) : invalid(`the declaration "${name}" ${fault}`);
}

/** As `tryDeclare`, but throws a `ZxfoldError`. */
export const declare = (options: DeclarationOptions): Declaration => orThrow(tryDeclare(options));

/** The declared gate on these qubits, with a value for each of its parameters. */
export function call(declaration: Declaration, qubits: readonly number[], params: readonly AngleLike[] = []): Unitary {
  const operator: Operator = { kind: 'call', declaration, params: Object.freeze(params.map(Angles.from)) };
  return orThrow(tryApply(declaration.name, operator, qubits));
}
