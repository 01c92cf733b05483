/**
 * What each photonic simulator implements. The front, `simulate`, hands it a valid circuit with no symbol and no
 * measurement, after it has asked `refusal` and `bytes`. A simulator that fails later throws a `ZxfoldError`.
 */
import type { Complex } from '../math/complex.js';
import type { Random } from '../math/random.js';
import type { PhotonicCircuit } from './circuit/operation.js';

/** A way to simulate a photonic circuit. */
export type PhotonicMethod = 'permanent' | 'gaussian' | 'bosonic' | 'fock' | 'mps';

export interface SimulatorSettings {
  /** Each mode holds 0 to `cutoff` − 1 photons, as with `cutoff_dim` in Strawberry Fields. */
  readonly cutoff: number;
  /** Of a matrix product state. */
  readonly maxBond?: number;
  readonly bondCutoff?: number;
}

export type Detector =
  | { readonly kind: 'number' | 'threshold'; readonly mode: number }
  | { readonly kind: 'homodyne'; readonly mode: number; readonly angle: number };

/** Shots, each with one outcome a detector: a photon number, 0 or 1 for a click, or a quadrature. */
export type Sampler = (detectors: readonly Detector[], shots: number, random: Random) => number[][];

/** The state at the end of a circuit. Modes that a question does not name are traced out. */
export interface SimulatedState {
  /** The probability that truncation removed. Results are not scaled up to hide it. */
  readonly normLost: number;
  /** Of each pattern on these modes with every count below the cutoff, keyed like "1,0". Zeros may be left out. */
  probabilities(modes: readonly number[]): Map<string, number>;
  /** Of one pattern on all modes. */
  probability(pattern: readonly number[]): number;
  /** Of each pattern of clicks. Without it, the front adds up `probabilities`. */
  clicks?(modes: readonly number[]): Map<string, number>;
  /** Of one pattern on all modes. Undefined for a mixed state. */
  amplitude(pattern: readonly number[]): Complex | undefined;
  photons(mode: number): { readonly mean: number; readonly variance: number };
  /** Exact. */
  readonly sample: Sampler;
  /** By a Markov chain. */
  readonly chain?: Sampler;
}

export interface PhotonicSimulator {
  readonly method: PhotonicMethod;
  /** Why it cannot run this circuit, if it cannot: "Kgate on mode 0 is not Gaussian". */
  refusal(circuit: PhotonicCircuit): string | undefined;
  /** The memory that `run` needs, worked out without allocating it. */
  bytes(circuit: PhotonicCircuit, settings: SimulatorSettings): number;
  run(circuit: PhotonicCircuit, settings: SimulatorSettings): SimulatedState;
  /**
   * The derivative of `probabilities(modes)` by each symbol, at `values`. This circuit still has its symbols. Where it
   * is absent or gives undefined, the front takes differences of high order.
   */
  gradients?(
    circuit: PhotonicCircuit,
    values: Readonly<Record<string, number>>,
    modes: readonly number[],
    settings: SimulatorSettings,
  ): Map<string, Map<string, number>> | undefined;
}
