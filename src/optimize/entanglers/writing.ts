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
import { cliffordSink } from '../../synthesize/clifford.js';
import type { Network } from './network.js';
import type { Meaning } from './reading.js';
import { HADAMARD, PHASE, STRAIGHT, X, Y, Z, followedBy, newZ } from './turn.js';
import type { Turn } from './turn.js';

/** Spells a network in gates. A turn is written only when a node cannot do without it, and Paulis wait until the end. */
class Writer {
  private readonly gates: Gate[] = [];
  private phase: Angle;
  private readonly clifford: Tableau;
  private readonly exactClifford: CliffordSum;
  private readonly sinks: readonly PrimitiveSink[];
  /** For each wire, the turn from the gates so far to the network. */
  private readonly owed: Turn[];
  /** For each wire, whether its last phase gate was a `t`, which an `sdg` joins at no cost. */
  private readonly afterT: boolean[];
  private readonly written: number[] = [];

  constructor(
    private readonly network: Network,
    private readonly meaning: Meaning,
  ) {
    const { qubits } = network;
    this.phase = meaning.phase;
    this.clifford = new Tableau(qubits);
    this.exactClifford = new CliffordSum(qubits);
    this.sinks = [cliffordSink(this.clifford), this.exactClifford];
    this.owed = new Array<Turn>(qubits).fill(STRAIGHT);
    this.afterT = new Array<boolean>(qubits).fill(false);
  }

  /** Returns false if the rotation is not about its axis, or has crossed one that anticommutes with it. */
  rotation(leg: number): boolean {
    const { axes, angles } = this.meaning;
    const [wire, rotation] = [this.network.wires[leg], (leg - this.network.firstRotation) >> 1];
    if (this.arrive(leg) === X) this.hadamard(wire);
    // About the opposite axis, p(θ) is e^(iθ)·p(-θ).
    const opposite = axes.phases[rotation] !== this.clifford.rows.phases[zRow(wire)];
    const angle = opposite ? Angles.negate(angles[rotation]) : angles[rotation];
    if (opposite) this.phase = Angles.add(this.phase, angles[rotation]);
    this.gates.push(...phaseGates(angle, wire));
    this.afterT[wire] = Angles.octant(angle) === 1;
    const crossed = this.written.some((other) => other > rotation && axes.anticommutes(other, axes, rotation));
    this.written.push(rotation);
    return !crossed && axes.parallel(rotation, this.clifford.rows, zRow(wire));
  }

  entangler(leg: number): void {
    const [a, b] = [this.network.wires[leg], this.network.wires[leg ^ 1]];
    const [first, second] = [this.arrive(leg), this.arrive(leg ^ 1)];
    if (first === Z) return this.append(second === Z ? 'cz' : 'cx', a, b);
    if (second === Z) return this.append('cx', b, a);
    const [control, target] = this.wantsZ(leg) >= this.wantsZ(leg ^ 1) ? [a, b] : [b, a];
    this.hadamard(control);
    this.append('cx', control, target);
  }

  /** Returns false if the wire does not end as it has to. */
  end(wire: number): boolean {
    const [{ rows }, wanted] = [this.clifford, this.meaning.clifford.rows];
    if (this.arrive(2 * wire + 1) === X) this.hadamard(wire);
    if (this.owed[wire] !== STRAIGHT) this.quarterTurn(wire);
    if (rows.phases[xRow(wire)] !== wanted.phases[xRow(wire)]) this.append('z', wire);
    if (rows.phases[zRow(wire)] !== wanted.phases[zRow(wire)]) this.append('x', wire);
    return [xRow(wire), zRow(wire)].every((row) => rows.parallel(row, wanted, row));
  }

  finish(): Expansion {
    this.meaning.undoClifford(this.exactClifford);
    return { gates: this.gates, phase: Angles.subtract(this.phase, this.exactClifford.phase) };
  }

  /** Whether the leg's axis is X or Z, once a Y has been turned into X. */
  private arrive(leg: number): number {
    const wire = this.network.wires[leg];
    this.owed[wire] = followedBy(this.owed[wire], this.network.turns[leg]);
    if (newZ(this.owed[wire]) === Y) this.quarterTurn(wire);
    return newZ(this.owed[wire]);
  }

  /** 1 if a rotation about the leg's axis is coming, which needs a Hadamard anyway, and -1 if one about another is. */
  private wantsZ(leg: number): number {
    const { next, turns, firstRotation, firstEntangler } = this.network;
    for (let later = next[leg]; later >= firstRotation; later = next[later]) {
      if (newZ(turns[later]) !== Z) return later < firstEntangler ? -1 : 0;
      if (later < firstEntangler) return 1;
    }
    return 0;
  }

  private hadamard(wire: number): void {
    this.append('h', wire);
    this.owed[wire] = followedBy(HADAMARD, this.owed[wire]);
  }

  private quarterTurn(wire: number): void {
    this.append(this.afterT[wire] ? 'sdg' : 's', wire);
    this.owed[wire] = followedBy(PHASE, this.owed[wire]);
  }

  private append(name: 'h' | 's' | 'sdg' | 'x' | 'z' | 'cx' | 'cz', ...wires: number[]): void {
    const made = gate(name, wires);
    this.gates.push(made);
    for (const sink of this.sinks) emitPrimitives(made, sink);
  }
}

/**
 * The network as gates, with the signs and the global phase that give it this meaning. Moves trust hashes and rounded
 * times, so the meaning is checked here exactly: there is no result if it has changed.
 */
export function writeNetwork(network: Network, meaning: Meaning): Expansion | undefined {
  const writer = new Writer(network, meaning);
  for (const leg of network.inOrder()) {
    if (leg >= network.firstEntangler) writer.entangler(leg);
    else if (!writer.rotation(leg)) return undefined;
  }
  for (let wire = 0; wire < network.qubits; wire++) if (!writer.end(wire)) return undefined;
  return writer.finish();
}
