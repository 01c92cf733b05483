/** Runs a program's classical part, and leaves its quantum part as a circuit. */
import { delay } from '../../circuit/annotations.js';
import { barrier, reset } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import { fail, quote } from '../source.js';
import type { Span } from '../source.js';
import { asTruth, binary } from './arithmetic.js';
import { Builder } from './builder.js';
import { declared, variableOf } from './declarations.js';
import { Evaluator } from './evaluate.js';
import { Gates } from './gates.js';
import { Jumps } from './jumps.js';
import type { Formula } from './logic.js';
import { Scope } from './scope.js';
import type { Place } from './scope.js';
import { Subroutines } from './subroutines.js';
import type { Apply, Block, Case, Declare, Expression, Index, Loop, Statement } from './syntax.js';
import { Undetermined, integer } from './values.js';
import type { Value } from './values.js';
import { store } from './variables.js';

const MOST_WHILE_ROUNDS = 100_000;
/** A gate is applied once for each value of the measured bits in its angles and indices. */
const MOST_CASE_BITS = 12;

export class Interpreter {
  readonly builder: Builder;
  readonly gates: Gates;
  private readonly globals = new Scope();
  private readonly evaluator: Evaluator;
  private readonly subroutines: Subroutines;
  private readonly jumps: Jumps;

  constructor(start: Span) {
    this.builder = new Builder(start);
    this.jumps = new Jumps(this.builder);
    this.evaluator = new Evaluator(this.builder, (call, scope) => this.subroutines.call(call, scope));
    this.gates = new Gates(this.evaluator, this.globals, (body, scope) => this.block(body, scope));
    this.subroutines = new Subroutines(this.evaluator, this.globals, (body, scope) =>
      this.jumps.within('return', () => this.block(body, scope)),
    );
    this.jumps.enter('end');
  }

  /** Between statements of the top level, whether an `end` has been met. */
  get mayHaveEnded(): boolean {
    return this.jumps.taken !== undefined || this.jumps.pending(0);
  }

  private run(statement: Statement): void {
    const declares = ['declare', 'let', 'gate', 'def'].includes(statement.kind);
    if (statement.kind === 'declare' && statement.value && statement.role !== 'const' && this.mayHaveEnded) {
      // The name outlives the condition that an earlier `end` puts on its value.
      const { name, value, ...rest } = statement;
      this.run({ ...rest, name });
      return this.run({ ...rest, kind: 'assign', target: name, value });
    }
    try {
      if (declares) this.execute(statement, this.globals);
      else if (!this.jumps.taken) this.jumps.unlessLeft(() => this.execute(statement, this.globals));
    } catch (error) {
      if (!(error instanceof Undetermined)) throw error;
      fail(error.span, `${quote(error.span)} depends on a measurement, but must be known when the file is read`);
    }
  }

  /** Runs a statement of the top level, and gives its operations if the same text would make just those again. */
  runRepeatable(statement: Statement): readonly Operation[] | undefined {
    const { builder, globals } = this;
    const isFixed = (node: Index): boolean => {
      if (node.kind === 'name') return (globals.find(node)?.kind ?? 'qubits') === 'qubits';
      if (node.kind === 'unary') return isFixed(node.operand);
      if (node.kind === 'chain') return isFixed(node.first) && node.rest.every(([, part]) => isFixed(part));
      return node.kind === 'index' ? isFixed(node.base) && node.indices.every(isFixed) : node.kind === 'literal';
    };
    const { operations, phase } = builder.frame;
    const start = operations.length;
    this.run(statement);
    if (statement.kind !== 'apply' || statement.modifiers.length > 0 || builder.frame.phase !== phase) return undefined;
    const plain = !this.subroutines.defines(statement.callee.name) && !this.mayHaveEnded;
    return plain && statement.args.every(isFixed) && statement.operands.every(isFixed)
      ? operations.slice(start)
      : undefined;
  }

  private block(body: Block, scope: Scope, from = 0): void {
    const { jumps } = this;
    this.evaluator.nested(body.at(from) ?? this.builder.at, () => {
      for (let k = from; k < body.length && !jumps.taken; k++) {
        const { flagged } = jumps;
        this.execute(body[k], scope);
        if (!jumps.taken && k + 1 < body.length && jumps.pending(flagged)) {
          return jumps.unlessLeft(() => this.block(body, scope, k + 1));
        }
      }
    });
  }

