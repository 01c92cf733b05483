/** Finds the values of expressions, and the places that they name. */
import { counted } from '../../failure.js';
import { fail, quote } from '../source.js';
import type { Span } from '../source.js';
import { CONSTANTS, FUNCTIONS, asTruth, binary, unary } from './arithmetic.js';
import type { Builder, Cell } from './builder.js';
import type { Formula } from './logic.js';
import type { Place, Qubits, Scope } from './scope.js';
import type { Call, Expression, Index, Range, TypeNode } from './syntax.js';
import { asInteger, converted, integer, resized, truth } from './values.js';
import type { Type, Value } from './values.js';
import { spill } from './variables.js';

const LONGEST = 100_000;
const DEEPEST = 500;

export class Evaluator {
  private depth = 0;

  constructor(
    readonly builder: Builder,
    private readonly callSubroutine: (call: Call, scope: Scope) => Value,
  ) {}

  /** Runs what may contain itself. Calls and expressions share the count, since they share the stack. */
  nested<A>(span: Span, run: () => A): A {
    if (this.depth >= DEEPEST) fail(span, `calls, blocks and expressions nest deeper than the limit of ${DEEPEST}`);
    this.depth++;
    try {
      return run();
    } finally {
      this.depth--;
    }
  }

  value(node: Expression, scope: Scope): Value {
    if (node.kind === 'literal') return node.value;
    const value = this.nested(node, () => this.compute(node, scope));
    this.builder.spend(
      value.kind === 'word' ? 1 + value.bits.length : value.kind === 'real' ? 2 + value.terms.length : 1,
    );
    return value;
  }

  private compute(node: Exclude<Expression, { kind: 'literal' }>, scope: Scope): Value {
    const { builder } = this;
    switch (node.kind) {
      case 'name': {
        const place = scope.find(node);
        if (place) return this.contents(place, node);
        return CONSTANTS.get(node.name) ?? CONSTANTS.get(node.name.toLowerCase()) ?? scope.unknown(node);
      }
      case 'index':
        return this.contents(this.place(node, scope), node);
      case 'unary':
        return unary(builder.logic, node.operator, this.value(node.operand, scope), node);
      case 'chain':
        return node.rest.reduce(
          (left, [operator, right]) => this.combine(left, operator, right, scope, node),
          this.value(node.first, scope),
        );
      case 'set':
        return { kind: 'list', items: node.items.map((item) => this.value(item, scope)) };
      case 'cast':
        return this.convert(this.type(node.type, scope), this.value(node.operand, scope), node.operand);
      case 'measure': {
        const { wires } = this.qubits(node.operand, scope);
        const cells = builder.cells(wires.length);
        this.measure(wires, cells, node);
        return this.contents({ kind: 'cells', type: 'bit', cells }, node);
      }
      case 'call':
        return this.callSubroutine(node, scope);
    }
  }

  private combine(left: Value, operator: string, right: Expression, scope: Scope, span: Span): Value {
    const { logic, made } = this.builder;
    this.builder.spend(2);
    if (operator === '&&' || operator === '||') {
      const first = asTruth(logic, left, span);
      if (first === (operator === '||')) return truth(first);
      const second = this.truth(right, scope);
      if (typeof first !== 'boolean' && this.builder.made > made) {
        fail(
          right,
          `${quote(right)} acts on qubits, but runs only if the left of ${operator} allows`,
          'use a nested if',
        );
      }
      return truth((operator === '&&' ? logic.and : logic.or)(first, second));
    }
    const value = this.value(right, scope);
    if (operator !== '++') return binary(logic, operator, left, value, span);
    if (left.kind === 'list' && value.kind === 'list')
      return { kind: 'list', items: this.joined([left.items, value.items], span) };
    if (left.kind === 'word' && value.kind === 'word')
      return { kind: 'word', type: 'bit', bits: this.joined([left.bits, value.bits], span) };
    return fail(span, '++ joins registers or arrays');
  }

