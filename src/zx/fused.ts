import type { Either } from 'fp-ts/lib/Either.js';
import type { Circuit } from '../circuit/circuit.js';
import type { PrimitiveSink } from '../circuit/primitives.js';
import type { Failure } from '../failure.js';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import { assemble, vertex } from './diagram.js';
import type { Diagram, Position } from './diagram.js';
import { drawnBy } from './from-circuit.js';
import * as Scalars from './scalar.js';
import { contains, insert, removeOne } from './sorted-list.js';

const PI = Angles.quarters(4);

/** Every gate lands on the latest Z spider of its qubit, and only a Hadamard calls for a new one. */
class FusingBuilder implements PrimitiveSink {
  private readonly phases: Angle[] = [];
  private readonly positions: Position[] = [];
  private readonly plains: number[][] = [];
  private readonly hadamards: number[][] = [];
  private readonly tips: number[] = [];
  private readonly flipped: Uint8Array;
  private power = 0;
  private row = 0;

  constructor(
    private readonly qubits: number,
    private phase: Angle,
  ) {
    this.flipped = new Uint8Array(qubits);
    for (let qubit = 0; qubit < qubits; qubit++) this.place(qubit);
  }

  h(qubit: number): void {
    this.flipped[qubit] ^= 1;
  }

  x(qubit: number): void {
    this.flipped[qubit] ^= 1;
    this.p(qubit, PI);
    this.flipped[qubit] ^= 1;
  }

  p(qubit: number, angle: Angle): void {
    const v = this.spider(qubit);
    this.phases[v] = this.phases[v] === Angles.zero ? angle : Angles.add(this.phases[v], angle);
  }

  cx(control: number, target: number): void {
    this.flipped[target] ^= 1;
    this.cz(control, target);
    this.flipped[target] ^= 1;
  }

  cz(first: number, second: number): void {
    const a = this.spider(first);
    const b = this.spider(second);
    const cancels = contains(this.hadamards[a], b);
    (cancels ? removeOne : insert)(this.hadamards[a], b);
    (cancels ? removeOne : insert)(this.hadamards[b], a);
    this.power += cancels ? -1 : 1;
  }

  globalPhase(angle: Angle): void {
    this.phase = Angles.add(this.phase, angle);
  }

  finish(): Diagram {
    const { qubits, plains, hadamards, positions } = this;
    const firstOutput = plains.length;
    this.row++;
    const outputs = this.tips.map((_, qubit) => this.extend(qubit));
    const vertices = this.phases.map((phase, v) => {
      const kind = v < qubits || v >= firstOutput ? 'boundary' : 'z';
      return vertex(kind, Angles.modulo(phase), plains[v], hadamards[v], positions[v]);
    });
    const scalar = Scalars.multiply(Scalars.one, Scalars.of(this.power, this.phase));
    return assemble(vertices, [...outputs.keys()], outputs, scalar);
  }

  private spider(qubit: number): number {
    if (this.flipped[qubit] === 0 && this.tips[qubit] >= this.qubits) return this.tips[qubit];
    this.row++;
    return this.extend(qubit);
  }

  private place(qubit: number): number {
    this.phases.push(Angles.zero);
    this.positions.push(Object.freeze({ qubit, row: this.row }));
    this.plains.push([]);
    return (this.tips[qubit] = this.hadamards.push([]) - 1);
  }

  private extend(qubit: number): number {
    const before = this.tips[qubit];
    const added = this.place(qubit);
    const wires = this.flipped[qubit] ? this.hadamards : this.plains;
    wires[before].push(added);
    wires[added].push(before);
    this.flipped[qubit] = 0;
    return added;
  }
}

/** As `toDiagram`, but with only Z spiders, already fused and joined by single Hadamard wires: the quick way into a reduction. */
export const toFusedDiagram = (circuit: Circuit): Either<Failure<'not-unitary'>, Diagram> =>
  drawnBy(new FusingBuilder(circuit.qubits, circuit.phase), circuit);
