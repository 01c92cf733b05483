import * as Angles from '../math/angle.js';
import { seeded } from '../math/random.js';
import type { Random } from '../math/random.js';
import { StateVector } from '../simulate/state-vector.js';
import { WideStateVector } from '../simulate/vector/primitives.js';
import type { Deadline } from './deadline.js';
import type { Finding, Miter, Tolerance } from './miter.js';
import { decideModularly } from './modular.js';
import { preparation, trialState } from './product-state.js';
import { Tape } from './tape.js';

/** Two states of this many qubits take 512 MB. */
export const WIDEST_STATE = 24;

/** The chance that random states all but miss a difference. */
const RISK = 1e-12;

/** With fewer amplitudes than this, a plain loop is done before the kernels' work is planned. */
const WIDE = 2 ** 15;

/** The amplitudes that the tape makes from a copy of `input`, or from |0…0⟩. */
export function evolve(tape: Tape, deadline: Deadline, input?: Float64Array): Float64Array {
  const amplitudes = input ? input.length / 2 : 2 ** tape.qubits;
  if (amplitudes >= WIDE && Number.isInteger(Math.log2(amplitudes)))
    return tape.play(new WideStateVector(tape.qubits, input, () => deadline.check()), deadline).amplitudes();
  const check = tape.qubits > 10 ? () => deadline.check() : undefined;
  const state = input ? new StateVector(tape.qubits, input.slice(), check) : StateVector.zero(tape.qubits, check);
  return tape.play(state, deadline).amplitudes();
}

/** A bound on what rounding does to a unit vector. */
export const roundingError = (tape: Tape): number => 4 * Number.EPSILON * (tape.length + tape.qubits + 8);

/** The λ for which λ·before is nearest to `after`. */
export function ratio(before: Float64Array, after: Float64Array): readonly [number, number] {
  let [re, im, norm] = [0, 0, 0];
  for (let k = 0; k < before.length; k += 2) {
    re += before[k] * after[k] + before[k + 1] * after[k + 1];
    im += before[k] * after[k + 1] - before[k + 1] * after[k];
    norm += before[k] * before[k] + before[k + 1] * before[k + 1];
  }
  return [re / norm, im / norm];
}

/** ‖after − λ·before‖² */
export function miss(before: Float64Array, after: Float64Array, [re, im] = ratio(before, after)): number {
  let sum = 0;
  for (let k = 0; k < before.length; k += 2) {
    sum += (after[k] - re * before[k] + im * before[k + 1]) ** 2;
    sum += (after[k + 1] - re * before[k + 1] - im * before[k]) ** 2;
  }
  return sum;
}

/** Looks for a product state that the miter moves. */
function findMovedState({ tape, tolerance }: Miter, attempts: number, deadline: Deadline): Finding | undefined {
  const random = seeded(1);
  for (let attempt = 0; attempt < attempts; attempt++) {
    const input = preparation(trialState(attempt, tape.qubits, random));
    const before = evolve(new Tape(tape.qubits).append(input), deadline);
    const distance = Math.sqrt(miss(before, evolve(tape, deadline, before))) - roundingError(tape);
    if (distance > (tolerance?.refute ?? 1e-12)) return { kind: 'moves', input, distance };
  }
  return undefined;
}

/** Floats decide what is within a tolerance, and arithmetic modulo a prime what must be exact. */
function simulate(miter: Miter, deadline: Deadline, bound: (tolerance: Tolerance) => number): Finding | undefined {
  const { tape, tolerance } = miter;
  if (tape.angles.some(Angles.isSymbolic)) return decideModularly(tape, deadline);
  const early = findMovedState(miter, 1, deadline);
  if (early) return early;
  if (!tolerance) {
    const exact = decideModularly(tape, deadline);
    return exact?.kind === 'identity' ? exact : (findMovedState(miter, 16, deadline) ?? exact);
  }
  const error = bound(tolerance);
  return error <= tolerance.accept ? { kind: 'identity', error } : findMovedState(miter, 64, deadline);
}

/** Decides from the whole matrix, whose Frobenius distance from a phase bounds the operator norm's. */
export const decideDensely = (miter: Miter, deadline: Deadline): Finding | undefined =>
  simulate(miter, deadline, () => {
    const size = 2 ** miter.tape.qubits;
    const identity = new Float64Array(2 * size * size);
    for (let k = 0; k < size; k++) identity[2 * k * (size + 1)] = 1;
    return Math.sqrt(miss(identity, evolve(miter.tape, deadline, identity))) + roundingError(miter.tape);
  });

/** A random vector, in which the qubits of the mask `zeros` are |0⟩. */
export function gaussianState(qubits: number, random: Random, deadline: Deadline, zeros = 0): Float64Array {
  const state = new Float64Array(2 ** (qubits + 1));
  for (let k = 0; k < state.length; k += 2) {
    if ((k & 0xffff) === 0) deadline.check();
    if ((k >> 1) & zeros) continue;
    const radius = Math.sqrt(-Math.log(1 - random.float()));
    const phase = 2 * Math.PI * random.float();
    state[k] = radius * Math.cos(phase);
    state[k + 1] = radius * Math.sin(phase);
  }
  return state;
}

/**
 * A bound on the norm of an operator, given the squared norms of its images of Gaussian vectors, drawn until the bound is
 * below `goal` or cannot get there. Their weight on one direction is below t with probability at most t^k/k!.
 */
export function gaussianBound(goal: number, draw: () => number): number {
  let [missed, factorial, bound] = [0, 1, Infinity];
  for (let k = 1; k <= 24 && bound > goal && missed < k * goal ** 2; k++) {
    missed += draw();
    factorial *= k;
    bound = Math.sqrt(missed / ((RISK / 2) * factorial) ** (1 / k));
  }
  return bound;
}

/**
 * Decides from Gaussian vectors. If M is d from every phase, then for any λ one of two fixed eigenvectors has its
 * eigenvalue about d from λ.
 */
export const decideByRandomStates = (miter: Miter, deadline: Deadline): Finding | undefined =>
  simulate(miter, deadline, ({ accept }) => {
    const random = seeded(2);
    const rounding = roundingError(miter.tape);
    let phase: readonly [number, number] | undefined;
    const draw = (): number => {
      const before = gaussianState(miter.tape.qubits, random, deadline);
      const after = evolve(miter.tape, deadline, before);
      return miss(before, after, (phase ??= ratio(before, after)));
    };
    return gaussianBound(accept - rounding, draw) + rounding;
  });