  private joined<A>(parts: readonly (readonly A[])[], span: Span): A[] {
    const length = parts.reduce((sum, part) => sum + part.length, 0);
    if (length > LONGEST) fail(span, `${quote(span)} is longer than the limit of ${LONGEST}`);
    this.builder.spend(length);
    return parts.flatMap((part) => part);
  }

  /** The result of a function that the language provides, if it has one of this name. */
  builtIn({ callee, args, ...span }: Call, scope: Scope): Value | undefined {
    if (callee.name === 'sizeof' && args.length > 0) {
      let place = this.place(args[0], scope);
      let dimension = args.length > 1 ? this.whole(args[1], scope) : 0;
      for (; dimension > 0 && place.kind === 'array' && place.items.length > 0; dimension--) [place] = place.items;
      if (place.kind !== 'array' || dimension !== 0)
        fail(span, `${quote(args[0])} is not an array with this dimension`);
      return integer(BigInt(place.items.length));
    }
    const known = FUNCTIONS.get(callee.name);
    if (known && known[0] !== args.length)
      fail(span, `${callee.name} takes ${counted(known[0], 'argument')}, not ${args.length}`);
    return known?.[1](
      this.builder.logic,
      args.map((arg) => this.value(arg, scope)),
      span,
    );
  }

  measure(wires: readonly number[], cells: readonly Cell[], span: Span): void {
    if (wires.length !== cells.length) {
      fail(span, `cannot measure ${counted(wires.length, 'qubit')} into ${counted(cells.length, 'bit')}`);
    }
    wires.forEach((wire, k) => this.builder.measure(wire, cells[k]));
  }

  contents(place: Place, span: Span): Value {
    switch (place.kind) {
      case 'variable':
        return place.spilled ? this.contents(place.spilled, span) : place.value;
      case 'cells':
        return { kind: 'word', type: place.type, bits: place.cells.map((cell) => this.builder.read(cell)) };
      case 'array':
        this.builder.spend(place.items.length);
        return { kind: 'list', items: place.items.map((item) => this.contents(item, span)) };
      case 'qubits':
        return fail(span, `${quote(span)} is a qubit, and has no value`, 'measure it');
    }
  }

  convert(type: Type, value: Value, span: Span): Value {
    return type.name === 'bool' ? truth(asTruth(this.builder.logic, value, span)) : converted(type, value, span);
  }

  truth(node: Expression, scope: Scope): Formula {
    return asTruth(this.builder.logic, this.value(node, scope), node);
  }

  whole(node: Expression, scope: Scope): number {
    return Number(asInteger(this.value(node, scope), node));
  }

  size(node: Expression, scope: Scope): number {
    const size = this.whole(node, scope);
    if (size < 0 || size > LONGEST) fail(node, `the size ${size} is not from 0 to the limit of ${LONGEST}`);
    return size;
  }

  type({ name, size }: TypeNode, scope: Scope): Type {
    const width = size && this.size(size, scope);
    if (size && width !== undefined && name !== 'bit' && name !== 'qubit' && width > 1000) {
      fail(size, `${name}[${width}] is wider than the limit of 1000 bits`);
    }
    return { name, size: width };
  }

  /** A range takes both its ends. `bound` places an end that is given, and `ends` are the lowest and highest defaults. */
  range(
    range: Range,
    scope: Scope,
    span: Span,
    bound = (end: number) => end,
    ends?: readonly [number, number],
  ): { from: number; step: number; count: number } {
    const step = range.step ? this.whole(range.step, scope) : 1;
    if (step === 0) fail(span, 'a range cannot have the step 0');
    const [from, to] = [range.from, range.to].map((end, k) =>
      end
        ? bound(this.whole(end, scope))
        : (ends?.[step > 0 ? k : 1 - k] ??
          fail(span, 'an unbounded for loop is not supported: its range needs both ends')),
    );
    if (![from, to, step].every(Number.isSafeInteger)) fail(span, 'this range goes beyond 2^53');
    const count = Math.max(0, Math.floor((to - from) / step) + 1);
    this.builder.spend(count);
    return { from, step, count };
  }

