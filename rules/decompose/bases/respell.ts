/**
 * Shortens the one-qubit gates of a circuit that is in a basis already. Cliffords move through the two-qubit gates, which
 * may turn round, to where they cost least; then each run is spelled anew, and hands on a last gate that commutes.
 */
import { withOperations } from '../../../src/circuit/circuit.js';
import type { Circuit } from '../../../src/circuit/circuit.js';
import { tCountOf } from '../../../src/circuit/costs.js';
import type { Expansion } from '../../../src/circuit/decompose.js';
import { definitionOf, widthOfGate } from '../../../src/circuit/gate-table.js';
import { axisOf, firstWires, gate, isPlainGate, onQubits, qubitsOf } from '../../../src/circuit/operation.js';
import type { Gate, Operation } from '../../../src/circuit/operation.js';
import * as Angles from '../../../src/math/angle.js';
import type { Angle } from '../../../src/math/angle.js';
import { multiplied } from '../../circuit/one-qubit-runs.js';
import { weightOf } from './alphabet.js';
import { withAngles } from './gate-set.js';
import type { GateSet } from './gate-set.js';
import { ORDER, cliffordGates, skeletonOf, composed } from './local-group.js';
import type { Speller } from './speller.js';
import { symmetriesOf } from './symmetries.js';
import type { Symmetry } from './symmetries.js';

export interface Style {
  /** How often the Cliffords move, forwards and backwards in turn. */
  readonly sweeps: number;
  /** Whether a two-qubit gate may exchange its qubits. */
  readonly turning: boolean;
  /** Whether a run may be multiplied out in floats. Default: false. */
  readonly rounding?: boolean;
  /** Whether fewer non-Clifford angles come before fewer gates. */
  readonly sparing: boolean;
  /** Whether a commuting gate moves on even where that gains nothing at once. */
  readonly drifting: boolean;
}

/** The one-qubit gates between two other operations on a wire. */
interface Run {
  readonly qubit: number;
  gates: Gate[];
  /** The Cliffords that have joined at its start and its end. */
  head: number;
  tail: number;
  weigh?: (head: number, tail: number) => number;
}

interface Joint {
  operation: Operation;
  before: readonly Run[];
  after: readonly Run[];
}

function runsOf({ qubits, operations }: Circuit): { joints: Joint[]; last: Run[] } {
  const empty = (qubit: number): Run => ({ qubit, gates: [], head: 0, tail: 0 });
  const last = firstWires(qubits).map(empty);
  const joints: Joint[] = [];
  for (const operation of operations) {
    const on = qubitsOf(operation, qubits);
    if (isPlainGate(operation) && on.length === 1) last[on[0]].gates.push(operation);
    else joints.push({ operation, before: on.map((q) => last[q]), after: on.map((q) => (last[q] = empty(q))) });
  }
  return { joints, last };
}

/** Cliffords at the ends of a run change little beyond this many rotations. */
const REACH = 2;
const MOST_REMEMBERED = 20_000;

export class Respeller {
  private readonly symmetries = new Map<string, readonly Symmetry[]>();
  private readonly scales = new Map<string, NonNullable<Run['weigh']>>();
  private readonly spellings = new Map<string, Expansion | undefined>();
  private readonly entanglers: readonly Gate[];

  constructor(
    set: GateSet,
    private readonly speller: Speller,
  ) {
    this.entanglers = set
      .filter(({ name, params = [] }) => widthOfGate(name) === 2 && params.length === definitionOf(name).arity[0])
      .map(({ name, params }) => gate(name, [0, 1], params))
      .filter((each) => tCountOf(each) === 0);
  }

  private symmetriesAt(operation: Operation): readonly Symmetry[] {
    if (!isPlainGate(operation) || operation.qubits.length !== 2 || tCountOf(operation) > 0) return [];
    const key = withAngles(operation.name, operation.params);
    let known = this.symmetries.get(key);
    if (!known) {
      const own = onQubits([0, 1], operation);
      const others = this.entanglers.filter(({ name }) => name !== own.name);
      this.symmetries.set(key, (known = symmetriesOf(own, [own, ...others])));
    }
    return known;
  }

  private scaleOf(run: Run): NonNullable<Run['weigh']> {
    const whole = skeletonOf(run.gates);
    const surplus = Math.max(whole.angles.length - 2 * REACH, 0);
    const [cliffords, angles] = [whole.cliffords.toSpliced(REACH, surplus), whole.angles.toSpliced(REACH, surplus)];
    const key = `${cliffords.join()} ${angles.map(Angles.octant).join()}`;
    let known = this.scales.get(key);
    if (!known) {
      const weights = new Float32Array(ORDER * ORDER).fill(-1);
      known = (head, tail) => {
        if (weights[head * ORDER + tail] < 0) {
          const joined = cliffords.with(0, composed(head, cliffords[0]));
          joined[angles.length] = composed(joined[angles.length], tail);
          weights[head * ORDER + tail] = this.speller.weigh({ cliffords: joined, angles });
        }
        return weights[head * ORDER + tail];
      };
      if (this.scales.size > MOST_REMEMBERED) this.scales.clear();
      this.scales.set(key, known);
    }
    return known;
  }

