import type { BitMatrix } from '../math/gf2.js';

/** Adds row `source` of the matrix to row `target`, and does whatever else goes with that: it costs one CNOT. */
export type AddRow = (source: number, target: number) => void;

/** The greedy choices below compare rows pairwise, so they take this many at a time. */
const GROUP = 32;

/**
 * Of `rows`, which all have a one in some column, leaves only `root` with it. Each adds its parent in a minimum spanning
 * tree under Hamming distance, which leaves the fewest ones that one addition for each row can.
 */
export function clearColumn(matrix: BitMatrix, rows: readonly number[], root: number, addRow: AddRow): void {
  if (rows.length <= 2) {
    if (rows.length === 2) addRow(root, rows[0] + rows[1] - root);
    return;
  }
  const others = rows.filter((row) => row !== root);
  for (let start = 0; start < others.length; start += GROUP)
    addAlongTree(matrix, others.slice(start, start + GROUP), root, addRow);
}

function addAlongTree(matrix: BitMatrix, order: number[], root: number, addRow: AddRow): void {
  const parents = order.map(() => root);
  const distances = order.map((row) => matrix.distance(row, root));
  for (let joined = 0; joined < order.length; joined++) {
    let nearest = joined;
    for (let k = joined + 1; k < order.length; k++) if (distances[k] < distances[nearest]) nearest = k;
    swap(order, joined, nearest);
    swap(parents, joined, nearest);
    swap(distances, joined, nearest);
    for (let k = joined + 1; k < order.length; k++) {
      const distance = matrix.distance(order[joined], order[k]);
      if (distance >= distances[k]) continue;
      distances[k] = distance;
      parents[k] = order[joined];
    }
  }
  for (let k = order.length - 1; k >= 0; k--) addRow(parents[k], order[k]);
}

function swap(list: number[], i: number, j: number): void {
  const kept = list[i];
  list[i] = list[j];
  list[j] = kept;
}

/** Makes one of `rows` the sum of them all, and returns it. Each addition is the one that leaves the fewest ones. */
export function sumRows(matrix: BitMatrix, rows: readonly number[], addRow: AddRow): number {
  let sum = rows[0];
  for (let start = 1; start < rows.length; start += GROUP)
    sum = sumGroup(matrix, [sum].concat(rows.slice(start, start + GROUP)), addRow);
  return sum;
}

function sumGroup(matrix: BitMatrix, rows: readonly number[], addRow: AddRow): number {
  const count = rows.length;
  const { weights } = matrix;
  const distances = new Int32Array(count * count);
  const open = rows.map((_, k) => k);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < i; j++) distances[i * count + j] = distances[j * count + i] = matrix.distance(rows[i], rows[j]);
  }
  while (open.length > 1) {
    let source = 0;
    let target = 0;
    for (let i = 0, least = Infinity; i < open.length; i++) {
      for (let j = 0; j < open.length; j++) {
        const growth = distances[open[i] * count + open[j]] - weights[rows[open[i]]];
        if (i === j || growth >= least) continue;
        least = growth;
        target = open[i];
        source = open[j];
      }
    }
    addRow(rows[source], rows[target]);
    open.splice(open.indexOf(source), 1);
    for (let k = 0; k < open.length; k++) {
      const other = open[k];
      distances[target * count + other] = distances[other * count + target] = matrix.distance(
        rows[target],
        rows[other],
      );
    }
  }
  return rows[open[0]];
}

/** The row with the fewest ones. */
export function lightestRow({ weights }: BitMatrix, rows: readonly number[]): number {
  let lightest = rows[0];
  for (let k = 1; k < rows.length; k++) if (weights[rows[k]] < weights[lightest]) lightest = rows[k];
  return lightest;
}
