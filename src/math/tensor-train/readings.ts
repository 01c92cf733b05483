/** What can be read from a tensor train. A reading may move the centre, and leaves the state as it is. */
import { ZxfoldError } from '../../failure.js';
import * as C from '../complex.js';
import type { Complex } from '../complex.js';
import * as M from '../matrix.js';
import type { Matrix } from '../matrix.js';
import { qr } from '../qr.js';
import type { Random } from '../random.js';
import { productOf } from '../sizes.js';
import { svd } from '../svd.js';
import { actOnMiddle, exchanged, listedIndices, rowOf, withColumns, withRows } from './shapes.js';
import type { TensorTrain } from './train.js';
import { rankOf } from './truncation.js';

export function amplitude(train: TensorTrain, valueOn: (site: number) => number): Complex {
  let row = M.identity(1);
  train.dimensions.forEach((size, site) => {
    row = rowOf(withRows(size, M.multiply(row, train.site(site))), valueOn(site));
  });
  return M.entry(row, 0);
}

/** ⟨ψ|A⊗B⊗…|ψ⟩, where factor k acts on `sites[k]`. Only the sites from the first to the last of them are visited. */
export function expectation(train: TensorTrain, factors: readonly Matrix[], sites: readonly number[]): Complex {
  if (sites.length === 0) return C.of(train.norm ** 2);
  const [first, last] = [Math.min(...sites), Math.max(...sites)];
  const factorOn = new Map(sites.map((site, k) => [site, factors[k]]));
  train.focus(first, last);
  let overlap = M.identity(train.site(first).rows);
  for (let site = first; site <= last; site++) {
    const [tensor, factor] = [train.site(site), factorOn.get(site)];
    const ket = M.multiply(overlap, factor ? actOnMiddle(factor, tensor, tensor.rows) : tensor);
    const rows = tensor.rows * train.dimensions[site];
    overlap = M.multiply(M.adjoint(withRows(rows, tensor)), withRows(rows, ket));
  }
  return M.inner(M.identity(overlap.rows), overlap);
}

/**
 * Draws the values of the first `count` sites, each given those before it, so with no Markov chain and no bias
 * (Ferris and Vidal, arXiv 1201.3974). The array that it returns is reused.
 */
export function sampler(train: TensorTrain, count: number): (random: Random) => Int32Array {
  train.focus(0);
  const tensors = Array.from({ length: count }, (_, site) => train.site(site));
  const widest = tensors.reduce((most, { columns }) => Math.max(most, columns), 1);
  const [rowRe, rowIm, nextRe, nextIm] = [0, 1, 2, 3].map(() => new Float64Array(widest));
  const values = new Int32Array(count);
  return (random) => {
    [rowRe[0], rowIm[0]] = [1 / train.norm, 0];
    for (let site = 0; site < count; site++) {
      const { rows, columns, re, im } = tensors[site];
      const size = train.dimensions[site];
      const right = columns / size;
      // The weights add up to 1, so values after the one that is drawn need no work.
      for (let value = 0, draw = random.float(), chosen = 0; value < size; value++) {
        let weight = 0;
        for (let k = value * right, end = k + right; k < end; k++) {
          let x = 0;
          let y = 0;
          for (let row = 0, at = k; row < rows; row++, at += columns) {
            x += rowRe[row] * re[at] - rowIm[row] * im[at];
            y += rowRe[row] * im[at] + rowIm[row] * re[at];
          }
          nextRe[k] = x;
          nextIm[k] = y;
          weight += x * x + y * y;
        }
        if (weight > 0) {
          values[site] = value;
          chosen = weight;
        }
        if ((draw -= weight) >= 0 && value + 1 < size) continue;
        for (let k = 0, from = values[site] * right, factor = 1 / Math.sqrt(chosen); k < right; k++, from++) {
          rowRe[k] = factor * nextRe[from];
          rowIm[k] = factor * nextIm[from];
        }
        break;
      }
    }
    return values;
  };
}

const MOST_ENTRIES = 2 ** 24;

function requireRoom(entries: number, sites: readonly number[]): void {
  if (entries <= MOST_ENTRIES) return;
  const message = `to part ${sites.length} sites from the rest takes ${entries} numbers, and the limit is ${MOST_ENTRIES}`;
  throw new ZxfoldError({ kind: 'cannot-simulate', message });
}

/** Fewer rows with the same inner products between columns, if there can be. */
const compressed = (m: Matrix): Matrix => (m.rows > m.columns ? qr(m).r : m);

