/** Runs Quipper's statements, subroutines and all, and collects the operations that they stand for. */
import { limits } from '../../circuit/limits.js';
import { barrier, gate, measure, not, reset, when } from '../../circuit/operation.js';
import type { Condition, Operation } from '../../circuit/operation.js';
import { table } from '../../circuit/operators/table-forms.js';
import { counted } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { Budget } from '../qasm/budget.js';
import { underControls } from '../signed-controls.js';
import type { Control } from '../signed-controls.js';
import { fail } from '../source.js';
import type { Span } from '../source.js';
import { clipped } from '../text.js';
import { undone } from './gates.js';
import type { Action } from './gates.js';
import type { Arity, Routine, Routines } from './routines.js';
import { BARRIER } from './statements.js';
import type { Controlled, Statement } from './statements.js';
import { WirePool } from './wire-pool.js';
import type { Leftover } from './wire-pool.js';

/** The qubit or the bit that a wire is on. */
export interface Seat {
  readonly quantum: boolean;
  readonly place: number;
}

type Signed = Seat & { readonly negative: boolean };

interface Frame {
  readonly seats: Map<number, Seat>;
  readonly controls: readonly Signed[];
  readonly inverted: boolean;
  readonly depth: number;
}

/** A statement costs more here than a step of OpenQASM does. */
const STEPS_OF_A_STATEMENT = 4;

const asControls = (signed: readonly Signed[]): Control[] =>
  signed.filter(({ quantum }) => quantum).map(({ place, negative }) => ({ wire: place, negative }));

function conditionOf(signed: readonly Signed[]): Condition | undefined {
  const tested = signed.filter(({ quantum }) => !quantum);
  if (tested.length === 0) return undefined;
  const digits = tested.map(({ negative }) => (negative ? '0' : '1')).reverse();
  return { bits: tested.map(({ place }) => place), value: BigInt(`0b${digits.join('')}`) };
}

/** The wires of the main circuit that are ever quantum, or ever classical. */
const startedIn = ({ inputs, statements }: Routine, quantum: boolean): number[] => [
  ...(quantum ? inputs.wires.keys() : []),
  ...statements.flatMap((it) => {
    if (it.kind === 'observe') return quantum ? [] : it.into;
    const starts = it.kind === 'init' ? it.quantum === quantum : it.kind === (quantum ? 'prepare' : 'measure');
    return starts && 'wire' in it ? it.wire : [];
  }),
];

export class Machine {
  readonly operations: Operation[] = [];
  phase: Angle = Angles.zero;
  readonly qubits: WirePool;
  readonly bits: WirePool;
  /** The qubits that were last ended by a measurement, which leaves them in a state that counts. */
  readonly measured = new Set<number>();
  private readonly budget = new Budget();
  private readonly open = new Set<Routine>();

  constructor(private readonly file: Routines) {
    this.qubits = new WirePool(startedIn(file.main, true), 'qubits', limits.qubits);
    this.bits = new WirePool(startedIn(file.main, false), 'bits', limits.bits);
  }

  /** Runs the main circuit, and gives the seats of its inputs and of its outputs. */
  runMain(): { inputs: Seat[]; outputs: Seat[] } {
    const { main } = this.file;
    const { wires, line } = main.inputs;
    const inputs = Array.from(wires, ([wire, quantum]) => {
      if (!quantum) fail(line, `the Cbit input ${wire} is not supported: the bits of a circuit start at 0`);
      return { quantum, place: this.qubits.take(wire, line).place };
    });
    return { inputs, outputs: this.run(main, inputs, { controls: [], inverted: false, depth: 0 }, line) };
  }

