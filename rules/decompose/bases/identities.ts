/** Equations between gates on several qubits. The search for a route reads them, and the table's, in both directions. */
import { invertGate } from '../../../src/circuit/decompose.js';
import type { Expansion } from '../../../src/circuit/decompose.js';
import type { Decomposition, Step } from '../../../src/circuit/gate-definition.js';
import { definitionOf, gateNames, widthOfGate } from '../../../src/circuit/gate-table.js';
import type { GateName } from '../../../src/circuit/gate-table.js';
import { firstWires, gate, onQubits } from '../../../src/circuit/operation.js';
import * as Angles from '../../../src/math/angle.js';
import { add, half, negate, octant, quarters, scale, subtract, zero } from '../../../src/math/angle.js';
import type { Angle } from '../../../src/math/angle.js';
import * as Q from '../../../src/math/rational.js';

/** A gate on the wires 0, 1, … as other gates, or nothing for angles at which the equation does not hold. */
export type Identity = (params: readonly Angle[]) => Expansion | undefined;

type Steps = readonly Step<GateName>[];
type Equation = readonly [GateName, (...params: Angle[]) => Decomposition<GateName> | undefined];

const PAIR = [0, 1];
const TRIPLE = [0, 1, 2];
const PI = quarters(4);

const on = (wire: number, name: GateName, ...params: Angle[]): Step<GateName> => [name, [wire], ...params];
const both = (name: GateName, ...params: Angle[]): Steps => [on(0, name, ...params), on(1, name, ...params)];
const pair = (name: GateName, ...params: Angle[]): Step<GateName> => [name, PAIR, ...params];
const just = (...steps: Steps): Decomposition<GateName> => ({ steps });

/** Around an rx, two gates that are each a swap times an rzz make one rzz. */
const echoed = (swapping: Steps, outer: Angle, inner: Angle): Steps => [
  on(0, 'rx', outer),
  ...swapping,
  on(1, 'rx', inner),
  ...swapping,
  on(0, 'rx', outer),
];

/** The angles of `fsim` in Google's Sycamore gate. */
export const sycamoreAngles = (): Angle[] => [quarters(2), Angles.pi(1, 6)];

/** With phases, the Sycamore gate is a swap times rzz(γ). The angles around it are not fractions of π. */
function rzzFromSycamore(theta: Angle): Decomposition<GateName> | undefined {
  const gamma = Angles.pi(-5, 12);
  const [turn, g] = [Angles.isSymbolic(theta) ? Infinity : Angles.toRadians(theta) / 2, Angles.toRadians(gamma)];
  if (Math.abs(turn) > -g) return undefined;
  const tilt = Math.acos(Math.sin(turn) / Math.sin(g));
  const outer = Angles.radians(Math.atan2(-Math.sin(tilt), Math.cos(tilt) * Math.cos(g)));
  const swapping = [pair('fsim', ...sycamoreAngles()), ...both('p', add(gamma, quarters(2)))];
  return { steps: echoed(swapping, outer, Angles.radians(2 * tilt)), phase: negate(gamma) };
}

const AT_RIGHT_ANGLES: Readonly<Record<number, Steps | undefined>> = {
  0: [],
  2: [pair('cs')],
  4: [pair('cz')],
  6: [pair('csdg')],
};

