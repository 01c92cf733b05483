/** Measures of states. A state is a ket, which is a matrix with one column, or a density matrix. */
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import { svd } from '../math/svd.js';
import { refuse, requireKetOrSquare, ROUNDING, subsystemsOf } from './arguments.js';
import { isHermitian, isPositive, trace } from './predicates.js';
import { acrossCut, reducedState } from './subsystems.js';

const isKet = (state: Matrix): boolean => state.columns === 1;

function requireState(state: Matrix): void {
  requireKetOrSquare(state);
  const [measure, size] = isKet(state) ? ['norm', M.norm(state)] : ['trace', trace(state).re];
  if (!(Math.abs(size - 1) <= ROUNDING)) refuse(`a state has ${measure} 1, and this has ${size}`);
  if (isKet(state) || isPositive(state, ROUNDING)) return;
  refuse(
    `this is no density matrix: it ${isHermitian(state, ROUNDING) ? 'has a negative eigenvalue' : 'is not Hermitian'}`,
  );
}

function requireComparable(a: Matrix, b: Matrix): void {
  [a, b].forEach(requireState);
  if (a.rows !== b.rows) refuse(`the states differ in dimension: ${a.rows} and ${b.rows}`);
}

const traceNorm = (m: Matrix): number => svd(m).values.reduce((sum, value) => sum + value, 0);

/** |ψ⟩⟨ψ| for a ket. A density matrix is itself. */
const densityOf = (state: Matrix): Matrix => (isKet(state) ? M.multiply(state, M.adjoint(state)) : state);

/** An A with A·A† = ρ. Eigenvalues that are rounding noise are left out, since their square roots would not be small. */
function rootOf(state: Matrix): Matrix {
  if (isKet(state)) return state;
  const { u, values } = svd(state);
  const rank = values.filter((value) => value > values[0] * state.rows * Number.EPSILON).length;
  return M.tabulate(state.rows, rank, (row, column) => C.scale(M.entry(u, row, column), Math.sqrt(values[column])));
}

/** The fidelity of A·A† and B·B†, by Uhlmann's theorem. */
export const fidelityOfRoots = (a: Matrix, b: Matrix): number =>
  Math.min(1, traceNorm(M.multiply(M.adjoint(a), b)) ** 2);

/** (tr √(√ρ·σ·√ρ))², which for kets is |⟨a|b⟩|². It is the squared convention, as in Qiskit and Cirq. */
export function stateFidelity(a: Matrix, b: Matrix): number {
  requireComparable(a, b);
  if (isKet(a) === isKet(b)) return fidelityOfRoots(rootOf(a), rootOf(b));
  const [ket, density] = isKet(a) ? [a, b] : [b, a];
  return Math.max(0, Math.min(1, M.inner(ket, M.multiply(density, ket)).re));
}

/** ½‖ρ − σ‖₁: the most by which the probability of any event can differ. */
export function traceDistance(a: Matrix, b: Matrix): number {
  requireComparable(a, b);
  if (!isKet(a) || !isKet(b)) return Math.min(1, traceNorm(M.add(densityOf(a), M.scale(densityOf(b), C.of(-1)))) / 2);
  // This is √(1 − F), without the subtraction that would leave half the digits for close states.
  const gap = M.distanceUpToPhase(a, b);
  return Math.min(1, gap * Math.sqrt(1 - (gap * gap) / 4));
}

/** tr ρ² */
export function purity(state: Matrix): number {
  requireState(state);
  return isKet(state) ? 1 : Math.min(1, M.inner(state, state).re);
}

const bitsIn = (probabilities: Float64Array): number =>
  Math.max(
    0,
    probabilities.reduce((sum, p) => (p > 0 ? sum - p * Math.log2(p) : sum), 0),
  );

/** The von Neumann entropy −tr ρ·log₂ρ, in bits. */
export function entropy(state: Matrix): number {
  requireState(state);
  return isKet(state) ? 0 : bitsIn(svd(state).values);
}

/** The entropy of the listed subsystems, in bits. If the whole is pure, that is their entanglement with the rest. */
export function entanglementEntropy(state: Matrix, parts: readonly number[], dimensions?: readonly number[]): number {
  requireState(state);
  if (!isKet(state)) return bitsIn(svd(reducedState(state, parts, dimensions)).values);
  return bitsIn(svd(acrossCut(state, parts, dimensions)).values.map((value) => value * value));
}

/** ⟨X⟩, ⟨Y⟩ and ⟨Z⟩ of one qubit. */
export function blochVector(
  state: Matrix,
  qubit = 0,
  dimensions?: readonly number[],
): [x: number, y: number, z: number] {
  requireState(state);
  const { re, im, rows } = reducedState(state, [qubit], dimensions);
  if (rows !== 2) refuse(`subsystem ${qubit} has dimension ${rows}, and only a qubit has a Bloch vector`);
  return [2 * re[2], 2 * im[2], re[0] - re[3]];
}

/** The options of `diracNotation`. */
export interface DiracOptions {
  /** Amplitudes are rounded to this many places, and left out if that makes them 0. Default: 3. */
  readonly decimals?: number;
  /** Of each subsystem, lowest first. Default: qubits. */
  readonly dimensions?: readonly number[];
}

/** A coefficient of 1 is not written. */
function termOf(re: number, im: number): { negative: boolean; coefficient: string } {
  const unlessOne = (x: number): string => (Math.abs(x) === 1 ? '' : String(Math.abs(x)));
  if (im === 0) return { negative: re < 0, coefficient: unlessOne(re) };
  if (re === 0) return { negative: im < 0, coefficient: `${unlessOne(im)}i` };
  return { negative: false, coefficient: `(${re}${im < 0 ? '-' : '+'}${unlessOne(im)}i)` };
}

/** A ket as text, such as `0.707|00⟩ - 0.707i|11⟩`. Subsystem 0 is written last, as in bit strings. */
export function diracNotation(ket: Matrix, { decimals = 3, dimensions }: DiracOptions = {}): string {
  requireKetOrSquare(ket);
  if (!isKet(ket)) refuse('Dirac notation is for a ket, which has one column');
  if (!Number.isInteger(decimals) || decimals < 0 || decimals > 17)
    refuse(`decimals must be a whole number from 0 to 17, not ${decimals}`);
  const sizes = subsystemsOf(ket.rows, dimensions);
  const labelOf = (index: number): string => {
    const digits: number[] = [];
    for (const size of sizes) {
      digits.unshift(index % size);
      index = Math.floor(index / size);
    }
    return digits.join(sizes.some((size) => size > 10) ? ',' : '');
  };
  const rounded = (x: number): number => x && Number(x.toFixed(decimals));
  let text = '';
  for (let index = 0; index < ket.rows; index++) {
    const [re, im] = [rounded(ket.re[index]), rounded(ket.im[index])];
    if (re === 0 && im === 0) continue;
    const { negative, coefficient } = termOf(re, im);
    const sign = text === '' ? (negative ? '-' : '') : negative ? ' - ' : ' + ';
    text += `${sign}${coefficient}|${labelOf(index)}⟩`;
  }
  return text || '0';
}