/** A weight this small is the square of rounding noise. */
const IMPOSSIBLE = 1e-30;

/** The probability of each outcome of these sites, the first being the low digit. Impossible ones cost nothing. */
export function marginal(train: TensorTrain, sites: readonly number[]): Float64Array {
  const sizes = sites.map((site) => train.dimensions[site]);
  requireRoom(productOf(sizes), sites);
  if (sites.length === 0) return Float64Array.of(1);
  const probabilities = new Float64Array(productOf(sizes));
  const strides = new Map(sites.map((site, k) => [site, productOf(sizes.slice(0, k))]));
  const [first, last] = [Math.min(...sites), Math.max(...sites)];
  train.focus(first);

  /** The rows of `behind` are the states of the bond before the site that the outcome so far leaves, as a mixture. */
  function descend(site: number, behind: Matrix, index: number): void {
    for (; site <= last && !strides.has(site); site++)
      behind = compressed(withRows(behind.rows * train.dimensions[site], M.multiply(behind, train.site(site))));
    const size = train.dimensions[site];
    const joined = M.multiply(behind, train.site(site));
    const byValue = withRows(size, exchanged(joined, behind.rows, size, joined.columns / size));
    for (let value = 0; value < size; value++) {
      const [part, next] = [rowOf(byValue, value), index + value * (strides.get(site) ?? 0)];
      const weight = M.inner(part, part).re;
      if (site === last) probabilities[next] = weight;
      else if (weight > IMPOSSIBLE) descend(site + 1, withRows(behind.rows, part), next);
    }
  }
  descend(first, M.scale(M.identity(train.site(first).rows), C.of(1 / train.norm)), 0);
  return probabilities;
}

/**
 * The state as a matrix from the other sites, in some orthonormal basis, to these. Their own basis is the train's, or
 * any that is small if `anyBasis`. The tensor on the way is [inside, outside, bond].
 */
function parted(train: TensorTrain, sites: readonly number[], anyBasis: boolean): Matrix {
  if (sites.length === 0) return M.fromRows([[train.norm]]);
  const [first, last, chosen] = [Math.min(...sites), Math.max(...sites), new Set(sites)];
  train.focus(first, last);
  let tensor = M.identity(train.site(first).rows);
  let [inside, outside] = [1, tensor.rows];
  for (let site = first; site <= last; site++) {
    const [next, size] = [train.site(site), train.dimensions[site]];
    const bond = next.columns / size;
    requireRoom(inside * outside * next.columns, sites);
    tensor = M.multiply(withColumns(next.rows, tensor), next);
    if (chosen.has(site)) {
      tensor = withRows(inside * size, exchanged(tensor, outside, size, bond));
      if (anyBasis) tensor = compressed(tensor);
      inside = tensor.rows;
    } else {
      tensor = compressed(withRows(outside * size, exchanged(tensor, inside, outside * size, bond)));
      outside = tensor.rows;
      tensor = exchanged(tensor, outside, inside, bond);
    }
  }
  return withRows(inside, tensor);
}

/**
 * A matrix F for which F·F† is the density matrix of these sites, the first being the low digit of a row. For all the
 * sites it is the state itself, as a column.
 */
export function purification(train: TensorTrain, sites: readonly number[]): Matrix {
  requireRoom(productOf(sites.map((site) => train.dimensions[site])), sites);
  const { rows, columns, re, im } = parted(train, sites, false);
  const sorted = M.zeros(rows, columns);
  listedIndices(sites, train.dimensions).forEach((listed, row) => {
    for (let k = 0; k < columns; k++) {
      sorted.re[listed * columns + k] = re[row * columns + k];
      sorted.im[listed * columns + k] = im[row * columns + k];
    }
  });
  return sorted;
}

/** The Schmidt coefficients between any sites and the rest that are not zero, largest first. */
export function schmidtValues(train: TensorTrain, sites: readonly number[]): Float64Array {
  const chosen = new Set(sites);
  const borders = [...train.dimensions.keys()].filter((k) => k > 0 && chosen.has(k) !== chosen.has(k - 1));
  if (borders.length === 0) return Float64Array.of(train.norm);
  if (borders.length === 1) train.focus(borders[0]);
  // The side that does not hold site 0 spans the borders at most as widely.
  const side = [...train.dimensions.keys()].filter((k) => chosen.has(k) !== chosen.has(0));
  const { values } = svd(borders.length === 1 ? train.site(borders[0]) : parted(train, side, true));
  return values.slice(0, rankOf(values));
}
