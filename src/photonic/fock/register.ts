import type { Complex } from '../../math/complex.js';
import type { Matrix } from '../../math/matrix.js';
import type { Random } from '../../math/random.js';
import type { Mixture } from './mixture.js';
import type { Operator } from './sparse.js';

/** A mutable state of modes with a cutoff. What truncation removes stays missing from its weight. */
export interface Register {
  readonly cutoff: number;
  weight(): number;
  /** Cheap: tensors are shared, and never changed in place. */
  copy(): Register;
  apply(kraus: readonly Operator[], modes: readonly number[]): void;
  /** The modes must be in the vacuum. */
  prepare(mixture: Mixture, modes: readonly number[]): void;
  /** The probability of each pattern of these modes, the first being the low digit of its index. */
  marginal(modes: readonly number[]): Float64Array;
  probability(pattern: readonly number[]): number;
  amplitude(pattern: readonly number[]): Complex | undefined;
  /** The density matrix of one mode, with trace 1. */
  reduced(mode: number): Matrix;
  /** Draws the photon numbers of these modes, given that the weight is not zero. */
  counter(modes: readonly number[]): (random: Random) => number[];
}

export const patternOfIndex = (index: number, modes: number, cutoff: number): number[] =>
  Array.from({ length: modes }, (_, k) => Math.floor(index / cutoff ** k) % cutoff);
