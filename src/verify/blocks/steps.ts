import type { PrimitiveSink } from '../../circuit/primitives.js';
import type { Angle } from '../../math/angle.js';
import { OneQubitRuns } from '../../simulate/one-qubit-runs.js';
import { applyCx, applyCz } from '../../simulate/state-vector.js';
import type { Deadline } from '../deadline.js';
import type { Tape } from '../tape.js';
import { identity } from './block.js';
import type { Block } from './block.js';

/** A run of gates on two qubits with the one-qubit gates after it, or all the gates of a qubit that meets no other. */
export interface Step extends Block {
  /** Its place among the steps. */
  readonly index: number;
  /** The place among the primitives of its first two-qubit gate. */
  readonly start: number;
}

class Fuser extends OneQubitRuns implements PrimitiveSink {
  private readonly steps: Step[] = [];
  private readonly latest: (Step | undefined)[];
  private played = 0;

  constructor(qubits: number) {
    super(qubits);
    this.latest = Array.from({ length: qubits }, () => undefined);
  }

  override h(qubit: number): void {
    this.played++;
    super.h(qubit);
  }

  override x(qubit: number): void {
    this.played++;
    super.x(qubit);
  }

  override p(qubit: number, angle: Angle): void {
    this.played++;
    super.p(qubit, angle);
  }

  cx(control: number, target: number): void {
    const { data, qubits } = this.stepFor(control, target);
    const bit = qubits[0] === control ? 0 : 2;
    applyCx(data, bit, 2 - bit);
  }

  cz(a: number, b: number): void {
    applyCz(this.stepFor(a, b).data, 0, 2);
  }

  finish(): Step[] {
    this.latest.forEach((latest, qubit) => {
      if (this.isWaiting(qubit)) this.settle(qubit, latest ?? this.begin([qubit]));
    });
    return this.steps;
  }

  private begin(qubits: readonly number[]): Step {
    const step = { qubits, data: identity(qubits).data, index: this.steps.length, start: this.played };
    this.steps.push(step);
    for (const qubit of qubits) this.latest[qubit] = step;
    return step;
  }

  private settle(qubit: number, step: Step | undefined): void {
    if (step) this.release(qubit, step.data, step.qubits[0] === qubit ? 0 : 2);
  }

  private stepFor(a: number, b: number): Step {
    const latest = this.latest[a];
    this.settle(a, latest);
    this.settle(b, this.latest[b]);
    const step = latest && latest === this.latest[b] ? latest : this.begin([a, b]);
    // What a qubit starts with has no earlier step to join.
    this.settle(a, step);
    this.settle(b, step);
    this.played++;
    return step;
  }
}

/** A stretch of a tape as steps, which can be taken away from both of its ends. */
export class Strand {
  readonly steps: readonly Step[];
  private readonly wires: Step[][];
  /** For each wire, the place of the first step that is left, and of the last. */
  private readonly heads: readonly [Int32Array, Int32Array];

  constructor(tape: Tape, start: number, end: number, deadline: Deadline) {
    this.steps = tape.play(new Fuser(tape.qubits), deadline, start, end).finish();
    this.wires = Array.from({ length: tape.qubits }, () => []);
    for (const step of this.steps) for (const qubit of step.qubits) this.wires[qubit].push(step);
    this.heads = [new Int32Array(tape.qubits), Int32Array.from(this.wires, (wire) => wire.length - 1)];
  }

  /** The step that is nearest to the start (0) or the end (1) on this wire. */
  head(end: 0 | 1, qubit: number): Step | undefined {
    const { heads } = this;
    return heads[0][qubit] > heads[1][qubit] ? undefined : this.wires[qubit][heads[end][qubit]];
  }

  /** The head, if nothing is in its way on its other wire. */
  ready(end: 0 | 1, qubit: number): Step | undefined {
    const step = this.head(end, qubit);
    if (!step || step.qubits.length === 1) return step;
    return this.head(end, step.qubits[0] + step.qubits[1] - qubit) === step ? step : undefined;
  }

  /** Takes a ready step away, or with a count of -1 puts the last one back. */
  take(end: 0 | 1, { qubits }: Step, count: 1 | -1 = 1): void {
    for (let k = 0; k < qubits.length; k++) this.heads[end][qubits[k]] += end === 0 ? count : -count;
  }

  rest(): Step[] {
    return this.steps.filter(({ qubits, index }) => {
      const [first, last] = [this.head(0, qubits[0]), this.head(1, qubits[0])];
      return first && last && first.index <= index && index <= last.index;
    });
  }

  /** Whether the primitive at this place in the stretch, on this qubit, has been taken from the start. */
  isTaken(place: number, qubit: number): boolean {
    const [wire, taken] = [this.wires[qubit], this.heads[0][qubit]];
    return taken > 0 && (taken === wire.length || place < wire[taken].start);
  }
}