  private run(routine: Routine, given: readonly Seat[], context: Omit<Frame, 'seats'>, line: Span): Seat[] {
    const { statements, inputs, outputs } = routine;
    const [first, last]: Arity[] = context.inverted ? [outputs, inputs] : [inputs, outputs];
    if (given.length !== first.wires.size)
      fail(line, `the subroutine takes ${counted(first.wires.size, 'wire')}, not ${given.length}`);
    this.budget.spend(0, STEPS_OF_A_STATEMENT * (2 + given.length), line);
    const frame = { ...context, seats: new Map(Array.from(first.wires.keys(), (wire, k) => [wire, given[k]])) };
    first.wires.forEach((quantum, wire) => this.seat(frame, wire, line, quantum));
    for (const statement of context.inverted ? statements.toReversed() : statements) this.step(statement, frame);
    const result = Array.from(last.wires, ([wire, quantum]) => this.leave(frame, wire, last.line, quantum));
    for (const wire of frame.seats.keys()) fail(last.line, `wire ${wire} is still in use, but is not listed here`);
    return result;
  }

  private seat({ seats }: Frame, wire: number, line: Span, quantum?: boolean): Seat {
    const seat = seats.get(wire) ?? fail(line, `wire ${wire} does not exist here`, 'it is no input, or has ended');
    if (quantum === !seat.quantum)
      fail(line, `wire ${wire} is ${quantum ? 'a Cbit, not a Qbit' : 'a Qbit, not a Cbit'}`);
    return seat;
  }

  private leave(frame: Frame, wire: number, line: Span, quantum?: boolean): Seat {
    const seat = this.seat(frame, wire, line, quantum);
    frame.seats.delete(wire);
    return seat;
  }

  private enter(frame: Frame, wire: number, seat: Seat, line: Span): void {
    if (frame.seats.has(wire)) fail(line, `wire ${wire} is already in use`);
    frame.seats.set(wire, seat);
  }

  /** Starts a wire: at 0, unless it is about to be overwritten. */
  private start(frame: Frame, wire: number, quantum: boolean, line: Span, cleared = true): number {
    const { place, dirty } = (quantum ? this.qubits : this.bits).take(frame.depth === 0 ? wire : undefined, line);
    this.enter(frame, wire, { quantum, place }, line);
    if (quantum) this.measured.delete(place);
    if (dirty && cleared) this.emit(quantum ? reset(place) : when({ bits: [place], value: 1n }, not(place)), line);
    return place;
  }

  private end(frame: Frame, wire: number, quantum: boolean, state: Leftover, line: Span): number {
    const { place } = this.leave(frame, wire, line, quantum);
    (quantum ? this.qubits : this.bits).release(place, state);
    return place;
  }

  private emit(operation: Operation, line: Span): void {
    this.budget.spend(1, operation.condition?.bits.length ?? 0, line);
    this.operations.push(operation);
  }

  private controlsOf({ controls, exempt }: Controlled, targets: readonly number[], frame: Frame, line: Span): Signed[] {
    this.budget.spend(0, targets.length + controls.length + frame.controls.length, line);
    const seen = new Set<number>();
    const again = [...targets, ...controls.map(({ wire }) => wire)].find((wire, k) => seen.add(wire).size <= k);
    if (again !== undefined) fail(line, `this gate uses wire ${again} twice`, 'its controls and targets must differ');
    const own = controls.map(({ wire, negative }) => ({ ...this.seat(frame, wire, line), negative }));
    return exempt ? own : [...frame.controls, ...own];
  }

  private apply({ parts, phase }: Action, targets: readonly number[], signed: readonly Signed[], line: Span): void {
    const [controls, condition] = [asControls(signed), conditionOf(signed)];
    const add = (operations: readonly Operation[]): void => {
      this.budget.spend(0, signed.length, line);
      for (const operation of operations) this.emit(when(condition, operation), line);
    };
    for (const [operator, places] of parts)
      add(
        underControls(
          controls,
          operator,
          places.map((k) => targets[k]),
        ),
      );
    if (Angles.isZero(phase)) return;
    const last = controls.pop();
    if (!last && !condition) this.phase = Angles.modulo(Angles.add(this.phase, phase));
    if (!last) return;
    const flip = last.negative ? [gate('x', [last.wire])] : [];
    add([...flip, ...underControls(controls, table('p', phase), [last.wire]), ...flip]);
  }

