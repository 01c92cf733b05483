import type { Gate } from '../../circuit/operation.js';
import { emitPrimitives } from '../../circuit/primitives.js';
import type { PrimitiveSink } from '../../circuit/primitives.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { PauliRows } from '../../pauli/pauli-rows.js';
import { Tableau, zRow } from '../../pauli/tableau.js';
import { Network } from './network.js';
import { HADAMARD, PHASE, STRAIGHT, followedBy } from './turn.js';
import type { Turn } from './turn.js';

/** What gates mean: Pauli rotations and then a Clifford, times e^(i·phase). No move on their network changes it. */
export interface Meaning {
  readonly axes: PauliRows;
  readonly angles: readonly Angle[];
  readonly clifford: Tableau;
  /** Plays the Clifford's gates backwards and inverted, which gives its global phase as well. */
  readonly undoClifford: (sink: PrimitiveSink) => void;
  readonly phase: Angle;
}

interface Leg {
  readonly wire: number;
  readonly turn: Turn;
}

class Reader implements PrimitiveSink, Meaning {
  readonly axes: PauliRows;
  readonly angles: Angle[] = [];
  readonly clifford: Tableau;
  phase = Angles.zero;
  private readonly inverses: ((sink: PrimitiveSink) => void)[] = [];
  private readonly nodes: Leg[][] = [];
  /** For each wire, the turn since its last node. */
  private readonly turns: Turn[];

  constructor(private readonly qubits: number) {
    this.axes = new PauliRows(qubits);
    this.clifford = new Tableau(qubits);
    this.turns = new Array<Turn>(qubits).fill(STRAIGHT);
  }

  globalPhase(angle: Angle): void {
    this.phase = Angles.add(this.phase, angle);
  }

  h(wire: number): void {
    this.clifford.h(wire);
    this.inverses.push((sink) => sink.h(wire));
    this.turnBy(wire, HADAMARD);
  }

  x(wire: number): void {
    this.clifford.x(wire);
    this.inverses.push((sink) => sink.x(wire));
  }

  p(wire: number, angle: Angle): void {
    const octant = Angles.octant(angle);
    if (octant & 1) {
      this.axes.push(this.clifford.rows, zRow(wire));
      this.angles.push(angle);
      this.nodes.push([this.leg(wire)]);
      return;
    }
    this.clifford.s(wire, octant / 2);
    this.inverses.push((sink) => sink.p(wire, Angles.quarters(8 - octant)));
    if (octant & 2) this.turnBy(wire, PHASE);
  }

  cx(control: number, target: number): void {
    this.clifford.cx(control, target);
    this.inverses.push((sink) => sink.cx(control, target));
    this.turnBy(target, HADAMARD);
    this.nodes.push([this.leg(control), this.leg(target)]);
    this.turnBy(target, HADAMARD);
  }

  cz(a: number, b: number): void {
    this.clifford.cz(a, b);
    this.inverses.push((sink) => sink.cz(a, b));
    this.nodes.push([this.leg(a), this.leg(b)]);
  }

  undoClifford(sink: PrimitiveSink): void {
    for (const inverse of this.inverses.toReversed()) inverse(sink);
  }

  network(): Network {
    const { nodes, angles } = this;
    const network = new Network(this.qubits, angles.length, 2 * (nodes.length - angles.length) + 16);
    let rotation = 0;
    nodes.forEach((legs, index) => {
      const first = legs.length === 1 ? network.firstRotation + 2 * rotation++ : network.allocate();
      const time = (index + 1) / (nodes.length + 1);
      legs.forEach(({ wire, turn }, k) => network.insert(first + k, network.previous[2 * wire + 1], turn, time));
    });
    this.turns.forEach((turn, wire) => (network.turns[2 * wire + 1] = turn));
    return network;
  }

  private turnBy(wire: number, turn: Turn): void {
    this.turns[wire] = followedBy(this.turns[wire], turn);
  }

  private leg(wire: number): Leg {
    const turn = this.turns[wire];
    this.turns[wire] = STRAIGHT;
    return { wire, turn };
  }
}

export function readNetwork(qubits: number, gates: readonly Gate[]): { network: Network; meaning: Meaning } {
  const reader = new Reader(qubits);
  for (const gate of gates) emitPrimitives(gate, reader);
  return { network: reader.network(), meaning: reader };
}
