import * as O from 'fp-ts/lib/Option.js';
import { gate } from '../circuit/operation.js';
import type { Gate } from '../circuit/operation.js';
import { BitMatrix } from '../math/gf2.js';
import { Echelon } from '../math/gf2-echelon.js';
import { clearColumn, lightestRow, sumRows } from './row-additions.js';

export type RowAddition = readonly [source: number, target: number];

/**
 * Settles one qubit at a time, the cheapest first: its column is cleared, and then the rows that cancel the rest of its
 * row are added to it. The matrix must be invertible.
 */
function eliminate(original: BitMatrix): RowAddition[] {
  const matrix = original.clone();
  const size = matrix.rows;
  const { recipes, pivots } = new Echelon(matrix, size);
  // Row k of the transposed inverse says which qubits need row k of the matrix.
  const needs = new BitMatrix(size, size);
  const columnWeights = new Int32Array(size);
  const needWeights = new Int32Array(size);
  for (let k = 0; k < size; k++) {
    for (const row of recipes.onesInRow(k)) needs.flip(row, pivots[k]);
    for (const column of matrix.onesInRow(k)) columnWeights[column]++;
    needWeights[pivots[k]] = recipes.weights[k];
  }
  const additions: RowAddition[] = [];
  const addRow = (source: number, target: number): void => {
    matrix.countAddition(source, target, columnWeights);
    matrix.addRow(source, target);
    needs.countAddition(target, source, needWeights);
    needs.addRow(target, source);
    additions.push([source, target]);
  };
  const cost = (qubit: number): number =>
    columnWeights[qubit] + needWeights[qubit] + (matrix.get(qubit, qubit) ? 0 : 2);
  const open = Array.from({ length: size }, (_, qubit) => qubit);
  while (open.length > 0) {
    const qubit = open.reduce((best, next) => (cost(next) < cost(best) ? next : best));
    open.splice(open.indexOf(qubit), 1);
    if (!matrix.get(qubit, qubit)) addRow(lightestRow(matrix, matrix.onesInColumn(qubit)), qubit);
    clearColumn(matrix, matrix.onesInColumn(qubit), qubit, addRow);
    const cancelling = needs.onesInColumn(qubit).filter((row) => row !== qubit);
    if (cancelling.length > 0) addRow(sumRows(matrix, cancelling, addRow), qubit);
  }
  return additions;
}

/** Takes the addition that removes the most ones, for as long as one removes any, and eliminates what is left. Undefined if none does. */
function descend(original: BitMatrix): RowAddition[] | undefined {
  const matrix = original.clone();
  const size = matrix.rows;
  const additions: RowAddition[] = [];
  // A one on the diagonal is wanted, so it counts in favour.
  const gain = (source: number, target: number): number =>
    matrix.weights[target] -
    matrix.distance(source, target) +
    (matrix.get(source, target) ? (matrix.get(target, target) ? -2 : 2) : 0);
  const gains = new Int32Array(size * size);
  const update = (row: number): void => {
    for (let other = 0; other < size; other++) {
      if (other === row) continue;
      gains[other * size + row] = gain(other, row);
      gains[row * size + other] = gain(row, other);
    }
  };
  // Two rows that are as in the identity gain nothing from each other.
  for (let row = 0; row < size; row++) if (matrix.weights[row] > 1 || !matrix.get(row, row)) update(row);
  for (;;) {
    let best = -1;
    for (let k = 0, most = 0; k < gains.length; k++) if (gains[k] > most) most = gains[(best = k)];
    if (best < 0) return additions.length === 0 ? undefined : additions.concat(eliminate(matrix));
    const [source, target] = [Math.floor(best / size), best % size];
    matrix.addRow(source, target);
    additions.push([source, target]);
    update(target);
  }
}

/** Above this size the descent, which looks at every pair of rows for each addition, is not tried. */
const LARGEST_DESCENT = 200;

/** Few row additions that, in order, turn this invertible matrix into the identity. */
export function reduceToIdentity(matrix: BitMatrix): RowAddition[] {
  const direct = eliminate(matrix);
  if (direct.length < 3 || matrix.rows > LARGEST_DESCENT) return direct;
  const greedy = descend(matrix);
  return greedy && greedy.length < direct.length ? greedy : direct;
}

/** CNOTs that leave on qubit i the parity of the qubits j for which `rows[i][j]` is set, if that map is invertible. */
export function synthesizeParities(rows: readonly (readonly (boolean | 0 | 1)[])[]): O.Option<Gate[]> {
  if (rows.some((row) => row.length !== rows.length)) return O.none;
  const matrix = BitMatrix.tabulate(rows.length, rows.length, (row, column) => Boolean(rows[row][column]));
  if (new Echelon(matrix, rows.length).singular) return O.none;
  return O.some(
    reduceToIdentity(matrix)
      .reverse()
      .map((pair) => gate('cx', pair)),
  );
}
