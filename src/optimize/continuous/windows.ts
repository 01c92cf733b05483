/** Windows are sets of gates that can be brought together, by moving the others before or after them. */
import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import type { Expansion } from '../../circuit/decompose.js';
import type { Axis } from '../../circuit/gate-definition.js';
import { axisOf, isPlainGate, onQubits, qubitsOf } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import type { Allowance } from '../../math/allowance.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';

export interface Outline {
  /** The most wires, and the most two-qubit gates. */
  readonly width: number;
  readonly entanglers: number;
  readonly admits?: (gate: Gate) => boolean;
  /** Whether a gate may join without sharing a wire with the window so far. */
  readonly scattered?: boolean;
}

export interface Window {
  readonly qubits: number;
  /** On the wires 0, 1, … */
  readonly gates: readonly Gate[];
  readonly entanglers: number;
}

/** A window in its place: the operations from `start` up to `end` are `before`, the window and `after`. */
interface Cut {
  readonly start: number;
  readonly end: number;
  readonly wires: readonly number[];
  readonly inside: readonly Gate[];
  readonly places: readonly number[];
  readonly entanglers: number;
  readonly before: readonly Operation[];
  readonly after: readonly Operation[];
}

/** So many operations in a row that do not join end a window. */
const REACH = 300;

export const entanglersIn = (operations: readonly Operation[]): number =>
  operations.reduce((count, { kind, qubits }) => count + Number(kind === 'gate' && qubits.length > 1), 0);

/** A circuit that is being rewritten window by window, and the work that this has taken. */
export class Draft {
  spent = 0;
  private operations: Operation[];
  private phase: Angle;
  private changed = false;
  /** Operations are held last to first, so that windows grow towards the start. */
  private reversed = false;

  constructor(
    private readonly circuit: Circuit,
    private readonly allowance: Allowance,
  ) {
    this.operations = [...circuit.operations];
    this.phase = circuit.phase;
  }

  get length(): number {
    return this.operations.length;
  }

  get exhausted(): boolean {
    return this.spent >= this.allowance.work || this.allowance.expired();
  }

  turnRound(): void {
    this.operations.reverse();
    this.reversed = !this.reversed;
  }

  /** The first two-qubit gate from this place on that the outline admits, or the length. */
  nextEntangler(from: number, { admits }: Outline): number {
    let place = from;
    for (; place < this.length; place++) {
      const operation = this.operations[place];
      if (operation.qubits.length === 2 && isPlainGate(operation) && (admits?.(operation) ?? true)) break;
    }
    return Math.min(place, this.length);
  }

  /** Grows a window from the gate at `start`, and puts in what `improve` makes of it, if anything. Says whether it did. */
  rewrite(start: number, outline: Outline, improve: (window: Window) => Expansion | undefined): boolean {
    const cut = this.cut(start, outline);
    const fresh = cut.entanglers > 1 ? improve(this.windowOf(cut)) : undefined;
    if (fresh) this.replace(cut, fresh);
    return fresh !== undefined;
  }

  /** Offers each two-qubit gate to `improve` in a window, from the first to the last, unless it has been in one. */
  tile(outline: Outline, improve: (window: Window) => Expansion | undefined): void {
    // Gates are shared between places, so places are marked: by their distance from the end, which an edit before them keeps.
    const offered = new Set<number>();
    for (let start = this.nextEntangler(0, outline); start < this.length && !this.exhausted;) {
      let next = start + 1;
      if (!offered.has(this.length - start)) {
        const cut = this.cut(start, outline);
        const fresh = cut.entanglers > 1 ? improve(this.windowOf(cut)) : undefined;
        if (fresh) {
          const rest = this.length - cut.end;
          this.replace(cut, fresh);
          const last = rest + cut.after.length;
          for (let left = rest + 1; left <= this.length - start; left++) {
            if (left > last && left <= last + fresh.gates.length) offered.add(left);
            else offered.delete(left);
          }
          next = start;
        } else for (const place of cut.places) offered.add(this.length - place);
      }
      start = this.nextEntangler(next, outline);
    }
  }

  result(): Circuit {
    if (!this.changed) return this.circuit;
    return withOperations(
      this.circuit,
      this.reversed ? this.operations.toReversed() : [...this.operations],
      this.phase,
    );
  }

  private cut(start: number, { width, entanglers: most, admits, scattered }: Outline): Cut {
    const wires = new Set<number>();
    /** On each wire that an operation in `after` is on, the axis that all of those commute with. */
    const held = new Map<number, Axis | undefined>();
    const [inside, before, after]: [Gate[], Operation[], Operation[]] = [[], [], []];
    const places: number[] = [];
    let [end, entanglers, closed, earlier, later] = [start, 0, 0, 0, 0];
    let place = start;
    for (; place < this.length && place < end + REACH && entanglers < most; place++) {
      const operation = this.operations[place];
      const qubits = qubitsOf(operation, this.circuit.qubits);
      let [shared, stuck] = [0, false];
      for (let k = 0; k < qubits.length; k++) {
        if (wires.has(qubits[k])) shared++;
        if (held.has(qubits[k])) stuck ||= (held.get(qubits[k]) ?? 'none') !== axisOf(operation, k);
      }
      // Whatever is not a plain gate goes after the window, so all such keep their order, and their bits need no care.
      if (!stuck && isPlainGate(operation)) {
        const joins = shared > 0 || place === start || (scattered && qubits.length > 1);
        if (joins && wires.size + qubits.length - shared <= width && (admits?.(operation) ?? true)) {
          for (const qubit of qubits) wires.add(qubit);
          inside.push(operation);
          places.push(place);
          entanglers += qubits.length - 1;
          [end, earlier, later] = [place + 1, before.length, after.length];
          continue;
        }
        if (shared === 0) {
          before.push(operation);
          continue;
        }
      }
      after.push(operation);
      qubits.forEach((qubit, k) => {
        const [isFirst, axis] = [!held.has(qubit), held.get(qubit)];
        if (!isFirst && axis === undefined) return;
        const common = isFirst || axis === axisOf(operation, k) ? axisOf(operation, k) : undefined;
        held.set(qubit, common);
        if (common === undefined && wires.has(qubit)) closed++;
      });
      if (closed === wires.size && !scattered) break;
    }
    this.spent += 2 + (place - start) / 5;
    [before.length, after.length] = [earlier, later];
    return { start, end, wires: [...wires], inside, places, entanglers, before, after };
  }

  private windowOf({ wires, inside, entanglers }: Cut): Window {
    const places = new Map(wires.map((wire, k) => [wire, k]));
    const gates = inside.map((gate) =>
      onQubits(
        gate.qubits.map((wire) => places.get(wire) ?? wire),
        gate,
      ),
    );
    this.spent += gates.length;
    return { qubits: wires.length, gates: this.reversed ? gates.reverse() : gates, entanglers };
  }

  private replace(cut: Cut, { gates, phase }: Expansion): void {
    const placed = gates.map((gate) =>
      onQubits(
        gate.qubits.map((k) => cut.wires[k]),
        gate,
      ),
    );
    const { start, end, before, after } = cut;
    const middle = this.reversed ? placed.reverse() : placed;
    this.operations = this.operations.slice(0, start).concat(before, middle, after, this.operations.slice(end));
    this.spent += this.length / 200;
    this.phase = Angles.modulo(Angles.add(this.phase, phase));
    this.changed = true;
  }
}
