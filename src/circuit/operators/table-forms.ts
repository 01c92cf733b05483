/** The gates of the table that are a modifier on something simpler, in both directions. */
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import type { Rational } from '../../math/rational.js';
import { definitionOf, gateNames, isGateName } from '../gate-table.js';
import type { GateName } from '../gate-table.js';
import { principal } from './branch.js';
import type { Operator } from './operator.js';

export type Table = Extract<Operator, { kind: 'table' }>;

export const table = (name: GateName, ...params: readonly Angle[]): Table =>
  Object.freeze({ kind: 'table', name, params: Object.freeze(params) });

const controlsOf = (name: GateName): number => definitionOf(name).controls ?? 0;

/** A controlled gate has the label and the parameters of its target. */
function targetOf(name: GateName): GateName | undefined {
  const { label, arity } = definitionOf(name);
  return gateNames.find((other) => {
    const target = definitionOf(other);
    const fits = target.arity[0] === arity[0] && target.arity[1] === arity[1] - controlsOf(name);
    return fits && target.label === label && controlsOf(other) === 0;
  });
}

const TARGETS = new Map(gateNames.filter(controlsOf).map((name) => [name, targetOf(name)]));
const CONTROLLED = new Map(Array.from(TARGETS, ([name, target]) => [`${controlsOf(name)} ${target}`, name]));

export function asControl(operator: Operator): { readonly count: number; readonly base: Operator } | undefined {
  if (operator.kind === 'control') return operator;
  if (operator.kind !== 'table') return undefined;
  const target = TARGETS.get(operator.name);
  return target && { count: controlsOf(operator.name), base: plainForm(table(target, ...operator.params)) };
}

export function controlledGate(count: number, base: Operator): Table | undefined {
  if (base.kind !== 'table') return undefined;
  const name = CONTROLLED.get(`${count} ${base.name}`);
  if (name) return table(name, ...base.params);
  const [angle, shift] = [asPhase(base), CONTROLLED.get(`${count} p`)];
  return angle && shift && table(shift, principal(angle, 2));
}

const PAULIS: Readonly<Record<string, GateName | undefined>> = { I: 'id', X: 'x', Y: 'y', Z: 'z' };
const LETTERS = new Map(Object.entries(PAULIS).map(([letter, name]) => [name, letter]));

export const asPauli = (operator: Operator): string | undefined =>
  operator.kind === 'pauli' ? operator.letters : operator.kind === 'table' ? LETTERS.get(operator.name) : undefined;

export function pauliOperator(letters: string): Operator {
  const name = PAULIS[letters];
  return name ? table(name) : Object.freeze({ kind: 'pauli', letters });
}

export const identity = (width: number): Operator => pauliOperator('I'.repeat(width));

export const isIdentity = (operator: Operator): boolean => /^I+$/.test(asPauli(operator) ?? '');

/** A rotation of the table is named after its axes. */
const isRotation = (name: string): name is GateName => isGateName(name) && name === `r${definitionOf(name).axes}`;

export function asRotation(operator: Operator): { readonly letters: string; readonly angle: Angle } | undefined {
  if (operator.kind === 'pauli-rotation') return operator;
  if (operator.kind !== 'table' || !isRotation(operator.name)) return undefined;
  return { letters: definitionOf(operator.name).axes.toUpperCase(), angle: operator.params[0] };
}

export function rotationOperator(letters: string, turn: Angle): Operator {
  const [name, angle] = [`r${letters.toLowerCase()}`, principal(turn, 4)];
  if (Angles.isZero(angle)) return identity(letters.length);
  return isRotation(name) ? table(name, angle) : Object.freeze({ kind: 'pauli-rotation', letters, angle });
}

/** By multiple of π/4. */
const PHASES: readonly (GateName | undefined)[] = ['id', 't', 's', undefined, 'z', undefined, 'sdg', 'tdg'];

/** The λ for which the operator is p(λ). */
function asPhase(operator: Operator): Angle | undefined {
  if (operator.kind !== 'table') return undefined;
  if (operator.name === 'p' || operator.name === 'u1') return operator.params[0];
  const octant = PHASES.indexOf(operator.name);
  return octant < 0 ? undefined : Angles.quarters(octant);
}

