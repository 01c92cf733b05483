/** What can be read from amplitudes. Sums are in double precision and in one fixed order. */
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { maskOf, spread } from './steps.js';
import type { Amplitudes } from './storage.js';

/** For each value of the qubits, where its amplitude is among those that agree on all other qubits. */
const offsetsOf = (qubits: readonly number[]): Int32Array =>
  Int32Array.from({ length: 2 ** qubits.length }, (_, value) => 2 * spread(value, qubits));

/** Σ conj(bra[rest + left])·ket[rest + right], over the positions `rest` that have no bit of `fixed`. */
function partialInner(bra: Amplitudes, left: number, ket: Amplitudes, right: number, fixed: number): Complex {
  let [re, im] = [0, 0];
  const skipped = fixed | 1;
  for (let rest = 0; rest < ket.length; rest = ((rest | skipped) + 1) & ~skipped) {
    const ar = bra[rest + left];
    const ai = bra[rest + left + 1];
    re += ar * ket[rest + right] + ai * ket[rest + right + 1];
    im += ar * ket[rest + right + 1] - ai * ket[rest + right];
  }
  return C.of(re, im);
}

/** ⟨bra|matrix|ket⟩ */
export function overlap(bra: Amplitudes, matrix: Matrix, qubits: readonly number[], ket: Amplitudes): Complex {
  const offsets = offsetsOf(qubits);
  let sum = C.of(0);
  for (let row = 0; row < matrix.rows; row++) {
    for (let column = 0; column < matrix.rows; column++) {
      const entry = M.entry(matrix, row, column);
      if (entry.re === 0 && entry.im === 0) continue;
      sum = C.add(sum, C.multiply(entry, partialInner(bra, offsets[row], ket, offsets[column], 2 * maskOf(qubits))));
    }
  }
  return sum;
}

/** The squared norm of the part in which the qubit has this value. */
export const weightOf = (data: Amplitudes, qubit: number, value: 0 | 1): number =>
  partialInner(data, (2 * value) << qubit, data, (2 * value) << qubit, 2 << qubit).re;

export function reduced(data: Amplitudes, qubits: readonly number[]): Matrix {
  const offsets = offsetsOf(qubits);
  const size = offsets.length;
  const density = M.zeros(size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      const { re, im } = partialInner(data, offsets[column], data, offsets[row], 2 * maskOf(qubits));
      density.re[row * size + column] = density.re[column * size + row] = re;
      density.im[column * size + row] = -im;
      density.im[row * size + column] = im;
    }
  }
  return density;
}

/** Reads the qubits' value out of an index, through a table for each half of it. */
export function outcomeReader(width: number, qubits: readonly number[]): (index: number) => number {
  const half = width >> 1;
  const tableOf = (bits: number, shift: number): Int32Array =>
    Int32Array.from({ length: 2 ** bits }, (_, part) =>
      qubits.reduce((value, qubit, k) => value | ((((part << shift) >> qubit) & 1) << k), 0),
    );
  const [low, high] = [tableOf(half, 0), tableOf(width - half, half)];
  return (index) => low[index & (low.length - 1)] | high[index >> half];
}

export function marginal(data: Amplitudes, qubits: readonly number[]): Float64Array {
  const outcomeOf = outcomeReader(Math.log2(data.length) - 1, qubits);
  const weights = new Float64Array(2 ** qubits.length);
  for (let at = 0; at < data.length; at += 2) weights[outcomeOf(at >> 1)] += data[at] ** 2 + data[at + 1] ** 2;
  return weights;
}

/** The numbers in a stretch of the state whose total weight the sampler keeps. */
const STRETCH = 128;

/** Turns a uniform number in [0, 1) into an index, drawn by weight. An index of weight 0 is never drawn. */
export function indexSampler(data: Amplitudes): (uniform: number) => number {
  const before = new Float64Array(Math.ceil(data.length / STRETCH) + 1);
  for (let k = 1, at = 0, sum = 0; k < before.length; before[k++] = sum)
    for (const end = Math.min(data.length, k * STRETCH); at < end; at++) sum += data[at] * data[at];
  const total = before[before.length - 1];
  return (uniform) => {
    const goal = Math.min(uniform, 1 - Number.EPSILON) * total;
    let [low, high] = [0, before.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (before[middle] <= goal) low = middle;
      else high = middle;
    }
    // The same additions as above, so the sum passes the goal within this stretch.
    let at = low * STRETCH;
    for (let sum = before[low]; (sum += data[at] * data[at]) <= goal;) at++;
    return at >> 1;
  };
}

/** The string maps |k⟩ to factor·(−1)^|k ∧ signs|·|k ⊕ flips⟩. The masks are of positions, which are twice the indices. */
function actionOf(paulis: string, qubits: readonly number[]): { flips: number; signs: number; factor: Complex } {
  const having = (letters: string): number[] => qubits.filter((_, k) => letters.includes(paulis[k]));
  const factor = [C.of(1), C.of(0, 1), C.of(-1), C.of(0, -1)][having('Y').length % 4];
  return { flips: 2 * maskOf(having('XY')), signs: 2 * maskOf(having('YZ')), factor };
}

function signOf(bits: number): number {
  let folded = bits ^ (bits >> 16);
  folded ^= folded >> 8;
  folded ^= folded >> 4;
  return 1 - 2 * ((0x6996 >> (folded & 15)) & 1);
}

export function expectation(data: Amplitudes, paulis: string, qubits: readonly number[]): number {
  const { flips, signs, factor } = actionOf(paulis, qubits);
  let [re, im] = [0, 0];
  for (let at = 0; at < data.length; at += 2) {
    const to = at ^ flips;
    const sign = signOf(at & signs);
    re += sign * (data[to] * data[at] + data[to + 1] * data[at + 1]);
    im += sign * (data[to] * data[at + 1] - data[to + 1] * data[at]);
  }
  return factor.re * re - factor.im * im;
}

/** sum += weight·P·data */
export function addPauliImage(
  sum: Amplitudes,
  data: Amplitudes,
  weight: number,
  paulis: string,
  qubits: readonly number[],
): void {
  const { flips, signs, factor } = actionOf(paulis, qubits);
  const { re, im } = factor;
  for (let at = 0; at < data.length; at += 2) {
    const scale = weight * signOf(at & signs);
    sum[at ^ flips] += scale * (re * data[at] - im * data[at + 1]);
    sum[(at ^ flips) + 1] += scale * (re * data[at + 1] + im * data[at]);
  }
}
