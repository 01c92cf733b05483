/** Matrix product operators, by which a gate reaches distant sites without moving them. */
import * as M from '../matrix.js';
import type { Matrix } from '../matrix.js';
import { productOf } from '../sizes.js';
import { exchanged, listedIndices, withRows } from './shapes.js';
import { cut, NO_LIMITS } from './truncation.js';

/** For each site that it acts on, a tensor [left, output, input, right] with `left` rows. The outer bonds are 1. */
export type OperatorTrain = ReadonlyMap<number, Matrix>;

/** A matrix whose low digit is `sites[0]`, with its digits put in the order of the train. */
export function inTrainOrder(matrix: Matrix, sites: readonly number[], dimensions: readonly number[]): Matrix {
  const listed = listedIndices(sites, dimensions);
  return M.tabulate(matrix.rows, matrix.columns, (row, column) => M.entry(matrix, listed[row], listed[column]));
}

/** With the narrowest bonds that there are. */
export function trainOfMatrix(matrix: Matrix, sites: readonly number[], dimensions: readonly number[]): OperatorTrain {
  const cores = new Map<number, Matrix>();
  let rest = withRows(1, inTrainOrder(matrix, sites, dimensions));
  let size = productOf(sites.map((site) => dimensions[site]));
  for (const site of sites.toSorted((a, b) => a - b)) {
    const [bond, d] = [rest.rows, dimensions[site]];
    size /= d;
    const paired = withRows(bond * d * d, exchanged(rest, size, d, size));
    const { left, right } = cores.size + 1 < sites.length ? cut(paired, NO_LIMITS) : { left: paired, right: rest };
    cores.set(site, withRows(bond, left));
    rest = right;
  }
  return cores;
}

/** A sum of products, in each of which factor k acts on `sites[k]`. Its bonds are the number of terms. */
export function trainOfSum(terms: readonly (readonly Matrix[])[], sites: readonly number[]): OperatorTrain {
  const order = [...sites.keys()].sort((a, b) => sites[a] - sites[b]);
  return new Map(
    order.map((k, place) => {
      const [left, right] = [place === 0 ? 1 : terms.length, place === sites.length - 1 ? 1 : terms.length];
      const size = terms[0][k].re.length;
      const core = M.zeros(left, size * right);
      terms.forEach((factors, term) => {
        for (let entry = 0; entry < size; entry++) {
          const at = ((term % left) * size + entry) * right + (term % right);
          core.re[at] += factors[k].re[entry];
          core.im[at] += factors[k].im[entry];
        }
      });
      return [sites[k], core];
    }),
  );
}

/** The core for a site that the operator only passes. */
export function passing(bond: number, dimension: number): Matrix {
  const core = M.zeros(bond, dimension * dimension * bond);
  for (let k = 0; k < bond; k++) {
    for (let v = 0; v < dimension; v++) core.re[k * core.columns + v * (dimension + 1) * bond + k] = 1;
  }
  return core;
}

/** The site [l, d, r] under the core [a, d, d, b], as [(a l), d, (b r)]. */
export function underCore(core: Matrix, site: Matrix, d: number): Matrix {
  const [l, r, b] = [site.rows, site.columns / d, core.columns / (d * d)];
  const result = M.zeros(core.rows * l, d * b * r);
  for (let at = 0; at < core.re.length; at++) {
    const [x, y] = [core.re[at], core.im[at]];
    if (x === 0 && y === 0) continue;
    const [a, pair] = [Math.floor(at / core.columns), Math.floor(at / b) % (d * d)];
    const [output, input] = [Math.floor(pair / d), pair % d];
    for (let row = 0; row < l; row++) {
      let to = (((a * l + row) * d + output) * b + (at % b)) * r;
      for (let from = (row * d + input) * r, end = from + r; from < end; from++, to++) {
        result.re[to] += x * site.re[from] - y * site.im[from];
        result.im[to] += x * site.im[from] + y * site.re[from];
      }
    }
  }
  return result;
}
