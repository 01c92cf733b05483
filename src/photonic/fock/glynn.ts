/**
 * Glynn's formula: a permanent is the mean, over signs z for the rows, of Π z · Π_columns Σ_rows z·entry. A row that
 * occurs r times takes √r times an (r+1)-th root of unity in place of r signs (Aaronson and Hance, arXiv 1212.0025).
 * That needs r + 1 terms, and keeps them as small as an amplitude, where binomial sums of signs cancel ruinously.
 */
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { base64 } from '../../math/simd/compiled/permanent.js';
import { kernel } from '../../math/simd/kernel.js';
import type { Memory } from '../../math/simd/kernel.js';

type Sum = (sums: number, columns: number, block: number, end: number, out: number) => void;

interface Kernel {
  readonly memory: Memory;
  readonly products: Sum;
  readonly productsButOne: Sum;
}

const instantiate = kernel<Kernel>(base64);
let instance: Kernel | undefined;

/** The kernel sums at least this many terms a call, from a table that stays in the first-level cache. */
const TABLE = 64;
const PAGE = 65536;

const rootOfUnity = (k: number, order: number): C.Complex =>
  k === 0 ? C.one : 2 * k === order ? C.of(-1) : C.polar((2 * Math.PI * k) / order);

/** How many terms the formula has for rows that occur this often. */
export function termsOf(repeats: readonly number[]): number {
  const orders = repeats.filter((times) => times > 0).map((times) => times + 1);
  return orders.reduce((all, order) => all * order, 1) / orders.reduce((a, b) => Math.min(a, b), orders[0] ?? 1);
}

/**
 * The permanent of `matrix` with row i taken r = `repeats[i]` times, divided by Π r!/√r^r. As a row: one value, or
 * with `butOne` one for each column, which is left out.
 */
export function glynnMean(matrix: Matrix, repeats: readonly number[], butOne: boolean): Matrix {
  const { columns, re, im } = matrix;
  const results = butOne ? columns : 1;
  // The terms are homogeneous, so the rarest row needs no phase.
  const [fixed, ...rows] = [...repeats.keys()]
    .filter((row) => repeats[row] > 0)
    .sort((a, b) => repeats[a] - repeats[b]);
  if (fixed === undefined) return M.tabulate(1, results, () => 1);
  const roots = rows.map((row) => Array.from({ length: repeats[row] + 1 }, (_, k) => rootOfUnity(k, repeats[row] + 1)));
  let [tabled, terms] = [0, 1];
  while (tabled < rows.length && terms < TABLE) terms *= roots[tabled++].length;

  const { memory, products, productsButOne } = (instance ??= instantiate());
  const [out, table, block] = [2 * columns, 2 * columns + 8 * results, 8 * (columns + 1)];
  const end = table + Math.ceil(terms / 4) * block;
  if (8 * end > memory.buffer.byteLength) memory.grow(Math.ceil((8 * end - memory.buffer.byteLength) / PAGE));
  const heap = new Float64Array(memory.buffer, 0, end).fill(0);
  const placeOf = (term: number): number => table + (term >> 2) * block + (term & 3);

  function addToSums(row: number, x: number, y: number): void {
    const size = Math.sqrt(repeats[row]);
    for (let k = 0, at = row * columns; k < columns; k++, at++) {
      heap[2 * k] += size * (x * re[at] - y * im[at]);
      heap[2 * k + 1] += size * (x * im[at] + y * re[at]);
    }
  }

  heap[table] = 1;
  for (let digit = 0, filled = 1; digit < tabled; filled *= roots[digit++].length) {
    const size = Math.sqrt(repeats[rows[digit]]);
    for (let value = roots[digit].length - 1; value >= 0; value--) {
      const { re: x, im: y } = roots[digit][value];
      for (let term = 0; term < filled; term++) {
        const from = placeOf(term);
        const to = placeOf(value * filled + term);
        const weight = heap[from] * x - heap[from + 4] * y;
        heap[to + 4] = heap[from] * y + heap[from + 4] * x;
        heap[to] = weight;
        for (let k = 8, at = rows[digit] * columns; k < block; k += 8, at++) {
          heap[to + k] = heap[from + k] + size * (x * re[at] - y * im[at]);
          heap[to + k + 4] = heap[from + k + 4] + size * (x * im[at] + y * re[at]);
        }
      }
    }
  }
  for (const row of [fixed, ...rows.slice(tabled)]) addToSums(row, 1, 0);

  // The other rows follow a modular Gray code: the digit at which a counter stops carrying moves to its next root.
  const [counter, code] = [new Int32Array(rows.length), new Int32Array(rows.length)];
  const weights = Array.from({ length: rows.length + 1 }, () => C.one);
  const total = M.zeros(1, results);
  const sum = butOne ? productsButOne : products;
  for (;;) {
    sum(0, columns, 8 * table, 8 * end, 8 * out);
    for (let k = 0, at = out; k < results; k++, at += 4) {
      const x = heap[at] + heap[at + 1];
      const y = heap[at + 2] + heap[at + 3];
      total.re[k] += x * weights[tabled].re - y * weights[tabled].im;
      total.im[k] += x * weights[tabled].im + y * weights[tabled].re;
    }
    let digit = tabled;
    while (digit < rows.length && ++counter[digit] === roots[digit].length) counter[digit++] = 0;
    if (digit === rows.length) return M.scale(total, C.of(1 / termsOf(repeats)));
    const old = roots[digit][code[digit]];
    code[digit] = (code[digit] + 1) % roots[digit].length;
    addToSums(rows[digit], roots[digit][code[digit]].re - old.re, roots[digit][code[digit]].im - old.im);
    for (; digit >= tabled; digit--) weights[digit] = C.multiply(weights[digit + 1], roots[digit][code[digit]]);
  }
}
