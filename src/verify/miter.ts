import type { Gate } from '../circuit/operation.js';
import type { Tape } from './tape.js';

/** Floats make circuits equivalent up to `accept` apart, and different beyond `refute`. Either is right in between. */
export interface Tolerance {
  readonly accept: number;
  readonly refute: number;
}

export const FLOAT_TOLERANCE: Tolerance = { accept: 1e-7, refute: 1e-9 };

/** One circuit followed by the inverse of the other. They are equivalent exactly when it is a global phase. */
export interface Miter {
  readonly tape: Tape;
  /** Absent when no angle of either circuit is a float: the comparison is then exact. */
  readonly tolerance?: Tolerance;
}

/** What a method found out about a miter M. A method that is stuck finds nothing. */
export type Finding =
  | {
      readonly kind: 'identity';
      /** A bound on the distance of M from a global phase. */
      readonly error: number;
    }
  | {
      readonly kind: 'moves';
      /** Prepares a ψ for which Mψ is at least `distance` from every e^(iφ)·ψ. */
      readonly input: readonly Gate[];
      readonly distance: number;
    };
