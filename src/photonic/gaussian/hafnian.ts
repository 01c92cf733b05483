import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { base64 } from '../../math/simd/compiled/hafnian.js';
import { kernel } from '../../math/simd/kernel.js';
import type { Memory } from '../../math/simd/kernel.js';
import { tooLarge } from './mixture.js';

/** Hours of it. */
const MOST_WORK = 2e13;
const MOST_ORDER = 2 ** 16;

type Addresses = Readonly<Record<'matrix' | 'loops' | 'variables' | 'results', { readonly value: number }>>;

interface Kernel extends Addresses {
  readonly memory: Memory;
  prepare(rows: number, degree: number): void;
  characteristic(degree: number): void;
  walks(degree: number): void;
}

const instantiate = kernel<Kernel>(base64);
let instance: Kernel | undefined;

/** The row that makes an odd order even: it has a loop of weight 1, and no other edge. */
const SPARE = -1;

interface Edge {
  readonly ends: readonly [number, number];
  readonly count: number;
}

/** Pairs the rows up in few kinds of edge, the rarest first (Bulmer et al., arXiv:2108.01622). */
function pairUp(repeats: readonly number[]): Edge[] {
  let left = repeats.map((count, row) => ({ count, row }));
  const edges: Edge[] = [];
  if (repeats.reduce((a, b) => a + b, 0) % 2 === 1) left.push({ count: 1, row: SPARE });
  for (;;) {
    left = left.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count);
    if (left.length === 0) return edges.sort((a, b) => a.count - b.count);
    const [first] = left;
    const second = left.length === 1 || first.count > 2 * left[1].count ? first : left[1];
    const count = second === first ? Math.floor(first.count / 2) : second.count;
    edges.push({ ends: [first.row, second.row], count });
    first.count -= count;
    second.count -= count;
  }
}

const termsFor = (counts: readonly number[]): number =>
  counts.slice(1).reduce((terms, count) => terms * (count + 1), 1);

export function logFactorial(n: number): number {
  let sum = 0;
  for (let k = 2; k <= n; k++) sum += Math.log(k);
  return sum;
}

/** Factors for the rows, and with them the columns, that bring the sum of each near 1, so that no row drowns another. */
function balance(a: Matrix, loops: Matrix, counts: readonly number[]): Float64Array {
  const sizes = a.re.map((re, k) => Math.abs(re) + Math.abs(a.im[k]));
  const factors = new Float64Array(a.rows).fill(1);
  for (let sweep = 0; sweep < 6; sweep++) {
    for (let row = 0; row < a.rows; row++) {
      let sum = Math.abs(loops.re[row]) + Math.abs(loops.im[row]);
      for (let k = 0; k < a.rows; k++) sum += sizes[row * a.rows + k] * factors[k] * counts[k];
      if (sum > 1e-150) factors[row] = Math.sqrt(factors[row] / sum);
    }
  }
  return factors;
}

/** Newton's identities: the traces tr Bᵏ, from the coefficients of det(1 − λB) at `from`, which has this order. */
function powerTraces(cells: Float64Array, from: number, order: number, traces: Float64Array): void {
  for (let k = 1; 2 * k < traces.length; k++) {
    let re = k <= order ? -k * cells[from + 2 * k] : 0;
    let im = k <= order ? -k * cells[from + 2 * k + 1] : 0;
    for (let j = 1; j < k && j <= order; j++) {
      const c = from + 2 * j;
      const t = 2 * (k - j);
      re -= cells[c] * traces[t] - cells[c + 1] * traces[t + 1];
      im -= cells[c] * traces[t + 1] + cells[c + 1] * traces[t];
    }
    traces[2 * k] = re;
    traces[2 * k + 1] = im;
  }
}

/** The last coefficient of exp(Σ tₖλᵏ/2k). */
function exponentiate(traces: Float64Array, series: Float64Array): Complex {
  series[0] = 1;
  for (let k = 2; k < series.length; k += 2) {
    let re = 0;
    let im = 0;
    for (let j = 2; j <= k; j += 2) {
      re += traces[j] * series[k - j] - traces[j + 1] * series[k - j + 1];
      im += traces[j] * series[k - j + 1] + traces[j + 1] * series[k - j];
    }
    series[k] = re / k;
    series[k + 1] = im / k;
  }
  return C.of(series[series.length - 2], series[series.length - 1]);
}

