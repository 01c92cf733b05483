/** The circuit that a program has made so far, with the means to turn branches and assignments into conditions. */
import { circuit, withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { canHold } from '../../circuit/condition.js';
import { limits } from '../../circuit/limits.js';
import { bitsOf, bitsWrittenBy, block, measure, not, remapped, when } from '../../circuit/operation.js';
import type { Condition, Operation } from '../../circuit/operation.js';
import type { Register } from '../../circuit/register.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { Budget } from '../qasm/budget.js';
import { fail } from '../source.js';
import type { Span } from '../source.js';
import { Logic, countCases, supportOf } from './logic.js';
import type { Formula } from './logic.js';

/** One bit of a variable. It takes a wire only once a measurement decides its value, unless it is in a register. */
export interface Cell {
  /** How many frames were open when it was declared. Its value can be known only there. */
  readonly depth: number;
  readonly inRegister?: true;
  wire?: number;
  known?: boolean;
  /** Whether the wire holds the value. */
  stored: boolean;
}

export interface Frame {
  readonly operations: Operation[];
  phase: Angle;
}

/** Scratch bits are numbered from here until the registers are all known. */
const SCRATCH = limits.bits;
const WIDEST_CONDITION = 2000;
const MOST_CASES = 2 ** 16;
const MOST_DECISIONS = 300_000;

/** The operations as one block, whose condition is then tested only once. */
function asBlock(operations: readonly Operation[]): Operation {
  const qubits = [...new Set(operations.flatMap((operation) => operation.qubits))];
  const bits = [...new Set(operations.flatMap(bitsOf))];
  const [qubitAt, bitAt] = [qubits, bits].map((wires) => {
    const places = new Map(wires.map((wire, k) => [wire, k]));
    return (wire: number): number => places.get(wire) ?? wire;
  });
  const inner = operations.map((operation) => remapped(qubitAt, bitAt, operation));
  return block('if', { qubits: qubits.length, bits: bits.length, operations: inner, phase: Angles.zero }, qubits, bits);
}

export class Builder {
  readonly budget = new Budget();
  readonly counts = { qubit: 0, bit: 0 };
  /** The values of wires in the case that is being worked out. */
  readonly assumed = new Map<number, boolean>();
  /** How many operations have been made, in any frame. */
  made = 0;
  private readonly registers: Record<'qubit' | 'bit', Register[]> = { qubit: [], bit: [] };
  private readonly frames: Frame[] = [{ operations: [], phase: Angles.zero }];
  private readonly written = new Set<number>();
  private readonly spareLatches: number[] = [];
  private readonly watchers = new Map<number, (() => void)[]>();
  private scratch = 0;
  private decisions = 0;

  readonly logic = new Logic((depth, isNew) => {
    if (depth > WIDEST_CONDITION) fail(this.at, `a condition reads more than the limit of ${WIDEST_CONDITION} bits`);
    if (isNew && ++this.decisions > MOST_DECISIONS + 20 * this.made) fail(this.at, 'this condition has too many cases');
    this.spend(10);
  });

  /** `at` is the statement that is running, which is blamed when a limit is passed. */
  constructor(public at: Span) {}

  get depth(): number {
    return this.frames.length - 1;
  }

  get frame(): Frame {
    return this.frames[this.depth];
  }

  spend(steps: number): void {
    this.budget.spend(0, steps, this.at);
  }

  private grow(kind: 'qubit' | 'bit', size: number): void {
    const [used, most] =
      kind === 'bit' ? [this.counts.bit + this.scratch, limits.bits] : [this.counts.qubit, limits.qubits];
    if (used + size > most) fail(this.at, `${used + size} ${kind}s exceed the limit of ${most}`);
  }

  /** The wires of a new register. */
  declare(kind: 'qubit' | 'bit', name: string, size: number): number[] {
    if (this.counts.qubit > 0 && this.registers.qubit.length === 0 && kind === 'qubit') this.refuseMixing();
    this.grow(kind, size);
    this.registers[kind].push({ name, size });
    return Array.from({ length: size }, () => this.counts[kind]++);
  }

  physical(index: number): number {
    if (this.registers.qubit.length > 0) this.refuseMixing();
    this.grow('qubit', index + 1 - this.counts.qubit);
    this.counts.qubit = Math.max(this.counts.qubit, index + 1);
    return index;
  }

  private refuseMixing(): never {
    fail(this.at, 'physical qubits cannot be mixed with declared ones');
  }

  private scratchWire(): number {
    this.grow('bit', 1);
    return SCRATCH + this.scratch++;
  }

  emit(operation: Operation, depth = this.depth): void {
    this.budget.spend(1, operation.qubits.length + (operation.condition?.bits.length ?? 0), this.at);
    this.made++;
    this.frames[depth].operations.push(operation);
  }

  turn(angle: Angle): void {
    const { frame } = this;
    this.spend(frame.phase.terms.length);
    frame.phase = Angles.modulo(Angles.add(frame.phase, angle));
  }

  /** What `run` makes, kept out of the circuit. */
  capture(run: () => void): Frame {
    const frame: Frame = { operations: [], phase: Angles.zero };
    const depth = this.frames.push(frame) - 1;
    try {
      run();
    } finally {
      this.frames.length = depth;
    }
    return frame;
  }

  /** Puts a fence on each side of what `run` makes, across the qubits that it touches. */
  enclose(run: () => void, fence: (qubits: number[]) => Operation): void {
    const { operations } = this.frame;
    const start = operations.length;
    run();
    const qubits = [...new Set(operations.slice(start).flatMap((operation) => operation.qubits))];
    this.spend(operations.length - start);
    if (qubits.length === 0) return;
    operations.splice(start, 0, fence(qubits));
    this.emit(fence(qubits));
  }

  private cases(test: Formula): Condition[] {
    if (countCases(test) > MOST_CASES) fail(this.at, `this condition has more than the limit of ${MOST_CASES} cases`);
    return this.logic.conditions(test);
  }

  private emitUnder(conditions: readonly Condition[], operations: readonly Operation[]): void {
    for (const operation of operations) {
      if (operation.kind === 'barrier') this.emit(operation);
      else {
        for (const condition of conditions) {
          const guarded = when(condition, operation);
          if (guarded.condition && canHold(guarded.condition)) this.emit(guarded);
        }
      }
    }
  }

  /** Runs one side or the other, as the test comes out on entry. Under a condition no phase is observable. */
  branch(test: Formula, yes: () => void, no: () => void = () => undefined): void {
    if (typeof test === 'boolean') return test ? yes() : no();
    const { logic, at } = this;
    const [first, second] = [yes, no].map((side) => this.capture(side).operations);
    this.at = at;
    const tested = supportOf(test);
    const disturbs = (operation: Operation): boolean => bitsWrittenBy(operation).some((bit) => tested.has(bit));
    const cases = first.length === 0 ? [] : this.cases(test);
    const others = second.length === 0 ? [] : this.cases(logic.not(test));
    const lone = cases.length + others.length === 1;
    const all = [...first, ...second];
    if (!(lone ? all.slice(0, -1) : all).some(disturbs)) {
      this.emitUnder(cases, first);
      this.emitUnder(others, second);
    } else if (lone) this.emitUnder([...cases, ...others], [asBlock(all)]);
    else {
      // A spare latch may be in use inside either side, so each level of nesting has its own.
      const latch = (this.spareLatches[this.depth] ??= this.scratchWire());
      const holds = (value: bigint): Condition[] => [{ bits: [latch], value }];
      this.flip(latch, test);
      this.emitUnder(holds(1n), first);
      this.emitUnder(holds(0n), second);
      this.emitUnder(holds(1n), [not(latch)]);
    }
  }

  /** Bits that are 0, and that will use these wires if they come to need any. */
  cells(count: number, wires: readonly number[] = []): Cell[] {
    this.spend(count);
    return Array.from({ length: count }, (_, k) => ({
      depth: this.depth,
      wire: wires.at(k),
      known: false,
      stored: false,
    }));
  }

  read({ known, wire = 0 }: Cell): Formula {
    return known ?? this.assumed.get(wire) ?? this.logic.bit(wire);
  }

  /** Calls `rescue` before any wire that the formulas read is written, unless the current frame has closed by then. */
  watch(formulas: readonly Formula[], rescue: () => void): void {
    const { depth, frames } = this;
    const frame = frames[depth];
    for (const wire of new Set(formulas.flatMap((formula) => [...supportOf(formula)]))) {
      const waiting = this.watchers.get(wire) ?? [];
      waiting.push(() => frames[depth] === frame && rescue());
      this.watchers.set(wire, waiting);
    }
  }

  /** Makes operations in an outer frame, where they come before the branches that are open. */
  outside(depth: number, run: () => void): void {
    const inner = this.frames.splice(depth + 1);
    run();
    this.frames.push(...inner);
  }

  /** Gives the cell a wire that may be written from here on. With `keep`, or inside a branch, that holds its value. */
  open(cell: Cell, keep = false): number {
    const wire = (cell.wire ??= this.scratchWire());
    for (const rescue of this.watchers.get(wire)?.splice(0) ?? []) rescue();
    if (!cell.stored && (keep || cell.depth < this.depth)) {
      if (this.written.has(wire)) this.emit(when({ bits: [wire], value: 1n }, not(wire)), cell.depth);
      if (cell.known) this.emit(not(wire), cell.depth);
      if (cell.known) this.written.add(wire);
    }
    [cell.known, cell.stored] = [undefined, true];
    return wire;
  }

  measure(qubit: number, cell: Cell): void {
    const wire = this.open(cell);
    this.written.add(wire);
    this.emit(measure(qubit, wire));
  }

  private flip(wire: number, where: Formula): void {
    if (where !== false) this.written.add(wire);
    if (where === true) this.emit(not(wire));
    else this.emitUnder(this.cases(where), [not(wire)]);
  }

  private assignOne(cell: Cell, value: Formula): void {
    if (this.read(cell) === value) return;
    const known = typeof value === 'boolean' && cell.depth === this.depth ? value : undefined;
    if (known !== undefined && !cell.inRegister) return void Object.assign(cell, { known, stored: false });
    const held = cell.stored ? cell.known : undefined;
    const wire = this.open(cell);
    const old = held ?? this.logic.bit(wire);
    const change = this.logic.xor(old, value);
    if (!supportOf(change).has(wire)) this.flip(wire, change);
    else {
      const settled = supportOf(value).has(wire) ? this.copy(value) : value;
      if (this.written.has(wire)) this.flip(wire, old);
      this.flip(wire, settled);
    }
    cell.known = known;
  }

  /** The value as it is now, on a wire of its own. */
  copy(value: Formula): Formula {
    if (typeof value === 'boolean') return value;
    const wire = this.scratchWire();
    this.flip(wire, value);
    return this.logic.bit(wire);
  }

  /** Assigns all at once: no value sees what another has stored. */
  assign(cells: readonly Cell[], values: readonly Formula[]): void {
    this.spend(cells.length);
    const places = new Map(cells.map(({ wire }, k) => [wire, k]));
    const offsets = values.flatMap((value, k) => Array.from(supportOf(value), (wire) => (places.get(wire) ?? k) - k));
    const [up, down] = [offsets.every((offset) => offset >= 0), offsets.every((offset) => offset <= 0)];
    const settled = up || down ? values : values.map((value) => this.copy(value));
    for (const k of up ? cells.keys() : [...cells.keys()].reverse()) this.assignOne(cells[k], settled[k]);
  }

  finish(): Circuit {
    const { registers, counts, scratch } = this;
    const taken = new Set([...registers.qubit, ...registers.bit].map(({ name }) => name));
    const unused = (name: string): string => (taken.has(name) ? unused(`${name}_`) : name);
    const physical = registers.qubit.length === 0 && counts.qubit > 0;
    const shape = {
      qubits: physical ? [{ name: unused('q'), size: counts.qubit }] : registers.qubit,
      bits: scratch === 0 ? registers.bit : [...registers.bit, { name: unused('scratch'), size: scratch }],
    };
    const [{ operations, phase }] = this.frames;
    const placed = (bit: number): number => (bit < SCRATCH ? bit : bit - SCRATCH + counts.bit);
    const moved = scratch === 0 ? operations : operations.map((each) => remapped((qubit) => qubit, placed, each));
    return withOperations(circuit(shape), moved, phase);
  }
}
