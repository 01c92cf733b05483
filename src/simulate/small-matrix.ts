/** Matrices of operations on a few qubits. */
import { matrixOfGate } from '../circuit/operation.js';
import { composite } from '../circuit/operators/apply.js';
import type { Operator, Unitary } from '../circuit/operators/operator.js';
import { toReducedRadians } from '../math/angle.js';
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import { expandComposite } from '../synthesize/composite.js';

/** A matrix on some qubits, as one on a list of qubits that includes them. */
export function widened(matrix: Matrix, qubits: readonly number[], all: readonly number[]): Matrix {
  const places = qubits.map((qubit) => all.indexOf(qubit));
  const others = places.reduce((mask, place) => mask ^ (1 << place), 2 ** all.length - 1);
  const own = (index: number): number => places.reduce((sum, place, k) => sum | (((index >> place) & 1) << k), 0);
  return M.tabulate(2 ** all.length, 2 ** all.length, (row, column) =>
    (row ^ column) & others ? 0 : M.entry(matrix, own(row), own(column)),
  );
}

/** An operator's matrix, from its parts on any distinct qubits. */
export function operatorOn(operator: Operator, qubits: readonly number[]): Matrix {
  if (operator.kind === 'matrix') return M.fromRows(operator.rows);
  const { operations, phase } = expandComposite(composite(operator, qubits));
  return operations.reduce(
    (sofar, part) => M.multiply(widened(smallMatrix(part), part.qubits, qubits), sofar),
    M.scale(M.identity(2 ** qubits.length), C.polar(toReducedRadians(phase))),
  );
}

/** Global phase included. The operation's first qubit is the low bit. */
export const smallMatrix = (unitary: Unitary): Matrix =>
  unitary.kind === 'gate' ? matrixOfGate(unitary) : operatorOn(unitary.operator, unitary.qubits);
