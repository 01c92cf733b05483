/** What `simulate` takes and gives for a photonic circuit. */
import type { Bindings } from '../../math/angle.js';
import type { Complex } from '../../math/complex.js';
import type { Rows } from '../circuit/operation.js';
import type { PhotonicMethod } from '../simulator.js';

/** The options of `simulate`. */
export interface PhotonicSimulateOptions {
  /** By default, the first of `permanent`, `gaussian`, `bosonic`, `fock` and `mps` that can run the circuit. */
  readonly method?: PhotonicMethod;
  /** Patterns have 0 to `cutoff` − 1 photons in each mode, as with `cutoff_dim` in Strawberry Fields. */
  readonly cutoff?: number;
  /** Sample, in place of listing probabilities. */
  readonly shots?: number;
  readonly seed?: number;
  /** Keep the outcomes of each shot. With a homodyne measurement they always are. */
  readonly memory?: boolean;
  readonly sampler?: 'exact' | 'markov';
  readonly values?: Bindings;
  /** Give the derivative of each probability by each symbol. */
  readonly gradients?: boolean;
  /** Patterns on all modes whose probability and amplitude are wanted, in place of the whole list. */
  readonly patterns?: Rows<number>;
  readonly maxBond?: number;
  readonly bondCutoff?: number;
  /** 2 GiB by default. */
  readonly maxBytes?: number;
}

type ByPattern<A> = Readonly<Record<string, A>>;

/** What `simulate` gives. */
export interface PhotonicSimulation {
  readonly method: PhotonicMethod;
  readonly reason: string;
  /** The mode of each number in a key, in rising order. */
  readonly modes: readonly number[];
  readonly cutoff: number;
  /** Keyed like "1,0". Patterns that cannot occur are not listed. */
  readonly probabilities?: ByPattern<number>;
  /** 1 less the sum of `probabilities`. */
  readonly leftOut?: number;
  /** What the simulator's truncation removed from the state. */
  readonly normLost: number;
  /** The probability of the outcomes that measurements `select`, on which all else is conditioned. */
  readonly acceptance?: number;
  /** By symbol. */
  readonly gradients?: Readonly<Record<string, ByPattern<number>>>;
  /** Of `patterns`, if the state is pure. */
  readonly amplitudes?: ByPattern<Complex>;
  readonly shots?: number;
  readonly counts?: ByPattern<number>;
  /** For each shot, the outcome of every measurement, homodyne ones included, by rising mode. */
  readonly samples?: Rows<number>;
  /** Of each mode, before any measurement and selection. */
  readonly photons: readonly { readonly mean: number; readonly variance: number }[];
}
