import { limits } from '../../circuit/limits.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { fail, quote } from '../source.js';
import type { Span } from '../source.js';
import { suggestion } from '../suggest.js';
import type { Budget } from './budget.js';
import type { Scanner } from './scanner.js';
import * as V from './value.js';
import type { Value } from './value.js';

type Step =
  | { readonly kind: 'constant'; readonly value: Value }
  | { readonly kind: 'parameter'; readonly index: number }
  | { readonly kind: 'unary'; readonly apply: (a: Value) => Value; readonly span: Span }
  | { readonly kind: 'binary'; readonly apply: (a: Value, b: Value) => Value; readonly span: Span };

/** In postfix order, so that a long sum needs no recursion. */
export interface Expression {
  readonly steps: readonly Step[];
  readonly span: Span;
}

/** The position of each parameter that an expression may name. */
export type Parameters = ReadonlyMap<string, number>;

const { sin, cos, tan, asin, acos, atan, exp, log, sqrt } = Math;

/** The language's six functions, and the inverses that Qiskit adds. */
export const functions: ReadonlyMap<string, (x: number) => number> = new Map(
  Object.entries({ sin, cos, tan, exp, ln: log, sqrt, asin, acos, atan }),
);

const SIGN_BINDS = 3;

const OPERATORS = new Map([
  ['+', { binds: 1, right: 2, apply: V.add }],
  ['-', { binds: 1, right: 2, apply: V.subtract }],
  ['*', { binds: 2, right: 3, apply: V.multiply }],
  ['/', { binds: 2, right: 3, apply: V.divide }],
  ['^', { binds: 4, right: 4, apply: V.power }],
]);

export function parseExpression(scanner: Scanner, parameters: Parameters): Expression {
  const steps: Step[] = [];

  const literal = (value: Value): void => {
    if (!V.isDefined(value)) fail(scanner.span(), `the number ${quote(scanner.span())} is too large`);
    steps.push({ kind: 'constant', value });
    scanner.advance();
  };

  const named = (depth: number): void => {
    const { start } = scanner;
    const name = scanner.take('name', 'a number');
    const index = parameters.get(name);
    if (index !== undefined) return void steps.push({ kind: 'parameter', index });
    if (name === 'π' || name.toLowerCase() === 'pi') return void steps.push({ kind: 'constant', value: V.PI });
    const apply = functions.get(name.toLowerCase());
    if (!apply) {
      const hint = suggestion(name, [...parameters.keys(), 'pi', ...functions.keys()]);
      fail(
        scanner.since(start),
        `unknown ${scanner.at('(') ? 'function' : 'parameter'} ${quote(scanner.since(start))}`,
        hint,
      );
    }
    scanner.expect('(');
    climb(0, depth + 1);
    scanner.expect(')');
    steps.push({ kind: 'unary', apply: (a) => V.plain(apply(V.toFloat(a))), span: scanner.since(start) });
  };

  const operand = (depth: number): void => {
    const { start } = scanner;
    if (scanner.kind === 'integer') return literal(V.integer(scanner.text));
    if (scanner.kind === 'real') return literal(V.plain(Number(scanner.text.replace('−', '-'))));
    if (scanner.accept('+')) return climb(SIGN_BINDS, depth + 1);
    if (scanner.accept('-')) {
      climb(SIGN_BINDS, depth + 1);
      return void steps.push({ kind: 'unary', apply: V.negate, span: scanner.since(start) });
    }
    if (!scanner.accept('(')) return named(depth);
    climb(0, depth + 1);
    scanner.expect(')');
  };

  const climb = (weakest: number, depth: number): void => {
    if (depth > limits.nesting)
      fail(scanner.span(), `this expression nests deeper than the limit of ${limits.nesting}`);
    const { start } = scanner;
    operand(depth);
    for (;;) {
      const operator = scanner.kind === 'symbol' ? OPERATORS.get(scanner.text) : undefined;
      if (!operator || operator.binds < weakest) return;
      scanner.advance();
      climb(operator.right, depth + 1);
      steps.push({ kind: 'binary', apply: operator.apply, span: scanner.since(start) });
    }
  };

  const { start } = scanner;
  climb(0, 0);
  return { steps, span: scanner.since(start) };
}

export function evaluate({ steps }: Expression, parameters: readonly Value[], budget: Budget): Value {
  const stack: Value[] = [];
  let top = -1;
  for (const step of steps) {
    if (step.kind === 'constant') stack[++top] = step.value;
    else if (step.kind === 'parameter') stack[++top] = parameters[step.index];
    else {
      const last = stack[top];
      const result = step.kind === 'unary' ? step.apply(last) : step.apply(stack[--top], last);
      if (!V.isDefined(result)) {
        const byZero = step.apply === V.divide && V.isZero(last);
        fail(step.span, `${quote(step.span)} is not a finite real number`, byZero ? 'division by zero' : undefined);
      }
      const bits = V.bitsOf(result.pi) + V.bitsOf(result.rest) + V.bitsOf(last.pi) + V.bitsOf(last.rest);
      if (bits > 0) budget.compute(bits, step.span);
      stack[top] = result;
    }
  }
  return stack[0];
}

/** Only here may a float be recognized as a fraction of π. */
export function toAngle({ pi, rest }: Value, span: Span): Angle {
  if (!Number.isFinite(V.toFloat({ pi, rest }))) fail(span, `${quote(span)} is too large for an angle`);
  return Angles.fromParts(pi, V.floatOf(rest));
}
