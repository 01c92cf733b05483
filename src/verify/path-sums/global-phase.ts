import { circuit } from '../../circuit/circuit.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { mergeRotations } from '../../pauli/merge-rotations.js';
import type { Deadline } from '../deadline.js';
import { WIDEST_TABLEAU } from '../tableau.js';
import { Tape } from '../tape.js';
import { CliffordSum } from '../../pauli/clifford-sum.js';
import { sumOf } from './decide.js';
import { PathSum } from './path-sum.js';
import { byAnyTactic, EAGER } from './tactics.js';

const isClifford = (tape: Tape): boolean => tape.angles.every(Angles.isClifford);

/** The phase of ⟨0…0|tape|0…0⟩. Free inputs help a sum to unwind, and zeros keep Boolean functions small. */
function phaseOfSum(tape: Tape, deadline: Deadline): Angle | undefined {
  if (isClifford(tape) && tape.qubits <= WIDEST_TABLEAU) {
    return tape.play(new CliffordSum(tape.qubits, deadline), deadline).phase;
  }
  return byAnyTactic(deadline, (tactic, own) => {
    const sum = tactic === EAGER ? tape.play(new PathSum(tape.qubits, tactic, own), own) : sumOf(tape, tactic, own).sum;
    return sum.finish() ? sum.phase.constant : undefined;
  });
}

/**
 * The φ, modulo 2π, of a tape that is known to be e^(iφ)·I. It is exact but for the rounding in sums of floats, and is
 * always found if the tape is Clifford once its rotations have merged.
 */
export const globalPhaseOf = (tape: Tape, deadline: Deadline): Angle | undefined =>
  deadline.attempt(() => {
    if (isClifford(tape)) return phaseOfSum(tape, deadline);
    const merged = mergeRotations(circuit(tape.qubits, tape.toGates(deadline)));
    const rest = phaseOfSum(new Tape(tape.qubits).append(merged.operations), deadline);
    return rest && Angles.modulo(Angles.add(merged.phase, rest));
  });
