/** Quipper's named gates and rotations, by the definitions in its manual. */
import type { GateName } from '../../circuit/gate-table.js';
import { inverseOf } from '../../circuit/operators/canonical.js';
import type { Operator } from '../../circuit/operators/operator.js';
import { table } from '../../circuit/operators/table-forms.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import { fail } from '../source.js';
import type { Span } from '../source.js';
import { suggestion } from '../suggest.js';
import { clipped } from '../text.js';

/** Operators on positions among a gate's targets, times e^(i·phase). The phase shows under a control. */
export interface Action {
  readonly width: number;
  readonly parts: readonly (readonly [Operator, readonly number[]])[];
  readonly phase: Angle;
}

export const scalar = (phase: Angle, width = 0): Action => ({ width, parts: [], phase });

const single = (name: GateName, ...params: Angle[]): Action => ({
  width: 1,
  parts: [[table(name, ...params), [0]]],
  phase: Angles.zero,
});

const pair = (...parts: (readonly [GateName, number, number])[]): Action => ({
  width: 2,
  parts: parts.map(([name, ...places]) => [table(name), places]),
  phase: Angles.zero,
});

const GATES: Readonly<Record<string, Action>> = {
  not: single('x'),
  X: single('x'),
  Y: single('y'),
  Z: single('z'),
  H: single('h'),
  S: single('s'),
  T: single('t'),
  // Nielsen and Chuang's (1 − i)(I + iX)/2.
  V: single('sxdg'),
  E: { width: 1, parts: [...single('sdg').parts, ...single('h').parts], phase: Angles.quarters(3) },
  iX: { ...single('x'), phase: Angles.quarters(2) },
  omega: scalar(Angles.quarters(1), 1),
  swap: pair(['swap', 0, 1]),
  W: pair(['cx', 0, 1], ['ch', 1, 0], ['cx', 0, 1]),
};

const ROTATIONS: Readonly<Record<string, (t: number, line: Span) => Action>> = {
  'exp(-i%Z)': (t) => single('rz', Angles.radians(2 * t)),
  'exp(-i%X)': (t) => single('rx', Angles.radians(2 * t)),
  'exp(-i%Y)': (t) => single('ry', Angles.radians(2 * t)),
  'R(2pi/%)': (t, line) => {
    if (Math.abs(t) < 1e-300) fail(line, 'this rotation divides by zero');
    return single('p', Number.isInteger(t) ? Angles.fromParts(Q.of(2n, BigInt(t))) : Angles.radians((2 * Math.PI) / t));
  },
};

function lookUp<A>(known: Readonly<Record<string, A>>, noun: string): (name: string, line: Span) => A {
  const byLowerCase = new Map(Object.entries(known).map(([name, found]) => [name.toLowerCase(), found]));
  return (name, line) =>
    byLowerCase.get(name.toLowerCase().replace('π', 'pi').replace('−', '-')) ??
    fail(line, `unknown ${noun} "${clipped(name)}"`, suggestion(name, Object.keys(known)));
}

const fixedGate = lookUp(GATES, 'gate');

export const namedGate = (name: string, width: number, line: Span): Action =>
  name.toLowerCase() === 'multinot'
    ? { width, parts: Array.from({ length: width }, (_, k) => [table('x'), [k]]), phase: Angles.zero }
    : fixedGate(name, line);

export const namedRotation = lookUp(ROTATIONS, 'rotation');

export const undone = ({ width, parts, phase }: Action): Action => ({
  width,
  parts: parts.map(([operator, places]) => [inverseOf(operator), places] as const).reverse(),
  phase: Angles.negate(phase),
});
