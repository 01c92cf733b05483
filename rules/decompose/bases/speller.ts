/** Writing one-qubit circuits in the gates of a set, exactly, whatever their angles. */
import type { Expansion } from '../../../src/circuit/decompose.js';
import type { GateName } from '../../../src/circuit/gate-table.js';
import { gate, onQubits } from '../../../src/circuit/operation.js';
import type { Gate } from '../../../src/circuit/operation.js';
import * as Angles from '../../../src/math/angle.js';
import type { Angle } from '../../../src/math/angle.js';
import { packed, phaseWordOf } from '../../../src/synthesize/phase-word.js';
import { PULSE_WEIGHT, ROTATION_WEIGHT, alphabetOf, weightOf } from './alphabet.js';
import type { Alphabet, Carrier } from './alphabet.js';
import { holds, holdsAll } from './gate-set.js';
import type { GateSet } from './gate-set.js';
import { INVERSE, ORDER, POWERS_OF_S, X, phasedLike, skeletonOf, composed } from './local-group.js';
import type { Skeleton } from './local-group.js';

/** The way to a pending Clifford: a word, then a carrier that turns by ±(angle − shift·π/2). */
interface Choice {
  readonly previous?: Choice;
  readonly weight: number;
  readonly word: number;
  readonly carrier?: Carrier;
  readonly flipped?: boolean;
  readonly shift: number;
}

/** Between equals, angles stay as they were written. */
const RESPELLING = 2 ** -10;
const MOST_PLANS = 20_000;

function turnOf(angle: Angle, shift: number, flipped = false): Angle {
  const rest = Angles.subtract(angle, Angles.quarters(2 * shift));
  return flipped ? Angles.negate(rest) : rest;
}

/** A shortest path through the rotations, whose states are the Clifford that is still to be written. */
function plan({ weights, carriers }: Alphabet, { cliffords, angles }: Skeleton): Choice | undefined {
  let reached: (Choice | undefined)[] = [];
  reached[cliffords[0]] = { weight: 0, word: 0, shift: 0 };
  const cheapest = (target: number): Choice | undefined => {
    let [best, weight, word] = [reached[0], Infinity, 0];
    for (let pending = 0; pending < ORDER; pending++) {
      const [choice, needed] = [reached[pending], composed(pending, target)];
      if (choice && choice.weight + weights[needed] < weight) {
        [best, weight, word] = [choice, choice.weight + weights[needed], needed];
      }
    }
    return weight < Infinity ? { previous: best, weight, word, shift: 0 } : undefined;
  };
  angles.forEach((angle, k) => {
    const next: (Choice | undefined)[] = [];
    for (const carrier of carriers) {
      for (const flipped of [false, true]) {
        const [flip, { fixed }] = [flipped ? X : 0, carrier];
        const shifts = [0, 1, 2, 3].filter(
          (shift) => !fixed || Angles.octant(Angles.subtract(turnOf(angle, shift, flipped), fixed)) === 0,
        );
        for (let early = 0; early < 4 && shifts.length > 0; early++) {
          const entry = cheapest(composed(composed(POWERS_OF_S[early], flip), INVERSE[carrier.before]));
          if (!entry) continue;
          for (const shift of shifts) {
            const late = composed(composed(INVERSE[carrier.after], flip), POWERS_OF_S[(shift - early) & 3]);
            const pending = composed(late, cliffords[k + 1]);
            const weight = entry.weight + carrier.weight + RESPELLING * (Number(flipped) + Number(shift > 0));
            if (weight < (next[pending]?.weight ?? Infinity)) {
              next[pending] = { previous: entry.previous, word: entry.word, weight, carrier, flipped, shift };
            }
          }
        }
      }
    }
    reached = next;
  });
  return cheapest(0);
}

/** The angles of the u3 that a gate of a packed word is, or fewer than three if it has none at hand. */
function eulerAnglesOf({ name, params }: Gate): readonly Angle[] {
  const { quarters, zero } = Angles;
  if (name === 'rx') return [params[0], quarters(-2), quarters(2)];
  if (name === 'ry') return [params[0], zero, zero];
  if (name === 'h') return [quarters(2), zero, quarters(4)];
  return name === 'u2' ? [quarters(2), ...params] : params;
}

export class Speller {
  readonly alphabet: Alphabet;
  /** Whether every one-qubit gate can be written exactly. */
  readonly continuous: boolean;
  private readonly plans = new Map<string, Choice | undefined>();
  private readonly general: GateName | undefined;
  private readonly tilting: GateName | undefined;
  private readonly pinsAngles: boolean;

