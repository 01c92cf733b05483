import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import { assemble, diagram } from '../zx/diagram.js';
import type { Diagram, VertexKind } from '../zx/diagram.js';
import { addVertex, connect, scale } from '../zx/edits.js';
import type { DiagramEdit } from '../zx/edits.js';
import type { Leg } from '../zx/legs.js';
import * as Scalars from '../zx/scalar.js';
import type { Scalar } from '../zx/scalar.js';
import { DiagramStore } from '../zx/store.js';

export const PI: Angle = Angles.quarters(4);

export const plainTo = (end: number): Leg => ({ end, wire: 'plain' });
export const hadamardTo = (end: number): Leg => ({ end, wire: 'hadamard' });

/**
 * Collects the edits that draw something new, for a rule or a construction. Read a Z spider as a bit that is summed
 * over: each piece below then multiplies the sum's terms by exactly what its comment says.
 */
export class Drawing {
  readonly edits: DiagramEdit[];

  /** `next` is the number that the first new vertex gets. */
  constructor(
    private next = 0,
    first: readonly DiagramEdit[] = [],
  ) {
    this.edits = first.slice();
  }

  add(kind: VertexKind, phase: Angle = Angles.zero, legs: readonly Leg[] = []): number {
    this.edits.push(addVertex(kind, phase));
    for (const leg of legs) this.wire(this.next, leg);
    return this.next++;
  }

  wire(from: number, { end, wire }: Leg): void {
    this.edits.push(connect(from, end, wire));
  }

  scale(by: Scalar): void {
    this.edits.push(scale(by));
  }

  /** A Z spider with these legs. */
  bit(legs: readonly Leg[] = [], phase: Angle = Angles.zero): number {
    return this.add('z', phase, legs);
  }

  /** 1 if the leg has this value, and 0 if not. */
  fix(leg: Leg, value: 0 | 1): void {
    this.add('x', value === 1 ? PI : Angles.zero, [leg]);
    this.scale(Scalars.of(-1));
  }

  /** A W node: 1 if the outputs add up to the input, and 0 if not. */
  split(input: Leg, outputs: readonly Leg[]): void {
    this.add('w-output', Angles.zero, [plainTo(this.add('w-input', Angles.zero, [input])), ...outputs]);
  }

  /** New bits, of which exactly one is 1. */
  choice(count: number): number[] {
    const [source, bits] = [this.bit(), Array.from({ length: count }, () => this.bit())];
    this.fix(plainTo(source), 1);
    this.split(plainTo(source), bits.map(plainTo));
    return bits;
  }

  /** 0 if `premise` is 1 and `conclusion` is 0, and otherwise 1: the triangle of the ZX calculus. */
  implies(premise: number, conclusion: number): void {
    this.split(plainTo(conclusion), [plainTo(premise), plainTo(this.bit())]);
  }

  /** The scalar if the bit is 1, and 1 if not. */
  scaleIf(bit: number, { zero, power, phase, factors }: Scalar): void {
    if (zero) return this.fix(plainTo(bit), 0);
    const sumIf = (control: number, angles: readonly Angle[]): void =>
      this.split(
        plainTo(control),
        angles.map((angle) => plainTo(this.bit([], angle))),
      );
    if (!Angles.isZero(phase)) this.bit([plainTo(bit)], phase);
    for (const angles of factors) sumIf(bit, angles);
    // To shrink the terms where the bit is 1, shrink them all and enlarge the others.
    const control = power < 0 ? this.bit([plainTo(this.add('x', PI, [plainTo(bit)]))]) : bit;
    if (power < 0) this.scale(Scalars.of(power));
    for (let left = Math.abs(power); left > 0; left -= 2) {
      sumIf(control, left === 1 ? [Angles.quarters(1), Angles.quarters(7)] : [Angles.zero, Angles.zero]);
    }
  }

  /** The diagram that the edits make of `base`, which is empty unless given. */
  finish(inputs: readonly number[], outputs: readonly number[], base = diagram({ vertices: [] })): Diagram {
    const store = new DiagramStore(base);
    for (const edit of this.edits) store.apply(edit, () => {});
    const { vertices, scalar } = store.freeze();
    return assemble(vertices, inputs, outputs, scalar);
  }
}