  /** Takes the lightest symmetry, and between equals the one that leaves least behind. Returns its phase. */
  private settle(joint: Joint, forwards: boolean, turning: boolean): Angle {
    const { operation, before, after } = joint;
    const symmetries = this.symmetriesAt(operation);
    if (symmetries.length === 0) return Angles.zero;
    const weigh = (run: Run, head: number, tail: number): number =>
      (run.weigh ??= this.scaleOf(run))(composed(head, run.head), composed(run.tail, tail));
    const score = (early: readonly number[], late: readonly number[]): number => {
      const first = weigh(before[0], 0, early[0]) + weigh(before[1], 0, early[1]);
      const second = weigh(after[0], late[0], 0) + weigh(after[1], late[1], 0);
      return first + second + (forwards ? first : second) / 256;
    };
    let [best, least]: [Symmetry | undefined, number] = [undefined, score([0, 0], [0, 0])];
    for (const symmetry of symmetries) {
      const turns = symmetry.core.qubits[0] === 1;
      if (turns && !turning) continue;
      // A gate that turns round for nothing may let its neighbour turn round with a gain.
      const weight = score(symmetry.before, symmetry.after) - Number(turns) / 2 ** 16;
      if (weight < least) [best, least] = [symmetry, weight];
    }
    if (!best) return Angles.zero;
    for (const wire of [0, 1]) {
      const [early, late] = [before[wire], after[wire]];
      for (const each of cliffordGates(best.before[wire], early.qubit)) early.gates.push(each);
      late.gates = [...cliffordGates(best.after[wire], late.qubit), ...late.gates];
      [early.tail, late.head] = [composed(early.tail, best.before[wire]), composed(best.after[wire], late.head)];
    }
    const order = best.core.qubits;
    [joint.before, joint.after] = [order.map((wire) => before[wire]), order.map((wire) => after[wire])];
    joint.operation = onQubits(
      order.map((wire) => operation.qubits[wire]),
      best.core,
    );
    return best.phase;
  }

  /** Exactly, unless the run's product in floats is shorter, about the Z axis or the X axis. */
  private shortest(gates: readonly Gate[], style: Style): Expansion | undefined {
    const { sparing, rounding } = style;
    let best = this.speller.spell(gates, 0, sparing);
    for (const frame of sparing || !rounding || !this.speller.continuous ? [] : [[], [gate('h', [0])]]) {
      const product = best && best.gates.length > 1 ? multiplied([...frame, ...gates, ...frame], 0) : undefined;
      const spelled = product && this.speller.spell([...frame, ...product.gates, ...frame], 0);
      if (!spelled || !best || spelled.gates.length >= best.gates.length) continue;
      best = { gates: spelled.gates, phase: Angles.add(spelled.phase, product.phase) };
    }
    return best;
  }

  /** The run on wire 0. */
  private spell(gates: readonly Gate[], style: Style): Expansion | undefined {
    const spelled = (): Expansion | undefined =>
      this.shortest(
        gates.map((each) => onQubits([0], each)),
        style,
      );
    let key = `${style.sparing} ${style.rounding}`;
    for (const { name, params } of gates) {
      const quarters = params.map(Angles.toQuarters);
      if (quarters.includes(undefined) || key.length > 200) return spelled();
      key += ` ${name}${params.length > 0 ? `:${quarters.join()}` : ''}`;
    }
    if (this.spellings.size > MOST_REMEMBERED) this.spellings.clear();
    if (!this.spellings.has(key)) this.spellings.set(key, spelled());
    return this.spellings.get(key);
  }

  /** The circuit itself, if one of its runs is beyond the speller. */
  respell(circuit: Circuit, style: Style): Circuit {
    const { sweeps, turning, sparing, drifting } = style;
    const { joints, last } = runsOf(circuit);
    let phase = circuit.phase;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      const forwards = (sweeps - sweep) % 2 === 1;
      for (const joint of forwards ? joints : joints.toReversed())
        phase = Angles.add(phase, this.settle(joint, forwards, turning));
    }

    const operations: Operation[] = [];
    const size = (gates?: readonly Gate[]): number => (!gates ? Infinity : sparing ? weightOf(gates) : gates.length);
    const passes = (moving: Gate, next: Run): boolean => {
      const [joined, alone] = [[moving, ...next.gates], next.gates].map((run) => size(this.spell(run, style)?.gates));
      return joined < alone + size([moving]) + Number(drifting);
    };
    const write = (run: Run, axis?: string, next?: Run): boolean => {
      if (run.gates.length === 0) return true;
      const spelled = this.spell(run.gates, style);
      if (!spelled) return false;
      const final = spelled.gates.at(-1);
      const moves = final && next && axis && axisOf(final, 0) === axis && passes(final, next);
      if (moves) next.gates.unshift(final);
      for (const each of moves ? spelled.gates.slice(0, -1) : spelled.gates)
        operations.push(onQubits([run.qubit], each));
      phase = Angles.add(phase, spelled.phase);
      return true;
    };
    for (const { operation, before, after } of joints) {
      const axisAt = (k: number): string | undefined => (isPlainGate(operation) ? axisOf(operation, k) : undefined);
      if (!before.every((run, k) => write(run, axisAt(k), after[k]))) return circuit;
      operations.push(operation);
    }
    return last.every((run) => write(run)) ? withOperations(circuit, operations, phase) : circuit;
  }
}