  private call(statement: Extract<Statement, { kind: 'call' }>, frame: Frame): void {
    const { line, name, times } = statement;
    const routine = this.file.subroutines.get(name) ?? fail(line, `subroutine ${clipped(name)} is not defined`);
    if (this.open.has(routine)) fail(line, `subroutine ${clipped(name)} calls itself`);
    if (frame.depth >= limits.nesting) fail(line, `subroutines nest deeper than the limit of ${limits.nesting}`);
    const [from, to] = frame.inverted ? [statement.outputs, statement.inputs] : [statement.inputs, statement.outputs];
    const controls = this.controlsOf(statement, from, frame, line);
    const context = { controls, inverted: frame.inverted !== statement.inverted, depth: frame.depth + 1 };
    const given = from.map((wire) => this.leave(frame, wire, line));
    this.budget.spend(0, times * (1 + routine.statements.length), line);
    this.open.add(routine);
    let seats = given;
    for (let round = 0; round < times; round++) seats = this.run(routine, seats, context, line);
    this.open.delete(routine);
    if (seats.length !== to.length)
      fail(line, `the subroutine gives ${counted(seats.length, 'wire')}, not ${to.length}`);
    to.forEach((wire, k) => this.enter(frame, wire, seats[k], line));
  }

  private step(statement: Statement, frame: Frame): void {
    const { line } = statement;
    this.budget.spend(0, STEPS_OF_A_STATEMENT, line);
    switch (statement.kind) {
      case 'gate': {
        const { action, wires } = statement;
        const controls = this.controlsOf(statement, wires, frame, line);
        const targets = wires.map((wire) => this.seat(frame, wire, line, true).place);
        return this.apply(frame.inverted ? undone(action) : action, targets, controls, line);
      }
      case 'flip': {
        const controls = this.controlsOf(statement, [statement.wire], frame, line);
        if (controls.some(({ quantum }) => quantum)) fail(line, 'a Qbit cannot control a CNot');
        return this.emit(when(conditionOf(controls), not(this.seat(frame, statement.wire, line, false).place)), line);
      }
      case 'call':
        return this.call(statement, frame);
      case 'init':
      case 'term': {
        const { kind, wire, quantum, value } = statement;
        const starts = (kind === 'init') !== frame.inverted;
        const place = starts ? this.start(frame, wire, quantum, line) : this.end(frame, wire, quantum, 'clean', line);
        return value ? this.emit(quantum ? gate('x', [place]) : not(place), line) : undefined;
      }
      case 'comment': {
        if (statement.text !== BARRIER || statement.labels.length === 0) return;
        this.budget.spend(0, statement.labels.length, line);
        const qubits = statement.labels.map(([wire]) => this.seat(frame, wire, line, true).place);
        return this.emit(barrier([...new Set(qubits)]), line);
      }
      default:
        if (frame.inverted || frame.controls.length > 0)
          fail(line, 'this statement can be neither reversed nor controlled');
        return this.irreversible(statement, frame);
    }
  }

  private irreversible(
    statement: Extract<Statement, { kind: 'discard' | 'measure' | 'prepare' | 'observe' }>,
    frame: Frame,
  ): void {
    const { line, wire } = statement;
    switch (statement.kind) {
      case 'discard':
        return void this.end(frame, wire, statement.quantum, 'garbage', line);
      case 'observe':
        return this.emit(
          measure(this.seat(frame, wire, line, true).place, this.start(frame, statement.into, false, line, false)),
          line,
        );
      case 'measure': {
        const qubit = this.end(frame, wire, true, 'garbage', line);
        this.measured.add(qubit);
        return this.emit(measure(qubit, this.start(frame, wire, false, line, false)), line);
      }
      case 'prepare': {
        const bit = this.end(frame, wire, false, 'garbage', line);
        return this.emit(when({ bits: [bit], value: 1n }, gate('x', [this.start(frame, wire, true, line)])), line);
      }
    }
  }
}
