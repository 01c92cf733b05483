/** Exact algebra on one qubit, for any angles, symbols included. */
import type { Expansion } from '../circuit/decompose.js';
import { gate } from '../circuit/operation.js';
import type { Gate } from '../circuit/operation.js';
import { emitPrimitives } from '../circuit/primitives.js';
import type { PrimitiveSink } from '../circuit/primitives.js';
import { phaseGate } from '../circuit/rotation.js';
import { add, centred, half, negate, octant, quarters, zero } from '../math/angle.js';
import type { Angle } from '../math/angle.js';

/** p(angles[0]), h, p(angles[1]), h, …, then x if `flipped`, times e^(i·phase). No angle between two h is Clifford. */
export interface PhaseWord {
  readonly angles: readonly Angle[];
  readonly flipped: boolean;
  readonly phase: Angle;
}

const PI = quarters(4);

class WordBuilder implements PrimitiveSink, PhaseWord {
  readonly angles = [zero];
  flipped = false;
  phase = zero;

  globalPhase(angle: Angle): void {
    this.phase = add(this.phase, angle);
  }

  x(): void {
    this.flipped = !this.flipped;
  }

  p(_: number, angle: Angle): void {
    if (this.flipped) this.globalPhase(angle);
    this.angles.push(add(this.angles.pop() ?? zero, this.flipped ? negate(angle) : angle));
  }

  h(): void {
    const { angles, flipped } = this;
    const enclosed = angles.length > 1 ? octant(angles[angles.length - 1]) : -1;
    this.flipped = false;
    if (enclosed === 0 || enclosed === 4) {
      angles.pop();
      this.flipped = enclosed === 4;
    } else if (enclosed === 2 || enclosed === 6) {
      // h s h = e^(iπ/4) sdg h sdg
      const sign = enclosed === 2 ? 1 : -1;
      angles.pop();
      this.p(0, quarters(-2 * sign));
      angles.push(quarters(-2 * sign));
      this.globalPhase(quarters(sign));
    } else angles.push(zero);
    if (flipped) this.p(0, PI);
  }

  cx(): void {}

  cz(): void {}
}

/** The normal form of gates that are all on one qubit. */
export function phaseWordOf(gates: readonly Gate[]): PhaseWord {
  const word = new WordBuilder();
  for (const each of gates) emitPrimitives(each, word);
  return word;
}

/** The same word with an x moved out of, or into, its last h. */
function toggled({ angles, flipped, phase }: PhaseWord): PhaseWord {
  const [before, last] = angles.slice(-2);
  return {
    angles: [...angles.slice(0, -2), add(before, PI), negate(last)],
    flipped: !flipped,
    phase: add(phase, last),
  };
}

/** The word as h, x, y and phase gates, which `spell` writes. Of the two places for an x, the shorter is taken. */
export function spelledOut(word: PhaseWord, qubit: number, spell: (angle: Angle, qubit: number) => Gate[]): Expansion {
  const write = ({ angles, flipped, phase }: PhaseWord): Expansion => {
    const gates = angles.flatMap((angle, k) => [...(k > 0 ? [gate('h', [qubit])] : []), ...spell(angle, qubit)]);
    if (!flipped) return { gates, phase };
    if (gates.at(-1)?.name !== 'z') return { gates: [...gates, gate('x', [qubit])], phase };
    return { gates: gates.with(-1, gate('y', [qubit])), phase: add(phase, quarters(-2)) };
  };
  const plain = write(word);
  const other = word.angles.length > 1 ? write(toggled(word)) : plain;
  return other.gates.length < plain.gates.length ? other : plain;
}

/** p(before), h, p(theta), h, p(after), but for a phase of θ/2. */
function tilted(before: Angle, theta: Angle, after: Angle, qubit: number): Gate {
  const [phi, lambda] = [centred(add(after, quarters(-2))), centred(add(before, quarters(2)))];
  if (octant(before) === 0 && octant(after) === 0) return gate('rx', [qubit], [theta]);
  if (octant(phi) === 0 && octant(lambda) === 0) return gate('ry', [qubit], [theta]);
  return gate('u3', [qubit], [theta, phi, lambda]);
}

/** The word with one gate for every two h, and no arithmetic on floats but sums. */
export function packed(word: PhaseWord, qubit: number): Expansion {
  const short = word.angles.length <= 2 ? spelledOut(word, qubit, phaseGate) : undefined;
  if (short && short.gates.length <= 1) return short;
  if (word.angles.length === 1) {
    return { gates: [gate('u3', [qubit], [PI, zero, centred(add(word.angles[0], PI))])], phase: word.phase };
  }
  const { angles, phase: start } = word.flipped ? toggled(word) : word;
  const gates: Gate[] = [];
  let phase = start;
  for (let k = 1; k < angles.length; k += 2) {
    const before = k === 1 ? angles[0] : zero;
    const angle = centred(angles[k]);
    if (k === angles.length - 1) gates.push(gate('u2', [qubit], [angle, centred(add(before, PI))]));
    else {
      gates.push(tilted(before, angle, angles[k + 1], qubit));
      phase = add(phase, half(angle));
    }
  }
  return { gates, phase };
}
