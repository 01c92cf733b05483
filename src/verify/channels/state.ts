import type { Complex } from '../../math/complex.js';
import type { Deadline } from '../deadline.js';
import type { Tape } from '../tape.js';

/** Shared by all the states of one search. Once `work` is negative they stop changing, and mean nothing. */
export interface Budget {
  /** Amplitude updates. */
  work: number;
  /** No part of a state holds more than 2 to this power of amplitudes. */
  readonly widest: number;
  readonly deadline: Deadline;
}

/** Of one qubit: the probabilities of 0 and 1, and ⟨X⟩/2 + i⟨Y⟩/2. */
export type Marginal = readonly [number, number, Complex];

/** A state that is changed in place. */
export interface State {
  readonly budget: Budget;
  /** A bound on the distance from the true state. */
  readonly error: number;
  run(tape: Tape): this;
  copy(): State;
  x(qubit: number): void;
  marginal(qubit: number): Marginal;
  /** Collapses the qubit to a value, and returns how likely that was. After an impossible one the state is void. */
  collapse(qubit: number, value: number): number;
}
