import { gate, isPlainGate } from '../circuit/operation.js';
import type { Gate, Operation } from '../circuit/operation.js';
import { emitPrimitives } from '../circuit/primitives.js';
import type { PrimitiveSink } from '../circuit/primitives.js';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import type { Deadline } from './deadline.js';

const [H, X, P, CX, CZ] = [0, 1, 2, 3, 4];

/** A unitary circuit as primitives, packed so that it can be played many times. It drops the global phase. */
export class Tape implements PrimitiveSink {
  length = 0;
  /** The angle of each `p`, in order. */
  readonly angles: Angle[] = [];
  /** Three words a step: its kind, its qubit, and its other qubit or its place in `angles`. */
  private words = new Int32Array(96);

  constructor(readonly qubits: number) {}

  private record(kind: number, first: number, second: number): void {
    const at = 3 * this.length++;
    if (at === this.words.length) {
      const full = this.words;
      (this.words = new Int32Array(2 * at)).set(full);
    }
    this.words[at] = kind;
    this.words[at + 1] = first;
    this.words[at + 2] = second;
  }

  h(qubit: number): void {
    this.record(H, qubit, 0);
  }

  x(qubit: number): void {
    this.record(X, qubit, 0);
  }

  p(qubit: number, angle: Angle): void {
    if (Angles.octant(angle) !== 0) this.record(P, qubit, this.angles.push(angle) - 1);
  }

  cx(control: number, target: number): void {
    this.record(CX, control, target);
  }

  cz(a: number, b: number): void {
    this.record(CZ, a, b);
  }

  /** Records the plain gates of a unitary circuit, or its inverse. */
  append(operations: readonly Operation[], inverted = false): this {
    for (let k = 0; k < operations.length; k++) {
      const operation = operations[inverted ? operations.length - 1 - k : k];
      if (isPlainGate(operation)) emitPrimitives(operation, this, inverted);
    }
    return this;
  }

  /** How many of the `angles` come before this step. */
  anglesBefore(step: number): number {
    for (let at = 3 * (step - 1); at >= 0; at -= 3) if (this.words[at] === P) return this.words[at + 2] + 1;
    return 0;
  }

  /** Feeds the steps from `start` up to `end` to the sink, and returns it. */
  play<Sink extends PrimitiveSink>(sink: Sink, deadline: Deadline, start = 0, end = this.length): Sink {
    const { words, angles } = this;
    for (let step = start, at = 3 * start; step < end; step++, at += 3) {
      if (step % 256 === 0) deadline.check();
      const kind = words[at];
      if (kind === CX) sink.cx(words[at + 1], words[at + 2]);
      else if (kind === P) sink.p(words[at + 1], angles[words[at + 2]]);
      else if (kind === H) sink.h(words[at + 1]);
      else if (kind === X) sink.x(words[at + 1]);
      else sink.cz(words[at + 1], words[at + 2]);
    }
    return sink;
  }

  toGates(deadline: Deadline, start = 0, end = this.length): Gate[] {
    const gates: Gate[] = [];
    const sink: PrimitiveSink = {
      h: (qubit) => gates.push(gate('h', [qubit])),
      x: (qubit) => gates.push(gate('x', [qubit])),
      p: (qubit, angle) => gates.push(gate('p', [qubit], [angle])),
      cx: (control, target) => gates.push(gate('cx', [control, target])),
      cz: (a, b) => gates.push(gate('cz', [a, b])),
    };
    this.play(sink, deadline, start, end);
    return gates;
  }
}

/** A sink that passes everything on, with `p` handled by the given function. */
export const intercept = (sink: PrimitiveSink, p: PrimitiveSink['p']): PrimitiveSink => ({
  h: (qubit) => sink.h(qubit),
  x: (qubit) => sink.x(qubit),
  cx: (control, target) => sink.cx(control, target),
  cz: (a, b) => sink.cz(a, b),
  p,
});