  constructor(private readonly set: GateSet) {
    this.alphabet = alphabetOf(set);
    this.general = (['u3', 'u', 'gu'] as const).find((name) => holdsAll(set, name));
    this.tilting = (['r', 'phasedx'] as const).find((name) => holdsAll(set, name));
    this.pinsAngles = this.alphabet.carriers.some(({ fixed }) => fixed && Angles.octant(fixed) < 0);
    const { weights, carriers } = this.alphabet;
    this.continuous = weights.every(Number.isFinite) && carriers.some(({ fixed }) => !fixed);
  }

  private planFor(skeleton: Skeleton): Choice | undefined {
    const { cliffords, angles } = skeleton;
    if (angles.length > 8 || this.pinsAngles) return plan(this.alphabet, skeleton);
    const key = `${cliffords.join()} ${angles.map(Angles.octant).join()}`;
    if (this.plans.size > MOST_PLANS) this.plans.clear();
    if (!this.plans.has(key)) this.plans.set(key, plan(this.alphabet, skeleton));
    return this.plans.get(key);
  }

  /** About the `weightOf` the spelling, without writing it. */
  weigh(skeleton: Skeleton): number {
    const count = skeleton.angles.length;
    if (count === 0) return this.alphabet.weights[skeleton.cliffords[0]];
    const weight = PULSE_WEIGHT * Math.floor((this.planFor(skeleton)?.weight ?? Infinity) / PULSE_WEIGHT);
    return this.general
      ? Math.min(weight, count * ROTATION_WEIGHT + (1 + PULSE_WEIGHT) * Math.ceil(count / 2))
      : weight;
  }

  /** One gate for each rotation, and Cliffords between them. */
  private byRotations(run: readonly Gate[], qubit: number): Expansion | undefined {
    const skeleton = skeletonOf(run);
    const choices: Choice[] = [];
    for (let choice = this.planFor(skeleton); choice?.previous; choice = choice.previous) choices.push(choice);
    if (choices.length === 0) return undefined;
    const gates = choices.reverse().flatMap(({ word, carrier, flipped, shift }, k) => {
      const turn = carrier ? [carrier.turning(turnOf(skeleton.angles[k], shift, flipped))] : [];
      return [...(this.alphabet.words[word] ?? []), ...turn].map((each) => onQubits([qubit], each));
    });
    return phasedLike(run, gates);
  }

  /** Several rotations in each gate, where the set has a gate with several angles. */
  private byEulerAngles(run: readonly Gate[], qubit: number): Expansion | undefined {
    const { general, tilting } = this;
    const { gates: parts, phase: start } = packed(phaseWordOf(run), qubit);
    const gates: Gate[] = [];
    let [phase, carried] = [start, Angles.zero];
    let complete = true;
    const spell = (rest: readonly Gate[]): void => {
      const spelled = this.byRotations([gate('p', [qubit], [carried]), ...rest], qubit);
      complete &&= spelled !== undefined;
      gates.push(...(spelled?.gates ?? []));
      [phase, carried] = [Angles.add(phase, spelled?.phase ?? Angles.zero), Angles.zero];
    };
    for (const part of parts) {
      const angles = eulerAnglesOf(part);
      const [theta, phi, lambda] = angles;
      if (angles.length < 3) spell([part]);
      else if (general) gates.push(gate(general, [qubit], general === 'gu' ? [...angles, Angles.zero] : angles));
      else if (tilting) {
        // u3(θ, φ, λ) is r(θ, π/2 − λ) and then p(φ + λ), and phasedx is e^(iθ/2) times r.
        const before = Angles.add(lambda, carried);
        gates.push(gate(tilting, [qubit], [theta, Angles.centred(Angles.subtract(Angles.quarters(2), before))]));
        if (tilting === 'phasedx') phase = Angles.subtract(phase, Angles.half(theta));
        carried = Angles.add(phi, before);
      }
    }
    spell([]);
    return complete ? { gates, phase } : undefined;
  }

  /** The gates, which are all on `qubit`, as few of the set's; if `sparing`, with the fewest non-Clifford angles. */
  spell(run: readonly Gate[], qubit: number, sparing = false): Expansion | undefined {
    const size = ({ gates }: Expansion): number => (sparing ? weightOf(gates) : gates.length);
    const options = [this.byRotations(run, qubit)];
    if ((this.general ?? this.tilting) && options[0] && options[0].gates.length > 1) {
      // This form wins a tie, since it ends in a turn about Z, which can often move on.
      options.unshift(this.byEulerAngles(run, qubit));
    }
    if (run.every((each) => holds(this.set, each))) options.unshift({ gates: run, phase: Angles.zero });
    return options.reduce((best, next) => (next && (!best || size(next) < size(best)) ? next : best));
  }
}