  /** The items that an index picks, and whether it names just one. */
  private pick<A>(items: readonly A[], index: Index, scope: Scope, span: Span): [A[], boolean] {
    const within = (given: number): number => {
      if (given < -items.length || given >= items.length) {
        fail(span, `${quote(span)} is out of range`, `the index is ${given}, and the size is ${items.length}`);
      }
      return given < 0 ? given + items.length : given;
    };
    if (index.kind === 'set') return [index.items.map((item) => items[within(this.whole(item, scope))]), false];
    if (index.kind !== 'range') return [[items[within(this.whole(index, scope))]], true];
    const { from, step, count } = this.range(index, scope, span, within, [0, items.length - 1]);
    return [Array.from({ length: count }, (_, k) => items[from + k * step]), false];
  }

  private part(place: Place, indices: readonly Index[], scope: Scope, span: Span, writing: boolean): Place {
    if (indices.length === 0) return place;
    if (place.kind === 'array') {
      const [picked, single] = this.pick(place.items, indices[0], scope, span);
      const items = picked.map((item) => this.part(item, indices.slice(1), scope, span, writing));
      return single ? items[0] : { kind: 'array', items };
    }
    if (indices.length > 1) fail(span, `${quote(span)} has too many indices`);
    if (place.kind === 'qubits') {
      const [wires, single] = this.pick(place.wires, indices[0], scope, span);
      return { kind: 'qubits', wires, single };
    }
    const { cells } =
      place.kind === 'cells'
        ? place
        : writing || place.spilled
          ? spill(this.builder, place, span)
          : { cells: undefined };
    if (cells) return { kind: 'cells', type: 'bit', cells: this.pick(cells, indices[0], scope, span)[0] };
    const value = this.contents(place, span);
    const width = value.kind === 'word' ? value.bits.length : value.kind === 'integer' ? (value.width ?? 64) : 0;
    return this.constant({
      kind: 'word',
      type: 'bit',
      bits: this.pick(resized(value, width, span), indices[0], scope, span)[0],
    });
  }

  constant(value: Value): Place {
    if (value.kind === 'list') return { kind: 'array', items: value.items.map((item) => this.constant(item)) };
    return { kind: 'variable', type: { name: 'float' }, depth: 0, fixed: true, value };
  }

  place(node: Expression, scope: Scope, writing = false): Place {
    if (node.kind === 'index')
      return this.part(this.place(node.base, scope, writing), node.indices, scope, node, writing);
    if (node.kind === 'name') {
      if (!node.name.startsWith('$')) return scope.find(node) ?? scope.unknown(node);
      if (scope.wires) fail(node, 'a gate acts only on its own qubits');
      return { kind: 'qubits', wires: [this.builder.physical(Number(node.name.slice(1)))], single: true };
    }
    if (node.kind !== 'chain' || node.rest.some(([operator]) => operator !== '++'))
      return this.constant(this.value(node, scope));
    const parts = [node.first, ...node.rest.map(([, part]) => part)].map((part) => this.place(part, scope, writing));
    if (parts.every((part) => part.kind === 'cells')) {
      return {
        kind: 'cells',
        type: 'bit',
        cells: this.joined(
          parts.map(({ cells }) => cells),
          node,
        ),
      };
    }
    if (!parts.every((part) => part.kind === 'qubits')) fail(node, '++ joins qubits to qubits, or bits to bits');
    const wires = this.joined(
      parts.map((part) => part.wires),
      node,
    );
    if (new Set(wires).size < wires.length) fail(node, `${quote(node)} holds a qubit twice`);
    return { kind: 'qubits', wires, single: false };
  }

  qubits(node: Expression, scope: Scope): Qubits {
    const place = this.place(node, scope);
    return place.kind === 'qubits' ? place : fail(node, `${quote(node)} is not a qubit`);
  }
}
