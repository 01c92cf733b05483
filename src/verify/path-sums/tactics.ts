import type { Deadline } from '../deadline.js';
import { TooLarge } from './polynomials.js';

/** Which of the steps that can also make a sum harder are taken. */
export interface Tactic {
  /** Solve constraints that are not affine, as a Toffoli gate's is. */
  readonly nonlinear?: boolean;
  /** Change variables so that the wires mention as few as they can. */
  readonly rebaseWires?: boolean;
}

/** Suits circuits that have their Hadamards in the same places: they unwind from where they meet. */
const CAUTIOUS: Tactic = {};

/** Suits reversible arithmetic, whose wires then hold Boolean functions of the inputs, and is complete for Cliffords. */
export const EAGER: Tactic = { nonlinear: true, rebaseWires: true };

/** The first result that a tactic gets within its share of the time, and within memory. */
export function byAnyTactic<A>(
  deadline: Deadline,
  work: (tactic: Tactic, deadline: Deadline) => A | undefined,
): A | undefined {
  const attempt = (tactic: Tactic, share: number): A | undefined => {
    try {
      return deadline.attempt((own) => work(tactic, own), share);
    } catch (error) {
      if (error instanceof TooLarge) return undefined;
      throw error;
    }
  };
  return attempt(CAUTIOUS, 0.5) ?? attempt(EAGER, 1);
}
