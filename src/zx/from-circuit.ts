import * as E from 'fp-ts/lib/Either.js';
import type { Circuit } from '../circuit/circuit.js';
import { isInert, isPlainGate, nameOf } from '../circuit/operation.js';
import { emitPrimitives } from '../circuit/primitives.js';
import type { PrimitiveSink } from '../circuit/primitives.js';
import type { Failure } from '../failure.js';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import { assemble, vertex } from './diagram.js';
import type { Diagram, Position, VertexKind, WireKind } from './diagram.js';
import * as Scalars from './scalar.js';

/** A vertex has at most three wires: to the vertex before it on its qubit, across to another qubit, and to the next. */
const LEGS = 3;
const [BEFORE, ACROSS, AFTER] = [0, 1, 2];

/** Those of three ascending ends that are not negative. */
function present(a: number, b: number, c: number): number[] {
  if (a < 0) return b < 0 ? (c < 0 ? [] : [c]) : c < 0 ? [b] : [b, c];
  return b < 0 ? (c < 0 ? [a] : [a, c]) : c < 0 ? [a, b] : [a, b, c];
}

/** Draws gates from left to right: a spider for each phase and for each end of a two-qubit gate, and a wire for each H. */
export class DiagramBuilder implements PrimitiveSink {
  private readonly kinds: VertexKind[] = [];
  private readonly phases: Angle[] = [];
  private readonly positions: Position[] = [];
  /** For each leg of each vertex: v + 1 for a plain wire to v, -(v + 1) for a Hadamard wire, and 0 for none. */
  private readonly legs: number[] = [];
  private readonly inputs: number[] = [];
  /** For each qubit, its latest vertex, and whether a Hadamard has followed that. */
  private readonly tips: number[] = [];
  private readonly flipped: Uint8Array;
  private power = 0;

  constructor(
    qubits: number,
    private phase: Angle = Angles.zero,
  ) {
    this.flipped = new Uint8Array(qubits);
    for (let qubit = 0; qubit < qubits; qubit++) this.inputs.push(this.place('boundary', Angles.zero, qubit, 0));
  }

  /** The latest vertex on this qubit. */
  tip(qubit: number): number {
    return this.tips[qubit];
  }

  h(qubit: number): void {
    this.flipped[qubit] ^= 1;
  }

  x(qubit: number): void {
    this.extend('x', Angles.quarters(4), qubit, this.nextRow(qubit));
  }

  p(qubit: number, angle: Angle): void {
    this.extend('z', Angles.modulo(angle), qubit, this.nextRow(qubit));
  }

  cx(control: number, target: number): void {
    this.bridge(control, target, 'x', 'plain');
  }

  cz(a: number, b: number): void {
    this.bridge(a, b, 'z', 'hadamard');
  }

  globalPhase(angle: Angle): void {
    this.phase = Angles.add(this.phase, angle);
  }

  /** The diagram. The builder is spent afterwards. */
  finish(): Diagram {
    const row = this.inputs.reduce((last, _, qubit) => Math.max(last, this.nextRow(qubit)), 1);
    const outputs = this.inputs.map((_, qubit) => this.extend('boundary', Angles.zero, qubit, row));
    const { legs, phases, positions } = this;
    const vertices = this.kinds.map((kind, v) => {
      const before = legs[LEGS * v + BEFORE];
      const across = legs[LEGS * v + ACROSS];
      const after = legs[LEGS * v + AFTER];
      const plain = present(before - 1, across - 1, after - 1);
      return vertex(kind, phases[v], plain, present(-before - 1, -across - 1, -after - 1), positions[v]);
    });
    return assemble(vertices, this.inputs, outputs, Scalars.multiply(Scalars.one, Scalars.of(this.power, this.phase)));
  }

  private nextRow(qubit: number): number {
    return this.positions[this.tips[qubit]].row + 1;
  }

  private place(kind: VertexKind, phase: Angle, qubit: number, row: number): number {
    this.phases.push(phase);
    this.positions.push(Object.freeze({ qubit, row }));
    this.legs.push(0, 0, 0);
    return (this.tips[qubit] = this.kinds.push(kind) - 1);
  }

  private connect(a: number, legOfA: number, b: number, legOfB: number, wire: WireKind): void {
    this.legs[LEGS * a + legOfA] = wire === 'plain' ? b + 1 : -b - 1;
    this.legs[LEGS * b + legOfB] = wire === 'plain' ? a + 1 : -a - 1;
  }

  private extend(kind: VertexKind, phase: Angle, qubit: number, row: number): number {
    const before = this.tips[qubit];
    const added = this.place(kind, phase, qubit, row);
    this.connect(before, AFTER, added, BEFORE, this.flipped[qubit] ? 'hadamard' : 'plain');
    this.flipped[qubit] = 0;
    return added;
  }

  private bridge(a: number, b: number, kind: VertexKind, wire: WireKind): void {
    const row = Math.max(this.nextRow(a), this.nextRow(b));
    this.connect(this.extend('z', Angles.zero, a, row), ACROSS, this.extend(kind, Angles.zero, b, row), ACROSS, wire);
    this.power++;
  }
}

/** Feeds the gates to a builder. */
export function drawnBy(
  builder: PrimitiveSink & { finish(): Diagram },
  { operations }: Circuit,
): E.Either<Failure<'not-unitary'>, Diagram> {
  for (let index = 0; index < operations.length; index++) {
    const operation = operations[index];
    if (isPlainGate(operation)) emitPrimitives(operation, builder);
    else if (!isInert(operation)) {
      const what = `${operation.condition ? 'a conditional ' : ''}${nameOf(operation)}`;
      const message = `operation ${index}: ${what} has no matrix, so the circuit has no diagram`;
      return E.left({ kind: 'not-unitary', message });
    }
  }
  return E.right(builder.finish());
}

/** The diagram with exactly the circuit's matrix. Barriers and annotations are dropped; composites and blocks must be flattened first. */
export const toDiagram = (circuit: Circuit): E.Either<Failure<'not-unitary'>, Diagram> =>
  drawnBy(new DiagramBuilder(circuit.qubits, circuit.phase), circuit);