  private execute(statement: Statement, scope: Scope): void {
    const { builder, evaluator, jumps } = this;
    const inner = (body: Block) => (): void => this.block(body, new Scope(scope));
    builder.at = statement;
    builder.spend(2);
    switch (statement.kind) {
      case 'apply':
        return this.apply(statement, scope);
      case 'declare':
        return this.declare(statement, scope);
      case 'let': {
        const place = evaluator.place(statement.value, scope, true);
        if (place.kind !== 'qubits' && place.kind !== 'cells') fail(statement.value, 'let names qubits or bits');
        return scope.declare(statement.name, place);
      }
      case 'assign':
        return this.assign(evaluator.place(statement.target, scope, true), statement.value, scope);
      case 'evaluate':
        return void evaluator.value(statement.value, scope);
      case 'reset':
        return this.wires(statement.operands, scope).forEach((wire) => builder.emit(reset(wire)));
      case 'barrier': {
        const wires = this.wires(statement.operands, scope);
        return wires.length > 0 ? builder.emit(barrier(wires)) : undefined;
      }
      case 'delay':
        return this.delay(statement.duration, this.wires(statement.operands, scope), scope);
      case 'if':
        return jumps.branch(evaluator.truth(statement.test, scope), inner(statement.body), inner(statement.otherwise));
      case 'switch':
        return this.select(evaluator.value(statement.subject, scope), statement.cases, scope);
      case 'for':
      case 'while':
        return jumps.within('break', () => this.loop(statement, scope));
      case 'block':
        return inner(statement.body)();
      case 'box':
        return builder.enclose(inner(statement.body), barrier);
      case 'gate':
      case 'def':
      case 'include':
        if (scope.parent || statement.kind === 'include') fail(statement, `${statement.kind} belongs at the top level`);
        if (this.subroutines.defines(statement.name.name) || this.gates.defines(statement.name.name)) {
          fail(statement.name, `${quote(statement.name)} is already defined`);
        }
        return statement.kind === 'gate' ? this.gates.define(statement) : this.subroutines.define(statement);
      default: {
        const { value, kind } = statement;
        if (value)
          this.assign(this.subroutines.current?.result ?? fail(statement, 'no value is expected here'), value, scope);
        if (!jumps.take(kind)) fail(statement, `${kind} is outside a ${kind === 'return' ? 'subroutine' : 'loop'}`);
      }
    }
  }

  /** With no operand, all qubits. */
  private wires(operands: readonly Expression[], scope: Scope): readonly number[] {
    if (operands.length === 0) return scope.wires ?? [...Array(this.builder.counts.qubit).keys()];
    return [...new Set(operands.flatMap((operand) => this.evaluator.qubits(operand, scope).wires))];
  }

  private apply(call: Apply, scope: Scope): void {
    const { builder } = this;
    if (this.subroutines.defines(call.callee.name)) {
      if (call.modifiers.length > 0 || scope.wires) fail(call, 'a subroutine cannot be used as a gate');
      return void this.subroutines.call({ ...call, kind: 'call', args: [...call.args, ...call.operands] }, scope);
    }
    const { made, assumed } = builder;
    let make;
    try {
      make = this.gates.prepare(call, scope);
    } catch (error) {
      const divisible = error instanceof Undetermined && builder.made === made && !assumed.has(error.wire);
      if (!divisible || assumed.size >= MOST_CASE_BITS) throw error;
      const assuming = (value: boolean) => (): void => {
        assumed.set(error.wire, value);
        this.apply(call, scope);
        assumed.delete(error.wire);
      };
      return builder.branch(builder.logic.bit(error.wire), assuming(true), assuming(false));
    }
    make();
  }

  private declare(statement: Declare, scope: Scope): void {
    const own = declared(this.evaluator, statement, scope);
    const { returned, result } = this.subroutines.current ?? {};
    const alike =
      own.kind === 'cells' &&
      result?.kind === 'cells' &&
      own.type === result.type &&
      own.cells.length === result.cells.length;
    const place = returned === statement && alike ? result : own;
    if (statement.value && statement.role !== 'const') this.assign(place, statement.value, scope);
    scope.declare(statement.name, place);
  }