/**
 * The coefficient of Π x^count in det(1 − XA)^(−1/2)·exp(vᵀX(1 − AX)⁻¹v/2), by power traces (Björklund, Gupt and
 * Quesada, arXiv:1805.12498). Each x runs over the roots of unity of order count + 1, which cancel far less than
 * finite differences do. The terms of one degree are homogeneous, so the rarest edge can stay at 1.
 */
function sieve(a: Matrix, loops: Matrix, counts: readonly number[]): Complex {
  const degree = counts.reduce((sum, count) => sum + count, 0);
  const terms = termsFor(counts);
  const wasm = (instance ??= instantiate());
  wasm.prepare(a.rows, degree);
  const cells = new Float64Array(wasm.memory.buffer);
  const write = (address: number, { re, im }: Matrix): void =>
    re.forEach((x, k) => {
      cells[address / 8 + 2 * k] = x;
      cells[address / 8 + 2 * k + 1] = im[k];
    });
  write(wasm.matrix.value, a);
  write(wasm.loops.value, loops);
  const [variables, results] = [wasm.variables.value / 8, wasm.results.value / 8];
  const looped = M.norm(loops) > 0;
  const roots = counts.map((count) =>
    Array.from({ length: count + 1 }, (_, k) => C.polar((2 * Math.PI * k) / (count + 1))),
  );
  const [traces, series] = [new Float64Array(2 * degree + 2), new Float64Array(2 * degree + 2)];
  let sum = C.zero;
  for (let term = 0; term < terms; term++) {
    // At these roots x^(−count) is x.
    let weight = C.one;
    for (let edge = 0, rest = term; edge < counts.length; edge++) {
      const choices = edge === 0 ? 1 : roots[edge].length;
      const x = roots[edge][rest % choices];
      rest = Math.floor(rest / choices);
      cells[variables + 2 * edge] = x.re;
      cells[variables + 2 * edge + 1] = x.im;
      weight = C.multiply(weight, x);
    }
    wasm.characteristic(degree);
    powerTraces(cells, results, a.rows, traces);
    if (looped) {
      wasm.walks(degree);
      for (let k = 2; k < traces.length; k++) traces[k] += (k >> 1) * cells[results + k];
    }
    sum = C.add(sum, C.multiply(weight, exponentiate(traces, series)));
  }
  return C.scale(sum, 1 / terms);
}

/**
 * e^logScale times the loop hafnian of a symmetric matrix whose row and column k appear repeats[k] times, with the
 * column `loops` on the diagonal. The scale goes in before anything can overflow.
 */
export function repeatedHafnian(a: Matrix, loops: Matrix, repeats: readonly number[], logScale = 0): Complex {
  const edges = pairUp(repeats);
  if (edges.length === 0) return C.of(Math.exp(logScale));
  const rows = edges.flatMap(({ ends }) => ends);
  if (rows.includes(SPARE) && M.norm(loops) === 0) return C.zero;
  const counts = edges.map(({ count }) => count);
  const { length } = rows;
  const order = 2 * counts.reduce((sum, count) => sum + count, 0);
  if (order > MOST_ORDER || termsFor(counts) * (length ** 3 + order ** 2) > MOST_WORK)
    tooLarge(`a hafnian of order ${order} takes too many steps`);
  const [paired, pairedLoops] = [M.zeros(length), M.zeros(length, 1)];
  rows.forEach((row, i) => {
    pairedLoops.re[i] = row === SPARE ? 1 : loops.re[row];
    if (row === SPARE) return;
    pairedLoops.im[i] = loops.im[row];
    rows.forEach((column, j) => {
      // The diagonal joins two copies of a row, so it plays no part where there is one.
      if (column === SPARE || (column === row && repeats[row] === 1)) return;
      paired.re[i * length + j] = a.re[row * a.rows + column];
      paired.im[i * length + j] = a.im[row * a.rows + column];
    });
  });
  const copies = rows.map((_, i) => counts[i >> 1]);
  const factors = balance(paired, pairedLoops, copies).map((factor, i) => factor * copies[i] ** 0.5);
  let log = counts.reduce((sum, count) => sum + logFactorial(count), logScale);
  factors.forEach((factor, i) => {
    log -= copies[i] * Math.log(factor);
    pairedLoops.re[i] *= factor;
    pairedLoops.im[i] *= factor;
    for (let j = 0; j < length; j++) {
      paired.re[i * length + j] *= factor * factors[j];
      paired.im[i * length + j] *= factor * factors[j];
    }
  });
  const half = Math.exp(log / 2);
  return C.scale(C.scale(sieve(paired, pairedLoops, counts), half), half);
}
