import type { Angle } from '../../math/angle.js';
import type { Deadline } from '../deadline.js';
import type { Tape } from '../tape.js';
import { sumOf } from './decide.js';
import { EAGER, PathSum, byAnyTactic } from './path-sum.js';

/** The φ of a tape that is known to be e^(iφ)·I. */
export function globalPhaseOf(tape: Tape, deadline: Deadline): Angle | undefined {
  return byAnyTactic(deadline, (tactic, own) => {
    const sum = tactic === EAGER ? tape.play(new PathSum(tape.qubits, tactic, own), own) : sumOf(tape, tactic, own).sum;
    return sum.finish() ? sum.phase.constant : undefined;
  });
}
