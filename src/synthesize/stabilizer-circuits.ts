/** Clifford and CNOT circuits from descriptions that come from outside, and so are checked. */
import * as E from 'fp-ts/lib/Either.js';
import * as O from 'fp-ts/lib/Option.js';
import { circuit } from '../circuit/circuit.js';
import type { Circuit } from '../circuit/circuit.js';
import { isPlainGate, nameOf } from '../circuit/operation.js';
import type { Gate } from '../circuit/operation.js';
import { primitiveTemplate } from '../circuit/primitives.js';
import { counted } from '../failure.js';
import type { Failure } from '../failure.js';
import { isClifford } from '../math/angle.js';
import { PauliRows } from '../pauli/pauli-rows.js';
import { xRow, zRow } from '../pauli/tableau.js';
import { flatUnitary } from './flatten.js';
import { greedyClifford, imagesUnder } from './greedy-clifford.js';
import { synthesizeParities } from './parity.js';

/** A Clifford C, as C·X·C† and C·Z·C† for each qubit: strings such as `-XIZ`, whose last letter is qubit 0. */
export interface PauliImages {
  readonly x: readonly string[];
  readonly z: readonly string[];
}

/** Why a circuit has no tableau. */
export type NotClifford = Failure<'not-clifford' | 'not-unitary' | 'cannot-flatten'>;

/** The images are those of no Clifford. */
export type InvalidTableau = Failure<'invalid-tableau'>;

const isCliffordGate = ({ name, params }: Gate): boolean =>
  primitiveTemplate(name, params).gates.every((part) => part.params.every(isClifford));

function rowsOfCircuit(clifford: Circuit): E.Either<NotClifford, PauliRows> {
  const flat = flatUnitary(clifford, 'tableau');
  if (E.isLeft(flat)) return flat;
  const { qubits, operations } = flat.right;
  const index = operations.findIndex((operation) => isPlainGate(operation) && !isCliffordGate(operation));
  if (index < 0) return E.right(imagesUnder(qubits, operations.filter(isPlainGate)));
  const place = `operation ${index}${operations === clifford.operations ? '' : ' of the flattened circuit'}`;
  return E.left({ kind: 'not-clifford', message: `${place}: ${nameOf(operations[index])} is not a Clifford gate` });
}

function rowsOfImages({ x, z }: PauliImages): E.Either<InvalidTableau, PauliRows> {
  const refuse = (message: string): E.Either<InvalidTableau, never> => E.left({ kind: 'invalid-tableau', message });
  const qubits = x.length;
  if (z.length !== qubits)
    return refuse(`x has ${counted(qubits, 'image')} and z has ${z.length}: give one for each qubit`);
  const rows = new PauliRows(qubits, 2 * qubits);
  const label = (row: number): string => `${row % 2 === 0 ? 'x' : 'z'}[${row >> 1}]`;
  for (let row = 0; row < rows.length; row++) {
    const text = (row % 2 === 0 ? x : z)[row >> 1];
    const letters = /^[+-]?([IXYZ]*)$/.exec(text)?.[1];
    if (letters?.length !== qubits) {
      return refuse(
        `${label(row)} must be an optional sign and ${counted(qubits, 'letter')} of IXYZ, not ${JSON.stringify(text)}`,
      );
    }
    if (text.startsWith('-')) rows.turn(row, 2);
    for (let qubit = 0; qubit < qubits; qubit++) {
      const letter = letters[qubits - 1 - qubit];
      if (letter === 'X' || letter === 'Y') rows.flipX(row, qubit);
      if (letter === 'Z' || letter === 'Y') rows.flipZ(row, qubit);
      if (letter === 'Y') rows.turn(row, 1);
    }
    for (let earlier = 0; earlier < row; earlier++) {
      const partners = earlier >> 1 === row >> 1;
      if (rows.anticommutes(row, rows, earlier) === partners) continue;
      return refuse(
        `${label(earlier)} and ${label(row)} must ${partners ? 'anticommute' : 'commute'}, as the Paulis that they come from do`,
      );
    }
  }
  return E.right(rows);
}

/** What a circuit of Clifford gates does to X and Z on each qubit. */
export const pauliImages = (clifford: Circuit): E.Either<NotClifford, PauliImages> =>
  E.map((rows: PauliRows) => {
    const qubits = [...Array(rows.qubits).keys()];
    return { x: qubits.map((qubit) => rows.format(xRow(qubit))), z: qubits.map((qubit) => rows.format(zRow(qubit))) };
  })(rowsOfCircuit(clifford));

/** The Clifford, up to global phase, as Paulis, `h`, `s`, `sx` and few `cx`. A circuit keeps its registers. */
export function synthesizeClifford(clifford: Circuit | PauliImages): E.Either<NotClifford | InvalidTableau, Circuit> {
  const given = 'operations' in clifford;
  const rows: E.Either<NotClifford | InvalidTableau, PauliRows> = given
    ? rowsOfCircuit(clifford)
    : rowsOfImages(clifford);
  if (E.isLeft(rows)) return rows;
  const shape = given ? { qubits: clifford.quantumRegisters, bits: clifford.classicalRegisters } : rows.right.qubits;
  return E.right(circuit(shape, greedyClifford(rows.right)));
}

/** A circuit of few `cx` that leaves on qubit i the parity of the qubits j for which `rows[i][j]` is set. */
export function synthesizeCnots(
  rows: readonly (readonly (boolean | number)[])[],
): E.Either<Failure<'invalid-matrix' | 'singular-matrix'>, Circuit> {
  for (const [index, row] of rows.entries()) {
    const column = row.findIndex((entry) => ![0, 1, false, true].includes(entry));
    if (row.length === rows.length && column < 0) continue;
    const message =
      column < 0
        ? `the matrix must be square, but it has ${counted(rows.length, 'row')} and row ${index} has ${counted(row.length, 'column')}`
        : `row ${index}, column ${column} must be 0 or 1, not ${row[column]}`;
    return E.left({ kind: 'invalid-matrix', message });
  }
  const gates = synthesizeParities(rows.map((row) => row.map(Boolean)));
  if (O.isSome(gates)) return E.right(circuit(rows.length, gates.value));
  return E.left({
    kind: 'singular-matrix',
    message: 'the matrix is singular modulo 2, and every circuit can be undone',
  });
}
