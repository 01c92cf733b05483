/** Tells from its matrix whether a small unitary is a Clifford, and which. */
import { firstWires } from '../circuit/operation.js';
import type { Gate } from '../circuit/operation.js';
import * as Angles from '../math/angle.js';
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import { parity } from '../pauli/pauli-rows.js';
import { Tableau } from '../pauli/tableau.js';
import { undoClifford } from './clifford.js';

/** The most qubits of an operation that is judged by its matrix. */
export const WIDEST_JUDGED = 5;

/** A matrix of floats cannot tell an exact angle with a larger denominator from a Clifford one. */
export const FINEST_JUDGED = 2 ** 30;

/** i^turns · X^x · Z^z */
export interface Pauli {
  readonly x: number;
  readonly z: number;
  readonly turns: number;
}

const matrixOfPauli = ({ x, z, turns }: Pauli, size: number): Matrix =>
  M.tabulate(size, size, (row, column) =>
    row === (column ^ x) ? C.polar((Math.PI / 2) * (turns + 2 * parity(column & z))) : 0,
  );

function asPauli(matrix: Matrix, width: number): Pauli | undefined {
  const x = firstWires(matrix.rows).find((row) => C.abs(M.entry(matrix, row)) > 0.5) ?? 0;
  const turnsAt = (column: number): number =>
    Math.round(C.arg(M.entry(matrix, column ^ x, column)) / (Math.PI / 2)) & 3;
  const turns = turnsAt(0);
  const pauli = { x, turns, z: firstWires(width).reduce((z, k) => (turnsAt(1 << k) === turns ? z : z | (1 << k)), 0) };
  return M.distance(matrix, matrixOfPauli(pauli, matrix.rows)) <= Angles.SNAP * matrix.rows ? pauli : undefined;
}

/** U·X·U† and U·Z·U† for each qubit in turn, if all are Paulis. */
export function pauliImages(matrix: Matrix): Pauli[] | undefined {
  const width = Math.log2(matrix.rows);
  const images = firstWires(2 * width).map((row) => {
    const bit = 1 << (row >> 1);
    const generator = matrixOfPauli(
      row % 2 === 0 ? { x: bit, z: 0, turns: 0 } : { x: 0, z: bit, turns: 0 },
      matrix.rows,
    );
    return asPauli(M.product(matrix, generator, M.adjoint(matrix)), width);
  });
  return images.every((image) => image !== undefined) ? images : undefined;
}

/** Clifford gates that have these images. */
export function gatesOfImages(images: readonly Pauli[]): Gate[] {
  const width = images.length / 2;
  // A tableau holds C†·P·C, so these rows are those of the inverse, and undoing that gives the operation.
  const inverse = new Tableau(width);
  inverse.rows.bits.fill(0);
  images.forEach(({ x, z, turns }, row) => {
    inverse.rows.turn(row, turns);
    for (const k of firstWires(width)) {
      if ((x >> k) & 1) inverse.rows.flipX(row, k);
      if ((z >> k) & 1) inverse.rows.flipZ(row, k);
    }
  });
  return undoClifford(inverse);
}
