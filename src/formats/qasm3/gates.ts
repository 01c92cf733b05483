/** Gate definitions, modifiers and broadcasting. */
import * as E from 'fp-ts/lib/Either.js';
import { definitionOf, gateNames } from '../../circuit/gate-table.js';
import type { GateName } from '../../circuit/gate-table.js';
import { limits } from '../../circuit/limits.js';
import { gate } from '../../circuit/operation.js';
import { tryApply } from '../../circuit/operators/apply.js';
import { isWhole, principal } from '../../circuit/operators/branch.js';
import type { Operator, Unitary } from '../../circuit/operators/operator.js';
import { anglesOfOperator, operatorOf } from '../../circuit/operators/structure.js';
import { table } from '../../circuit/operators/table-forms.js';
import { counted } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import type { Rational } from '../../math/rational.js';
import { fail, quote } from '../source.js';
import type { Span } from '../source.js';
import { gateSuggestion } from '../suggest.js';
import { fractionOf } from './arithmetic.js';
import type { Evaluator } from './evaluate.js';
import { ALIASES, definesCx, gateDefinedBy, isStandard } from './library.js';
import { Scope } from './scope.js';
import type { Apply, Block, GateDefinition, Name } from './syntax.js';
import { asAngle, asConstant, asReal } from './values.js';
import type { Real } from './values.js';

type Callee = { readonly arity: readonly [params: number, qubits: number]; readonly steps: number } & (
  | { readonly kind: 'table'; readonly name: GateName; readonly phase?: (angles: readonly Angle[]) => Angle }
  | { readonly kind: 'gphase' }
  | { readonly kind: 'defined'; readonly definition: GateDefinition }
);

const fromTable = (name: GateName, phase?: (angles: readonly Angle[]) => Angle): Callee => ({
  kind: 'table',
  name,
  phase,
  arity: definitionOf(name).arity,
  steps: 4,
});

const centring = (angles: readonly Angle[]): Angle => Angles.negate(Angles.half(Angles.sum(...angles.slice(-2))));

/** The specification's U is e^(iθ/2) times the table's, and its u2 and u3 have determinant 1. */
const BUILT_IN = new Map<string, Callee>([
  ...gateNames.map((name) => [name, fromTable(name)] as const),
  ...Array.from(ALIASES, ([alias, name]) => [alias, fromTable(name)] as const),
  ['U', fromTable('u', ([theta]) => Angles.half(theta))],
  ['u2', fromTable('u2', centring)],
  ['u3', fromTable('u3', centring)],
  ['gphase', { kind: 'gphase', arity: [1, 0], steps: 4 }],
]);

/** What the modifiers of a call come to. Controls commute with powers, so they are kept apart. */
interface Modifiers {
  /** The value that each control must have. */
  readonly controls: readonly boolean[];
  /** From the inside out. */
  readonly exponents: readonly Rational[];
}

