/** Subroutines, which are inlined at each call. */
import { counted } from '../../failure.js';
import { fail, quote } from '../source.js';
import { suggestion } from '../suggest.js';
import { FUNCTIONS } from './arithmetic.js';
import type { Cell } from './builder.js';
import { variableOf } from './declarations.js';
import type { Evaluator } from './evaluate.js';
import { Scope } from './scope.js';
import type { Place } from './scope.js';
import type { Block, Call, Declare, Expression, Subroutine } from './syntax.js';
import { isKnown } from './values.js';
import type { Value } from './values.js';
import { store } from './variables.js';

/** A call in progress. */
export interface Activation {
  readonly result?: Place;
  /** The declaration of the variable that the last line returns, which can then be the result itself. */
  readonly returned?: Declare;
}

function returnedBy({ body }: Subroutine): Declare | undefined {
  const last = body.at(-1);
  const name = last?.kind === 'return' && last.value?.kind === 'name' ? last.value.name : undefined;
  return body.find(
    (statement): statement is Declare =>
      statement.kind === 'declare' && !statement.role && statement.name.name === name,
  );
}

export class Subroutines {
  private readonly defined = new Map<string, Subroutine>();
  current: Activation | undefined;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly globals: Scope,
    private readonly run: (body: Block, scope: Scope) => void,
  ) {}

  defines(name: string): boolean {
    return this.defined.has(name);
  }

  define(subroutine: Subroutine): void {
    this.defined.set(subroutine.name.name, subroutine);
  }

  /** Qubits and arrays are passed by reference, and anything else by value. */
  private argument(
    { type }: Subroutine['params'][number],
    arg: Expression,
    caller: Scope,
    scope: Scope,
  ): [Place, boolean] {
    const { evaluator } = this;
    if (type.name === 'qubit') {
      const [{ wires }, size] = [evaluator.qubits(arg, caller), evaluator.type(type, scope).size];
      if (wires.length !== (size ?? 1))
        fail(arg, `${quote(arg)} has ${counted(wires.length, 'qubit')}, not ${size ?? 1}`);
      evaluator.builder.spend(wires.length);
      return [{ kind: 'qubits', wires, single: size === undefined }, true];
    }
    if (type.dimensions) {
      const place = evaluator.place(arg, caller);
      return place.kind === 'array' ? [place, false] : fail(arg, `${quote(arg)} is not an array`);
    }
    const [value, place] = [evaluator.value(arg, caller), variableOf(evaluator, type, scope)];
    if (value.kind === 'real' && value.terms.length > 0) return [evaluator.constant(value), true];
    store(evaluator.builder, place, value, arg);
    return [place, isKnown(value)];
  }

  /** A result that is bound for `target` is measured straight into it, so that it takes no further bits. */
  call(call: Call, caller: Scope, target?: readonly Cell[]): Value {
    const { evaluator } = this;
    const { callee, args } = call;
    const subroutine = this.defined.get(callee.name);
    if (!subroutine) {
      const hint = (): string | undefined => suggestion(callee.name, [...this.defined.keys(), ...FUNCTIONS.keys()]);
      return evaluator.builtIn(call, caller) ?? fail(callee, `unknown function ${quote(callee)}`, hint());
    }
    const { params, returns, body } = subroutine;
    if (args.length !== params.length)
      fail(callee, `${quote(callee)} takes ${counted(params.length, 'argument')}, not ${args.length}`);
    const scope = new Scope(this.globals, true);
    scope.wires = caller.wires;
    const passed = params.map((param, k) => this.argument(param, args[k], caller, scope));
    params.forEach(({ name }, k) => scope.declare(name, passed[k][0]));
    const wires = passed.flatMap(([place]) => (place.kind === 'qubits' ? place.wires : []));
    if (new Set(wires).size < wires.length) fail(call, `${quote(callee)} is given a qubit twice`);
    const direct = returns?.name === 'bit' && wires.length > 0 && passed.every(([, independent]) => independent);
    const shared = direct ? target?.map((cell) => evaluator.builder.open(cell, true)) : undefined;
    const result = returns && variableOf(evaluator, returns, scope, shared);
    const outer = this.current;
    this.current = { result, returned: returnedBy(subroutine) };
    try {
      this.run(body, scope);
    } finally {
      this.current = outer;
    }
    return result ? evaluator.contents(result, call) : { kind: 'list', items: [] };
  }
}
