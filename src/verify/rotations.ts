import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import { RotationSequence } from '../pauli/rotation-sequence.js';
import type { Deadline } from './deadline.js';
import type { Miter } from './miter.js';
import { Tape, intercept } from './tape.js';

/** What is left of a miter M once its Pauli rotations have cancelled: K·M·K†, to within `error`. */
export interface Residue {
  readonly sequence: RotationSequence;
  /** The same unitary as gates. */
  readonly tape: Tape;
  /** K */
  readonly conjugator: Tape;
  readonly error: number;
}

/** Whether a tableau and the axes of this many rotations stay within half a gigabyte. */
export const fitsInMemory = (qubits: number, rotations: number): boolean =>
  (4 * qubits + rotations) * Math.ceil(qubits / 16) <= 2 ** 27;

/** Rounds angles that are all but Clifford, which would keep others apart, while a budget for the error lasts. */
class Rounding {
  spent = 0;

  constructor(private readonly budget: number) {}

  readonly round = (angle: Angle): Angle => {
    if (this.budget === 0 || Angles.isSymbolic(angle) || Angles.octant(angle) >= 0) return angle;
    const value = Angles.toReducedRadians(angle);
    const nearest = Math.round(value / (Math.PI / 2));
    const error = Math.abs(value - (nearest * Math.PI) / 2) / 2;
    if (error > this.budget / 8 || this.spent + error > this.budget) return angle;
    this.spent += error;
    return Angles.quarters(2 * nearest);
  };
}

/** Merges rotations along the parts, and returns the parts with the angles that this leaves. */
function fold(
  parts: readonly Tape[],
  rounding: Rounding,
  deadline: Deadline,
): { sequence: RotationSequence; parts: () => Tape[] } {
  const { qubits } = parts[0];
  const angles: Angle[] = [];
  const places: number[] = [];
  const sequence = new RotationSequence(qubits, {
    round: rounding.round,
    onMerge: ({ earlier, later, angle, error }) => {
      angles[places[earlier]] = Angles.zero;
      angles[places[later]] = angle;
      rounding.spent += error;
    },
  });
  const sink = intercept(sequence, (qubit, given) => {
    const angle = rounding.round(given);
    places[sequence.angles.length] = angles.push(angle) - 1;
    sequence.p(qubit, angle);
  });
  for (const part of parts) part.play(sink, deadline);

  const rewritten = (): Tape[] => {
    let place = 0;
    return parts.map((part) => {
      const tape = new Tape(qubits);
      part.play(
        intercept(tape, (qubit) => tape.p(qubit, angles[place++])),
        deadline,
      );
      return tape;
    });
  };
  return { sequence, parts: rewritten };
}

/**
 * Cancels rotations outward from the seam, where the circuits' ends meet, and then from their starts: conjugating by
 * what is left of the first circuit brings those together, and does not change whether the miter is a phase.
 */
export function cancelRotations({ tape, tolerance }: Miter, seam: number, deadline: Deadline): Residue | undefined {
  const { qubits } = tape;
  if (!fitsInMemory(qubits, tape.angles.length)) return undefined;
  const rounding = new Rounding(tolerance ? (tolerance.accept - tolerance.refute) / 4 : 0);
  const halves = [tape.play(new Tape(qubits), deadline, 0, seam), tape.play(new Tape(qubits), deadline, seam)];
  const joined = (parts: readonly Tape[]): Tape =>
    parts.reduce((all, part) => part.play(all, deadline), new Tape(qubits));

  const outward = fold(halves, rounding, deadline);
  const left = outward.sequence.standing().length;
  const [first, second] = outward.parts();
  const inward = left > 1 ? fold([second, first], rounding, deadline) : undefined;
  return inward && inward.sequence.standing().length < left
    ? { sequence: inward.sequence, tape: joined(inward.parts()), conjugator: first, error: rounding.spent }
    : {
        sequence: outward.sequence,
        tape: joined([first, second]),
        conjugator: new Tape(qubits),
        error: rounding.spent,
      };
}
