/** From a plan to gates. Signs, one-qubit Cliffords and the global phase come in only here. */
import type { Expansion } from '../../circuit/decompose.js';
import { phaseGates } from '../../circuit/gates.js';
import { gate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import { emitPrimitives } from '../../circuit/primitives.js';
import type { PrimitiveSink } from '../../circuit/primitives.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { CliffordSum } from '../../pauli/clifford-sum.js';
import { Tableau, xRow, zRow } from '../../pauli/tableau.js';
import { cliffordSink } from '../clifford.js';
import { I, X, Y, Z, axisOnA, axisOnB } from './moves.js';
import type { Move } from './moves.js';
import { PendingRotations } from './pending-rotations.js';
import type { RotationOrder } from './pending-rotations.js';
import type { Plan } from './plan.js';

const TURNS = { h: [I, Z, X, Y], s: [I, Y, Z, X], sdg: [I, Y, Z, X] } as const;
const BLIND = { urgency: new Float64Array(1), nextLetter: new Float64Array(0) };

class Spelling {
  readonly gates: Gate[] = [];
  /** The gates but for the rotations. */
  readonly cliffords: Gate[] = [];
  readonly tableau: Tableau;
  private readonly sink: PrimitiveSink;
  /** For each wire, what the one-qubit gates so far have made of each letter of the plan. */
  private readonly letters: number[][];

  constructor(qubits: number) {
    this.tableau = new Tableau(qubits);
    this.sink = cliffordSink(this.tableau);
    this.letters = Array.from({ length: qubits }, () => [I, X, Z, Y]);
  }

  /** Makes a letter of the plan Z. */
  diagonalize(wire: number, letter: number): void {
    if (this.offAxis(wire, letter) === X) this.turn('h', wire);
  }

  entangle({ a, b, kind }: Move): void {
    const [onA, onB] = [this.offAxis(a, axisOnA(kind)), this.offAxis(b, axisOnB(kind))];
    if (onA === Z) return this.append(gate(onB === Z ? 'cz' : 'cx', [a, b]));
    if (onB === X) this.turn('h', b);
    this.append(gate('cx', [b, a]));
  }

  /** Reaches a Clifford that is only one-qubit gates away. */
  arriveAt({ qubits, rows: wanted }: Tableau): void {
    const { rows } = this.tableau;
    for (let wire = 0; wire < qubits; wire++) {
      const [x, z] = [xRow(wire), zRow(wire)];
      if (!rows.parallel(z, wanted, z)) {
        if (!rows.parallel(x, wanted, z)) this.turn('s', wire);
        this.turn('h', wire);
      }
      if (!rows.parallel(x, wanted, x)) this.turn('s', wire);
      if (rows.phases[x] !== wanted.phases[x]) this.append(gate('z', [wire]));
      if (rows.phases[z] !== wanted.phases[z]) this.append(gate('x', [wire]));
    }
  }

  /** Makes a letter of the plan X or Z, and says which. */
  private offAxis(wire: number, letter: number): number {
    if (this.letters[wire][letter] === Y) this.turn('sdg', wire);
    return this.letters[wire][letter];
  }

  private turn(name: keyof typeof TURNS, wire: number): void {
    this.letters[wire] = this.letters[wire].map((letter) => TURNS[name][letter]);
    this.append(gate(name, [wire]));
  }

  private append(clifford: Gate): void {
    this.gates.push(clifford);
    this.cliffords.push(clifford);
    emitPrimitives(clifford, this.sink);
  }
}

export function tableauOf(qubits: number, gates: readonly Gate[]): Tableau {
  const tableau = new Tableau(qubits);
  const sink = cliffordSink(tableau);
  for (const each of gates) emitPrimitives(each, sink);
  return tableau;
}

/** The φ for which the Clifford gates `wanted` are e^(iφ) times the gates `found`. */
export function phaseBetween(qubits: number, wanted: readonly Gate[], found: readonly Gate[]): Angle {
  if (wanted.every(({ name }) => name === 'cx') && found.every(({ name }) => name === 'cx')) return Angles.zero;
  let phase = Angles.zero;
  const sum: CliffordSum & PrimitiveSink = new CliffordSum(qubits);
  sum.globalPhase = (angle) => (phase = Angles.add(phase, angle));
  for (const each of wanted) emitPrimitives(each, sum);
  for (const each of found.toReversed()) emitPrimitives(each, sum, true);
  return Angles.add(phase, sum.phase);
}

/** The gates of a plan, which are exactly the rotations and then the Clifford. */
export function spell(
  plan: Plan,
  order: RotationOrder,
  angles: readonly Angle[],
  clifford: readonly Gate[],
): Expansion {
  const { axes } = order;
  const spelling = new Spelling(axes.qubits);
  let phase = Angles.zero;
  const pending = new PendingRotations(order, BLIND, (rotation, now) => {
    const wire = now.support(rotation).at(0);
    if (wire !== undefined) spelling.diagonalize(wire, now.letter(rotation, wire));
    // About the opposite axis, p(θ) is e^(iθ)·p(-θ).
    const opposite = axes.phases[rotation] !== (wire === undefined ? 0 : spelling.tableau.rows.phases[zRow(wire)]);
    const angle = angles[rotation];
    if (opposite) phase = Angles.modulo(Angles.add(phase, angle));
    if (wire !== undefined) spelling.gates.push(...phaseGates(opposite ? Angles.negate(angle) : angle, wire));
  });
  for (const move of plan.moves) {
    spelling.entangle(move);
    pending.apply(move);
  }
  const [reached, rest] = plan.arrives ? [clifford, []] : [[], clifford];
  spelling.arriveAt(tableauOf(axes.qubits, reached));
  phase = Angles.add(phase, phaseBetween(axes.qubits, reached, spelling.cliffords));
  return { gates: spelling.gates.concat(rest), phase: Angles.modulo(phase) };
}
