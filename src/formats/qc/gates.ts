/** The gate names of Feynman, T-par, PyZX and Maslov's reversible benchmarks. */
import * as E from 'fp-ts/lib/Either.js';
import type { GateName } from '../../circuit/gate-table.js';
import type { Angle } from '../../math/angle.js';
import type { Budget } from '../qasm/budget.js';
import { evaluate, parseExpression, toAngle } from '../qasm/expression.js';
import { Scanner } from '../qasm/scanner.js';
import { fail, parsing, sourceOf } from '../source.js';
import type { Span } from '../source.js';

export interface QcGate {
  /** What acts on the last wire, or on the last two for a swap. */
  readonly base: GateName;
  /** How many wires it takes, if it does not take any number of controls. */
  readonly wires?: number;
}

const one = (base: GateName): QcGate => ({ base, wires: 1 });

const GATES: ReadonlyMap<string, QcGate> = new Map(
  Object.entries<QcGate>({
    H: { base: 'h' },
    X: { base: 'x' },
    Y: { base: 'y' },
    Z: { base: 'z' },
    // Its own inverse. The name only asks T-par for the mirrored decomposition.
    Zd: { base: 'z' },
    tof: { base: 'x' },
    swap: { base: 'swap' },
    not: one('x'),
    cnot: { base: 'x', wires: 2 },
    cz: { base: 'z', wires: 2 },
    ccz: { base: 'z', wires: 3 },
    S: one('s'),
    P: one('s'),
    'S*': one('sdg'),
    'P*': one('sdg'),
    T: one('t'),
    'T*': one('tdg'),
    Rz: one('p'),
    Rx: one('rx'),
    Ry: one('ry'),
  }),
);

export const qcGateNames: readonly string[] = [...GATES.keys()];

const IN_LOWER_CASE = new Map(Array.from(GATES, ([name, found]) => [name.toLowerCase(), found]));

/** `t3` is a Toffoli gate on three wires, and `f3` a Fredkin gate. */
export function qcGate(name: string): QcGate | undefined {
  const sized = /^([tf])([1-9]\d*)$/i.exec(name);
  if (!sized) return IN_LOWER_CASE.get(name.toLowerCase());
  return { base: sized[1].toLowerCase() === 't' ? 'x' : 'swap', wires: Number(sized[2]) };
}

const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** An expression as in OpenQASM. Feynman also reads `3pi/2^4`, and prints its powers raised. */
export function qcAngle(text: string, span: Span, budget: Budget): Angle {
  const usual = text
    .replace(/(?<=\d)(?=pi|π)/gi, '*')
    .replace(/[⁰¹²³⁴-⁹]+/g, (digits) => `^${Array.from(digits, (digit) => RAISED.indexOf(digit)).join('')}`);
  const angle = parsing(() => {
    const scanner = new Scanner(sourceOf(`(${usual})`));
    const expression = parseExpression(scanner, new Map());
    if (scanner.kind !== 'end') scanner.unexpected('the end of the angle');
    return toAngle(evaluate(expression, [], budget), expression.span);
  });
  return E.isRight(angle) ? angle.right : fail(span, `in this angle: ${angle.left.cause}`);
}