function phaseOperator(angle: Angle): Table {
  const name = PHASES[Angles.octant(angle)];
  return name ? table(name) : table('p', principal(angle, 2));
}

/** exp(i·angle·H) for a fixed H. Its eigenphases are 0 and the angle if the period is 2π, and within ±angle/2 if it is 4π. */
export interface Turn {
  readonly angle: Angle;
  readonly period: 2 | 4;
  /** The canonical form of the same turn by another angle. */
  readonly by: (angle: Angle) => Operator;
}

/** Gates whose first angle turns about an axis that their second angle picks. */
const TILTED: Partial<Record<GateName, 2 | 4>> = { r: 4, phasedx: 2, xx_plus_yy: 4, xx_minus_yy: 4 };

function tilted(name: GateName, period: 2 | 4, angle: Angle, axis: Angle): Turn {
  const by = (turn: Angle): Operator => {
    const reduced = principal(turn, period);
    if (Angles.isZero(reduced)) return identity(definitionOf(name).arity[1]);
    const quarters = name === 'xx_plus_yy' && Angles.isZero(axis) ? Angles.toQuarters(reduced) : undefined;
    return quarters === -4 ? table('iswap') : quarters === 4 ? table('iswapdg') : table(name, reduced, axis);
  };
  return { angle, period, by };
}

export function asTurn(operator: Operator): Turn | undefined {
  const [phase, rotation] = [asPhase(operator), asRotation(operator)];
  if (phase) return { angle: principal(phase, 2), period: 2, by: phaseOperator };
  if (rotation) return { angle: rotation.angle, period: 4, by: (angle) => rotationOperator(rotation.letters, angle) };
  if (operator.kind !== 'table') return undefined;
  const { name, params } = operator;
  if (name === 'iswap' || name === 'iswapdg') {
    return tilted('xx_plus_yy', 4, Angles.quarters(name === 'iswap' ? -4 : 4), Angles.zero);
  }
  const period = TILTED[name];
  return period && tilted(name, period, params[0], params[1]);
}

/** The principal square roots of X and Y, and their inverses. */
const ROOTS = [
  { name: 'sx', base: table('x'), exponent: Q.of(1, 2) },
  { name: 'sxdg', base: table('x'), exponent: Q.of(-1, 2) },
  { name: 'sy', base: table('y'), exponent: Q.of(1, 2) },
  { name: 'sydg', base: table('y'), exponent: Q.of(-1, 2) },
] as const;

export const asPower = (operator: Operator): { readonly exponent: Rational; readonly base: Operator } | undefined =>
  operator.kind === 'power' ? operator : ROOTS.find(({ name }) => operator.kind === 'table' && operator.name === name);

export function rootGate(exponent: Rational, base: Operator): Table | undefined {
  const root = ROOTS.find((it) => asPauli(it.base) === asPauli(base) && Q.equals(it.exponent, exponent));
  return root && table(root.name);
}

/** Whether the operator is known to square to the identity, so that its eigenphases are 0 and π. */
export function isInvolution(operator: Operator): boolean {
  const turn = asTurn(operator);
  if (turn) return Angles.toQuarters(turn.angle) === 2 * turn.period;
  if (operator.kind !== 'table') return operator.kind === 'pauli';
  return operator.params.length === 0 && definitionOf(operator.name).inverse?.()[0] === operator.name;
}

const ALIASES: Partial<Record<GateName, (...params: Angle[]) => Table>> = {
  hxz: () => table('h'),
  u0: () => table('id'),
  u2: (phi, lambda) => table('u3', Angles.quarters(2), phi, lambda),
  u: (...params) => table('u3', ...params),
};

/** The canonical form of a gate without controls: its angle is reduced, and of its several names it has one. */
export function plainForm(operator: Table): Operator {
  const turn = asTurn(operator);
  return turn ? turn.by(turn.angle) : (ALIASES[operator.name]?.(...operator.params) ?? operator);
}