export class Gates {
  private readonly own = new Map<string, Callee>();
  /** Calls in a definition keep the meaning that their names had there. */
  private readonly resolved = new Map<Name, Callee>();
  /** The operators of defined gates that have been given modifiers, so that equal ones share a declaration. */
  private readonly operators = new Map<string, Operator>();
  private standardReplaced = false;
  standardIncluded = false;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly globals: Scope,
    private readonly run: (body: Block, scope: Scope) => void,
  ) {}

  defines(name: string): boolean {
    return this.own.has(name);
  }

  private find(callee: Name): Callee {
    const named = (name: string): Callee | undefined => this.own.get(name) ?? BUILT_IN.get(name);
    const found = this.resolved.get(callee) ?? named(callee.name) ?? named(callee.name.toLowerCase());
    if (found) return found;
    const hint = gateSuggestion(callee.name, [
      ...this.own.keys(),
      ...BUILT_IN.keys(),
      'qubit',
      'measure',
      'reset',
      'barrier',
    ]);
    return fail(callee, `unknown gate ${quote(callee)}`, hint ?? 'define it before it is used');
  }

  /** Checks a gate's body, and says how many steps it takes if no loop repeats. */
  private resolve(body: Block): number {
    let steps = 4;
    for (const statement of body) {
      if (statement.kind === 'apply') {
        const callee = this.find(statement.callee);
        this.resolved.set(statement.callee, callee);
        steps += callee.steps;
      } else if (statement.kind === 'for' || statement.kind === 'block') steps += this.resolve(statement.body);
      else if (statement.kind === 'if')
        steps += Math.min(this.resolve(statement.body), this.resolve(statement.otherwise));
      else if (!['barrier', 'declare', 'let'].includes(statement.kind))
        fail(statement, 'a gate can hold only gates and loops');
    }
    return steps;
  }

  define(definition: GateDefinition): void {
    const { name, params, qubits, body, source, start, end } = definition;
    if (
      this.own.has(name.name) ||
      name.name === 'U' ||
      name.name === 'gphase' ||
      (this.standardIncluded && isStandard(name.name))
    ) {
      fail(name, `the gate ${quote(name)} is already defined`);
    }
    const steps = this.resolve(body);
    this.standardReplaced ||= isStandard(name.name);
    const text = source.text.slice(start, end);
    const known = definesCx(text) ? 'cx' : this.standardReplaced ? undefined : gateDefinedBy(name.name, text);
    this.own.set(
      name.name,
      known ? fromTable(known) : { kind: 'defined', definition, steps, arity: [params.length, qubits.length] },
    );
  }

  private modifiers(call: Apply, scope: Scope): Modifiers {
    const [controls, exponents]: [boolean[], Rational[]] = [[], []];
    if (call.modifiers.length > limits.nesting) fail(call, `a gate takes at most ${limits.nesting} modifiers`);
    for (const { name, argument } of call.modifiers) {
      if (name === 'inv') exponents.unshift(argument ? fail(argument, 'inv takes no argument') : Q.of(-1));
      else if (name === 'pow') {
        if (!argument) fail(call, 'pow needs an exponent');
        const exponent = asReal(this.evaluator.value(argument, scope), argument);
        if (exponent.terms.length > 0) fail(argument, 'pow with an input as its exponent is not supported');
        exponents.unshift(fractionOf(asConstant(exponent, argument)));
      } else {
        const count = argument ? this.evaluator.size(argument, scope) : 1;
        for (let k = 0; k < count; k++) controls.push(name === 'ctrl');
      }
    }
    return { controls, exponents };
  }

  /** Evaluates all that a call needs, and gives the means to make it. */
  prepare(call: Apply, scope: Scope): () => void {
    const { evaluator } = this;
    const callee = this.find(call.callee);
    const modifiers = this.modifiers(call, scope);
    const [params, qubits] = [callee.arity[0], callee.arity[1] + modifiers.controls.length];
    const miscount = (wanted: number, noun: string, given: number): never =>
      fail(call.callee, `${quote(call.callee)} takes ${counted(wanted, noun)}, not ${given}`);
    if (call.args.length !== params) miscount(params, 'angle', call.args.length);
    if (callee.kind === 'gphase' ? call.operands.length < qubits : call.operands.length !== qubits) {
      miscount(qubits, 'qubit', call.operands.length);
    }
    const args = call.args.map((arg) => asReal(evaluator.value(arg, scope), arg));
    const operands = call.operands.map((operand) => evaluator.qubits(operand, scope));
    const count = operands.find(({ single }) => !single)?.wires.length ?? 1;
    const stray = operands.findIndex(({ wires, single }) => !single && wires.length !== count);
    if (stray >= 0)
      fail(call.operands[stray], `registers of ${count} and ${operands[stray].wires.length} qubits cannot be paired`);
    return () => {
      for (let k = 0; k < count; k++) {
        const wires = operands.map((operand) => operand.wires[operand.single ? 0 : k]);
        if (wires.length === 2 ? wires[0] === wires[1] : wires.length > 2 && new Set(wires).size < wires.length) {
          const again = call.operands[wires.findIndex((wire, at) => wires.indexOf(wire) < at)];
          fail(again, `${quote(call.callee)} uses ${quote(again)} twice`, 'the qubits of a gate must differ');
        }
        // A definition that is too large is refused here, before the time is spent on it.
        if (callee.steps > 5 * limits.operations) evaluator.builder.spend(callee.steps);
        if (call.modifiers.length === 0) this.plain(callee, args, wires, call);
        else this.modified(callee, args, modifiers, wires, call);
      }
    };
  }

  private plain(callee: Callee, args: readonly Real[], wires: readonly number[], span: Span): void {
    const { builder } = this.evaluator;
    if (callee.kind === 'gphase') return builder.turn(asAngle(args[0], span));
    if (callee.kind === 'table') {
      const angles = args.map((arg) => asAngle(arg, span));
      if (callee.phase) builder.turn(callee.phase(angles));
      return builder.emit(gate(callee.name, wires, angles));
    }
    const { params, qubits, body } = callee.definition;
    const scope = new Scope(this.globals, true);
    builder.spend(4 + params.length + qubits.length);
    params.forEach((name, k) => scope.declare(name, this.evaluator.constant(args[k])));
    qubits.forEach((name, k) => scope.declare(name, { kind: 'qubits', wires: [wires[k]], single: true }));
    scope.wires = wires;
    this.run(body, scope);
  }

  /** The callee as one operator, global phase included. */
  private operator(callee: Exclude<Callee, { kind: 'gphase' }>, args: readonly Real[], span: Span): Operator {
    const angles = args.map((arg) => asAngle(arg, span));
    if (callee.kind === 'table') {
      if (!callee.phase) return table(callee.name, ...angles);
      return table('gu', ...(callee.name === 'u2' ? [Angles.quarters(2)] : []), ...angles, callee.phase(angles));
    }
    const { name } = callee.definition.name;
    const key = [name, ...angles.map((angle) => Angles.format(angle))].join(' ');
    const known = this.operators.get(key);
    if (known) return known;
    const qubits = callee.arity[1];
    const wires = [...Array(qubits).keys()];
    const { operations, phase } = this.evaluator.builder.capture(() => this.plain(callee, args, wires, span));
    const body = operations.flatMap((part): Unitary[] =>
      part.kind === 'gate' || part.kind === 'composite'
        ? [part]
        : part.kind === 'barrier'
          ? []
          : fail(span, `${name} is not unitary`),
    );
    const parameters = [
      ...new Set([phase, ...body.flatMap((part) => anglesOfOperator(operatorOf(part)))].flatMap(Angles.symbols)),
    ];
    const declaration = Object.freeze({
      name,
      parameters: Object.freeze(parameters),
      qubits,
      body: Object.freeze(body),
      phase,
    });
    const operator: Operator = Object.freeze({
      kind: 'call',
      declaration,
      params: Object.freeze(parameters.map(Angles.symbol)),
    });
    this.operators.set(key, operator);
    return operator;
  }

  private modified(
    callee: Callee,
    args: readonly Real[],
    { controls, exponents }: Modifiers,
    wires: readonly number[],
    span: Span,
  ): void {
    const { builder } = this.evaluator;
    let count = controls.length;
    let base: Operator;
    builder.spend(20);
    if (callee.kind === 'gphase') {
      const phase = exponents.reduce(
        (angle, exponent) => {
          if (isWhole(exponent)) return Angles.scale(angle, exponent);
          if (Angles.isSymbolic(angle)) fail(span, 'a fractional pow of a gphase that has an input is not supported');
          return Angles.scale(principal(angle, 2), exponent);
        },
        asAngle(args[0], span),
      );
      if (count-- === 0) return builder.turn(phase);
      base = table('p', phase);
    } else {
      base = exponents.reduce<Operator>(
        (inner, exponent) => ({ kind: 'power', exponent, base: inner }),
        this.operator(callee, args, span),
      );
    }
    const qubits = wires.slice(0, controls.length + callee.arity[1]);
    const made = tryApply(quote(span), count === 0 ? base : { kind: 'control', count, base }, qubits);
    if (E.isLeft(made)) fail(span, made.left.message);
    const flips = qubits.filter((_, k) => controls.at(k) === false).map((wire) => gate('x', [wire]));
    for (const operation of [...flips, made.right, ...flips]) builder.emit(operation);
  }
}
