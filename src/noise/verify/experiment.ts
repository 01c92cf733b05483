/** From the difference of two Choi matrices to an experiment that tells the channels apart. */
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { parity } from '../../pauli/pauli-rows.js';

/** Letter k of each is for input k, or output k. */
export interface Experiment {
  /** Of `01+-rl`. */
  readonly prepare: readonly string[];
  /** Of `IXYZ`. */
  readonly measure: readonly string[];
  readonly expectations: readonly [number, number];
}

/** tr(P·J) for every Pauli P. Qubit k of P is I, X, Y or Z as bits k of the row and column are 00, 01, 10 or 11. */
function pauliCoefficients(choi: Matrix): Float64Array {
  const { re, im, rows: size } = M.copy(choi);
  for (let right = 1; right < size; right *= 2) {
    const down = right * size;
    for (let i = 0; i < re.length; i++) {
      if (i & (right | down)) continue;
      const [x, y, z] = [i | right, i | down, i | right | down];
      [re[i], re[z], im[i], im[z]] = [re[i] + re[z], re[i] - re[z], im[i] + im[z], im[i] - im[z]];
      [re[x], im[x], re[y], im[y]] = [re[x] + re[y], im[x] + im[y], im[y] - im[x], re[x] - re[y]];
    }
  }
  return re;
}

/** A Choi matrix holds the transpose of the input, which swaps the eigenstates of Y. */
const EIGENSTATES = ['01', '+-', 'lr', '01'];

/**
 * Takes the Paulis, one in and one out, on which the channels differ most. The one that goes in is a signed sum of its
 * product eigenstates, so one of those shows at least as much.
 */
export function bestExperiment(chois: readonly [Matrix, Matrix], inputs: number): Experiment {
  const [a, b] = chois.map(pauliCoefficients);
  const size = chois[0].rows;
  let best = 0;
  for (let k = 1; k < a.length; k++) if (Math.abs(a[k] - b[k]) > Math.abs(a[best] - b[best]) + 1e-13) best = k;
  const [row, column] = [Math.floor(best / size), best % size];
  const letterAt = (k: number): number => 2 * ((row >> k) & 1) + ((column >> k) & 1);
  const [subsets, mask] = [[...Array(2 ** inputs).keys()], 2 ** inputs - 1];
  const idle = ~(row | column) & mask;
  const expectation = (coefficients: Float64Array, signs: number): number =>
    subsets.reduce((sum, subset) => {
      const within = (bits: number): number => (bits | idle) & (subset | ~mask);
      return sum + (parity(subset & signs) ? -1 : 1) * coefficients[within(row) * size + within(column)];
    }, 0) / subsets.length;
  const gap = (signs: number): number => Math.abs(expectation(a, signs) - expectation(b, signs));
  const signs = subsets.reduce((found, other) => (gap(other) > gap(found) + 1e-13 ? other : found));
  return {
    prepare: Array.from({ length: inputs }, (_, k) => EIGENSTATES[letterAt(k)][(signs >> k) & 1]),
    measure: Array.from({ length: Math.log2(size) - inputs }, (_, k) => 'IXYZ'[letterAt(inputs + k)]),
    expectations: [expectation(a, signs), expectation(b, signs)],
  };
}
