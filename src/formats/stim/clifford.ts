/** Finds Stim's gates for a unitary operation, if it is a Clifford. */
import { circuit } from '../../circuit/circuit.js';
import { gate, onQubits } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { parity } from '../../pauli/pauli-rows.js';
import { Tableau } from '../../pauli/tableau.js';
import { unitaryOf } from '../../simulate/reference.js';
import { undoClifford } from '../../synthesize/clifford.js';
import { UNITARIES, widthOf } from './gates.js';

/** One of Stim's gates, on places among the operation's qubits. */
export type Step = readonly [name: string, places: readonly number[]];

/** The most qubits of an operation that is judged by its matrix. */
export const WIDEST_JUDGED = 5;

/** i^turns · X^x · Z^z */
interface Pauli {
  readonly x: number;
  readonly z: number;
  readonly turns: number;
}

const range = (count: number): number[] => [...Array(count).keys()];

const matrixOfPauli = ({ x, z, turns }: Pauli, size: number): Matrix =>
  M.tabulate(size, size, (row, column) =>
    row === (column ^ x) ? C.polar((Math.PI / 2) * (turns + 2 * parity(column & z))) : 0,
  );

function asPauli(matrix: Matrix, width: number): Pauli | undefined {
  const x = range(matrix.rows).find((row) => C.abs(M.entry(matrix, row)) > 0.5) ?? 0;
  const turnsAt = (column: number): number =>
    Math.round(C.arg(M.entry(matrix, column ^ x, column)) / (Math.PI / 2)) & 3;
  const turns = turnsAt(0);
  const pauli = { x, turns, z: range(width).reduce((z, k) => (turnsAt(1 << k) === turns ? z : z | (1 << k)), 0) };
  return M.distance(matrix, matrixOfPauli(pauli, matrix.rows)) <= Angles.SNAP * matrix.rows ? pauli : undefined;
}

/** U·X·U† and U·Z·U† for each qubit in turn, if all are Paulis. */
function imagesOf(operations: readonly Operation[], width: number): Pauli[] | undefined {
  const matrix = unitaryOf(circuit(width, operations));
  const images = range(2 * width).map((row) => {
    const bit = 1 << (row >> 1);
    const generator = matrixOfPauli(
      row % 2 === 0 ? { x: bit, z: 0, turns: 0 } : { x: 0, z: bit, turns: 0 },
      matrix.rows,
    );
    return asPauli(M.product(matrix, generator, M.adjoint(matrix)), width);
  });
  return images.every((image) => image !== undefined) ? images : undefined;
}

let names: ReadonlyMap<string, string> | undefined;

function nameOfImages(images: readonly Pauli[]): string | undefined {
  names ??= new Map([...UNITARIES].map(([name, steps]) => [JSON.stringify(imagesOf(steps, widthOf(steps))), name]));
  return names.get(JSON.stringify(images));
}

/** A Pauli changes only signs. It is spelt as such, since a measurement can control nothing else. */
function pauliSteps(images: readonly Pauli[]): Step[] | undefined {
  const moved = ({ x, z }: Pauli, row: number): boolean => (row % 2 === 0 ? z : x) !== 0 || (x | z) !== 1 << (row >> 1);
  if (images.some(moved)) return undefined;
  return range(images.length / 2).map((k) => ['IZXY'[images[2 * k].turns / 2 + images[2 * k + 1].turns], [k]]);
}

function synthesized(images: readonly Pauli[], width: number): Gate[] {
  // A tableau holds C†·P·C, so these rows are those of the inverse, and undoing that gives the operation.
  const inverse = new Tableau(width);
  inverse.rows.bits.fill(0);
  images.forEach(({ x, z, turns }, row) => {
    inverse.rows.turn(row, turns);
    for (const k of range(width)) {
      if ((x >> k) & 1) inverse.rows.flipX(row, k);
      if ((z >> k) & 1) inverse.rows.flipZ(row, k);
    }
  });
  return undoClifford(inverse);
}

/** Stim's gates for an unconditional operation with no symbols, up to global phase: one gate wherever Stim has it. */
export function cliffordSteps(operation: Operation): Step[] | undefined {
  const width = operation.qubits.length;
  const images = imagesOf([onQubits(range(width), operation)], width);
  if (!images) return undefined;
  const name = nameOfImages(images);
  if (name) return [[name, range(width)]];
  return (
    pauliSteps(images) ??
    synthesized(images, width).flatMap(({ name, qubits }) =>
      (cliffordSteps(gate(name, qubits)) ?? []).map(([part]): Step => [part, qubits]),
    )
  );
}