  private assign(place: Place, node: Expression, scope: Scope): void {
    const { evaluator } = this;
    const cells = place.kind === 'cells' && place.type === 'bit' ? place.cells : undefined;
    if (cells && node.kind === 'measure')
      return evaluator.measure(evaluator.qubits(node.operand, scope).wires, cells, node);
    const value = node.kind === 'call' ? this.subroutines.call(node, scope, cells) : evaluator.value(node, scope);
    store(this.builder, place, value, node);
  }

  /** A whole duration counts `dt`, and any other is in seconds. */
  private delay(node: Expression, wires: readonly number[], scope: Scope): void {
    const duration = this.evaluator.value(node, scope);
    if (duration.kind !== 'duration')
      fail(node, `${quote(node)} is not a duration`, 'give it a unit, such as ns or dt');
    const { length, unit } = duration;
    if (!(length >= 0 && Number.isFinite(length))) fail(node, `a delay cannot last ${length} ${unit}`);
    if (length > 0 && Number.isInteger(length) !== (unit === 'dt')) {
      fail(
        node,
        `a delay of ${length} ${unit} is not supported`,
        'a circuit holds whole numbers of dt, or fractions of a second',
      );
    }
    // A delay on several qubits starts on all at once.
    if (wires.length > 1) this.builder.emit(barrier(wires));
    for (const wire of wires) this.builder.emit(delay(length, wire));
  }

  private select(subject: Value, cases: readonly Case[], scope: Scope, from = 0): void {
    const { logic } = this.builder;
    const matches = (label: Expression): Formula =>
      asTruth(logic, binary(logic, '==', subject, this.evaluator.value(label, scope), label), label);
    for (let k = from; k < cases.length; k++) {
      const test = cases[k].labels?.map(matches).reduce(logic.or) ?? true;
      if (test === false) continue;
      const rest = (): void => this.evaluator.nested(this.builder.at, () => this.select(subject, cases, scope, k + 1));
      return this.jumps.branch(test, () => this.block(cases[k].body, new Scope(scope)), rest);
    }
  }

  /** What the loop's variable is in each round, found as the round starts. */
  private *rounds(loop: Loop, scope: Scope): Generator<Value | undefined> {
    const { evaluator } = this;
    if (loop.kind === 'while') {
      for (let round = 0; ; round++) {
        const test = evaluator.truth(loop.test, scope);
        if (test === false) return;
        if (test !== true)
          fail(
            loop,
            'a while loop that depends on a measurement is not supported: it has no bound',
            'use a for loop with a break',
          );
        if (round >= MOST_WHILE_ROUNDS) fail(loop, `this while loop has not ended after ${MOST_WHILE_ROUNDS} rounds`);
        yield undefined;
      }
    } else if (loop.over.kind === 'range') {
      const { from, step, count } = evaluator.range(loop.over, scope, loop);
      for (let k = 0; k < count; k++) yield integer(BigInt(from + k * step));
    } else {
      const over = this.held(evaluator.value(loop.over, scope));
      if (over.kind !== 'list' && over.kind !== 'word')
        fail(loop.over, 'a for loop runs over a range, a set, an array or bits');
      if (over.kind === 'list') yield* over.items;
      else yield* over.bits.map((bit): Value => ({ kind: 'word', type: 'bit', bits: [bit] }));
    }
  }

  /** A copy that later measurements do not change. */
  private held(value: Value): Value {
    if (value.kind === 'list') return { ...value, items: value.items.map((item) => this.held(item)) };
    return value.kind === 'word' ? { ...value, bits: value.bits.map((bit) => this.builder.copy(bit)) } : value;
  }

  private loop(loop: Loop, scope: Scope): void {
    const { jumps, builder, evaluator } = this;
    const { flagged } = jumps;
    for (const value of this.rounds(loop, scope)) {
      const round = (): void => {
        const inner = new Scope(scope);
        builder.at = loop;
        builder.spend(4);
        if (loop.kind === 'for' && value) {
          const variable = variableOf(evaluator, loop.type ?? { name: value.kind === 'real' ? 'float' : 'int' }, scope);
          store(builder, variable, value, loop);
          inner.declare(loop.name, variable);
        }
        jumps.within('continue', () => this.block(loop.body, new Scope(inner)));
      };
      if (jumps.pending(flagged)) jumps.unlessLeft(round);
      else round();
      if (jumps.taken) return;
      if (loop.kind === 'while' && jumps.pending(flagged)) {
        fail(
          loop,
          'a while loop that a measurement ends is not supported: it has no bound',
          'use a for loop with a break',
        );
      }
    }
  }
}