const EQUATIONS: readonly Equation[] = [
  ['cz', () => just(on(1, 'h'), pair('cx'), on(1, 'h'))],
  ['cz', () => just(pair('cp', PI))],
  ['cz', () => just(pair('cp', negate(PI)))],
  ['cz', () => just(pair('cs'), pair('cs'))],
  ['cs', () => just(pair('cp', quarters(2)))],
  ['cs', () => just(on(0, 'x'), pair('csdg'), on(0, 'x'), on(1, 's'))],
  ['cp', (a) => AT_RIGHT_ANGLES[octant(a)] && { steps: AT_RIGHT_ANGLES[octant(a)] ?? [] }],
  ['cp', (a) => ({ steps: [pair('rzz', negate(half(a))), ...both('p', half(a))], phase: scale(a, -0.25) })],
  ['cp', (a) => just(pair('cu3', zero, zero, a))],
  ['cp', (a) => just(pair('fsim', zero, negate(a)))],
  ['cry', (a) => just(on(1, 'sdg'), pair('crx', a), on(1, 's'))],
  ['cry', (a) => just(pair('cu3', a, zero, zero))],
  ['rxx', (a) => just(...both('h'), pair('rzz', a), ...both('h'))],
  ['ryy', (a) => just(...both('sdg'), pair('rxx', a), ...both('s'))],
  ['rxx', (a) => just(pair('xx_plus_yy', a, zero), on(0, 'x'), pair('xx_plus_yy', a, zero), on(0, 'x'))],
  ['rzz', (a) => ({ steps: echoed([pair('iswap')], quarters(-2), subtract(PI, a)), phase: quarters(-2) })],
  ['rzz', rzzFromSycamore],
  ['xx_plus_yy', (a, b) => just(on(0, 'p', b), pair('fsim', half(a), zero), on(0, 'p', negate(b)))],
  [
    'xx_minus_yy',
    (a, b) => just(on(1, 'p', negate(b)), on(0, 'x'), pair('xx_plus_yy', a, zero), on(0, 'x'), on(1, 'p', b)),
  ],
  ['fsim', (a, b) => just(pair('xx_plus_yy', scale(a, 2), zero), pair('cp', negate(b)))],
  ['iswap', () => just(pair('fsim', quarters(-2), zero))],
  ['iswapdg', () => just(pair('fsim', quarters(2), zero))],
  ['iswapdg', () => just(pair('iswap'), ...both('z'))],
  ['iswap', () => just(...both('s'), on(0, 'h'), pair('dcx'), on(1, 'h'))],
  ['swap', () => just(pair('dcx'), pair('cx'))],
  ['ccz', () => just(['ccp', TRIPLE, PI])],
  ['ccx', () => just(['cx', [2, 1]], ['cswap', TRIPLE], ['cx', [2, 1]])],
];

const forwards =
  ([, sides]: Equation): Identity =>
  (params) => {
    const { steps, phase = zero } = sides(...params) ?? {};
    return steps && { gates: steps.map(([name, wires, ...angles]) => gate(name, wires, angles)), phase };
  };

/** An equation whose right side is one wide gate among one-qubit gates, solved for that gate. */
function backwards(equation: Equation): [GateName, Identity][] {
  const [name] = equation;
  const [count, width] = definitionOf(name).arity;
  const symbols = firstWires(count).map(String);
  const { gates = [] } = forwards(equation)(symbols.map(Angles.symbol)) ?? {};
  const [core, ...others] = gates.filter(({ qubits }) => qubits.length > 1);
  if (!core || others.length > 0 || core.qubits.length < width) return [];
  const used = core.params.flatMap(Angles.symbols);
  const isPlain = (slot: Angle): boolean => slot.terms.length === 1 && Q.isZero(slot.pi) && slot.radians === 0;
  if (new Set(used).size < used.length || !core.params.filter(Angles.isSymbolic).every(isPlain)) return [];

  const solved: Identity = (params) => {
    const values = symbols.map(() => zero);
    for (const [k, slot] of core.params.entries()) {
      const [term] = slot.terms;
      if (term) values[Number(term.symbol)] = scale(params[k], Q.divide(Q.one, term.coefficient));
      else if (!Angles.equals(slot, params[k])) return undefined;
    }
    const { gates: parts = [], phase = zero } = forwards(equation)(values) ?? {};
    const at = parts.findIndex(({ qubits }) => qubits.length > 1);
    const [before, after] = [parts.slice(0, at), parts.slice(at + 1)].map((side) => side.reverse().map(invertGate));
    const all = [...before, { gates: [gate(name, firstWires(width), values)], phase: negate(phase) }, ...after];
    const rewired = (wire: number): number => core.qubits.indexOf(wire);
    return {
      gates: all.flatMap((part) => part.gates).map((each) => onQubits(each.qubits.map(rewired), each)),
      phase: Angles.sum(...all.map((part) => part.phase)),
    };
  };
  return [[core.name, solved]];
}

function collected(): ReadonlyMap<GateName, readonly Identity[]> {
  const fromTable = gateNames.flatMap((name): Equation[] => {
    const { decompose } = definitionOf(name);
    return decompose && widthOfGate(name) > 1 ? [[name, decompose]] : [];
  });
  const equations = [...fromTable, ...EQUATIONS];
  const all = [...equations.map((each) => [each[0], forwards(each)] as const), ...equations.flatMap(backwards)];
  return new Map(gateNames.map((name) => [name, all.filter(([left]) => left === name).map(([, right]) => right)]));
}

let byGate: ReturnType<typeof collected> | undefined;

export const identitiesOf = (name: GateName): readonly Identity[] => (byGate ??= collected()).get(name) ?? [];
