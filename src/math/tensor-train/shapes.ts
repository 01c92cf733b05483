/** A tensor is a `Matrix` whose entries are read in order, with the last index running fastest. */
import * as M from '../matrix.js';
import type { Matrix } from '../matrix.js';
import { productOf } from '../sizes.js';

/** The same entries, not copied, in this many rows. */
export const withRows = (rows: number, { re, im }: Matrix): Matrix => ({ rows, columns: re.length / rows, re, im });

export const withColumns = (columns: number, tensor: Matrix): Matrix => withRows(tensor.re.length / columns, tensor);

/** One row, not copied. */
export const rowOf = ({ columns, re, im }: Matrix, row: number): Matrix => ({
  rows: 1,
  columns,
  re: re.subarray(row * columns, (row + 1) * columns),
  im: im.subarray(row * columns, (row + 1) * columns),
});

/** From the indices [outer, a, b, inner] to [outer, b, a, inner]. */
export function exchanged(tensor: Matrix, a: number, b: number, inner = 1): Matrix {
  if (a === 1 || b === 1) return tensor;
  const { re, im } = tensor;
  const result = M.zeros(tensor.rows, tensor.columns);
  for (let start = 0, from = 0; start < re.length; start += a * b * inner) {
    for (let i = 0; i < a; i++) {
      for (let j = 0; j < b; j++) {
        for (let to = start + (j * a + i) * inner, end = to + inner; to < end; to++, from++) {
          result.re[to] = re[from];
          result.im[to] = im[from];
        }
      }
    }
  }
  return result;
}

/** Applies a square matrix to the middle index of [outer, middle, inner]. The result has `outer` rows. */
export function actOnMiddle(operator: Matrix, tensor: Matrix, outer: number): Matrix {
  const inner = tensor.re.length / (outer * operator.columns);
  const gathered = withRows(operator.columns, exchanged(tensor, outer, operator.columns, inner));
  return withRows(outer, exchanged(M.multiply(operator, gathered), operator.rows, outer, inner));
}

/**
 * Along the train the first site is the highest digit of an index, and in a caller's list it is the lowest. For each
 * index of the first kind over these sites, this is the one of the second.
 */
export function listedIndices(sites: readonly number[], dimensions: readonly number[]): number[] {
  const strides = sites.map((_, k) => productOf(sites.slice(0, k).map((site) => dimensions[site])));
  return [...sites.keys()]
    .sort((a, b) => sites[a] - sites[b])
    .reduce(
      (indices, k) =>
        indices.flatMap((index) => Array.from({ length: dimensions[sites[k]] }, (_, v) => index + v * strides[k])),
      [0],
    );
}
