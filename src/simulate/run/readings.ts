/** What can be read off a state, by whichever members its method offers. */
import { range } from '../../circuit/build/ranges.js';
import { cannotSimulate } from '../../failure.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { svd } from '../../math/svd.js';
import type { Need } from './choice.js';
import type { State } from './engine.js';
import type { Branch } from './branch.js';

export const needs = {
  vector: { what: 'a state vector', anyOf: ['vector'] },
  amplitude: { what: 'amplitudes', anyOf: ['amplitude'] },
  density: { what: 'a density matrix', anyOf: ['reduced'] },
  entropy: { what: 'an entropy', anyOf: ['flatEntropy', 'schmidt', 'reduced'] },
  rank: { what: 'a Schmidt rank', anyOf: ['flatEntropy', 'schmidt', 'vector'] },
  preparation: { what: 'the state that initialize prepares', anyOf: ['applyMatrix'] },
} as const satisfies Record<string, Need>;

const lacking = ({ what }: Need): never => cannotSimulate(`this method cannot give ${what}`);

export function vectorOf({ state, radians }: Branch): Matrix {
  const vector = state.vector?.() ?? lacking(needs.vector);
  const { re, im } = vector;
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  // In place, since a second copy may not fit.
  for (let k = 0; radians !== 0 && k < re.length; k++) {
    const real = re[k] * cos - im[k] * sin;
    im[k] = re[k] * sin + im[k] * cos;
    re[k] = real;
  }
  return vector;
}

export const amplitudeOf = ({ state, radians }: Branch, index: bigint): Complex =>
  C.multiply(state.amplitude?.(index) ?? lacking(needs.amplitude), C.polar(radians));

export const densityOf = (state: State, qubits: readonly number[]): Matrix =>
  state.reduced?.(qubits) ?? lacking(needs.density);

/** A decomposition of a larger matrix takes minutes. */
const WIDEST_CUT = 10;

/** The eigenvalues of the state of these qubits. */
function spectrumOf(state: State, qubits: readonly number[], width: number): Float64Array {
  const inside = new Set(qubits);
  const others = range(width).filter((qubit) => !inside.has(qubit));
  const side = !state.applyKraus && others.length < qubits.length ? others : qubits;
  if (side.length === 0) return Float64Array.of(1);
  const coefficients = state.schmidt?.(qubits);
  if (coefficients) return coefficients.map((x) => x * x);
  if (side.length > WIDEST_CUT) cannotSimulate(`this cut has ${side.length} qubits, and the limit is ${WIDEST_CUT}`);
  return svd(densityOf(state, side)).values;
}

/** Von Neumann's, in bits. */
export const entropyOf = (state: State, qubits: readonly number[], width: number, negligible: number): number =>
  state.flatEntropy?.(qubits) ??
  Math.max(
    0,
    spectrumOf(state, qubits, width).reduce((sum, p) => (p > negligible ? sum - p * Math.log2(p) : sum), 0),
  );

export const schmidtRankOf = (state: State, qubits: readonly number[], width: number, negligible: number): number =>
  state.flatEntropy
    ? 2 ** state.flatEntropy(qubits)
    : spectrumOf(state, qubits, width).filter((p) => p > 10 * negligible).length;

/** The widest bond of the chain 0, 1, 2, …: as it is stored, or as narrow as it could be. */
export const bondDimensionOf = (state: State, width: number, negligible: number): number =>
  state.bondDimension?.() ??
  range(1, width).reduce((most, cut) => Math.max(most, schmidtRankOf(state, range(cut), width, negligible)), 1);

/** tr(ρ·M), for any matrix on these qubits. */
export const matrixExpectation = (state: State, matrix: Matrix, qubits: readonly number[]): Complex =>
  state.overlap?.(state, matrix, qubits) ?? M.inner(densityOf(state, qubits), matrix);
