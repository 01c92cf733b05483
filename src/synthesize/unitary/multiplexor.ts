/** Rotations whose angle the controls select, and diagonal gates (Möttönen et al., quant-ph/0404089). */
import type { Expansion } from '../../circuit/decompose.js';
import type { Axis } from '../../circuit/gate-definition.js';
import { gate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import type { Angle, AngleLike } from '../../math/angle.js';
import { wrapped } from '../euler.js';

/** For each bit in turn, mixes every two entries whose indices differ in that bit alone. */
function butterflies<A>(values: readonly A[], mix: (without: A, within: A) => readonly [A, A]): A[] {
  const mixed = [...values];
  for (let bit = 1; bit < mixed.length; bit *= 2) {
    for (let k = 0; k < mixed.length; k++) if (k & bit) [mixed[k ^ bit], mixed[k]] = mix(mixed[k ^ bit], mixed[k]);
  }
  return mixed;
}

/** The Walsh transform: angle j is the sum of the shares, each negated if its index has odd overlap with j. */
function sharesOf(angles: readonly AngleLike[]): Angle[] {
  if (angles.every((angle) => typeof angle === 'number')) {
    return butterflies(angles.map(Angles.tamed), (a, b) => [(a + b) / 2, (a - b) / 2]).map(Angles.radians);
  }
  const { add, half, subtract } = Angles;
  return butterflies(angles.map(Angles.from), (a, b) => [half(add(a, b)), half(subtract(a, b))]);
}

const cnots = (mask: number, controls: readonly number[], target: number): Gate[] =>
  controls.filter((_, k) => (mask >> k) & 1).map((control) => gate('cx', [control, target]));

/** A multiplexed rotation without its last CNOTs, which come from the controls in the mask `owed`. */
export interface OpenMultiplexor {
  readonly gates: readonly Gate[];
  readonly owed: number;
}

/** Visits the parities of the controls in the order of a Gray code, and passes over those with no share. */
export function openMultiplexor(
  name: 'ry' | 'rz',
  angles: readonly AngleLike[],
  controls: readonly number[],
  target: number,
): OpenMultiplexor {
  const shares = sharesOf(angles);
  const gates: Gate[] = [];
  let owed = 0;
  for (let k = 0; k < shares.length; k++) {
    const parity = k ^ (k >> 1);
    if (Angles.isZero(shares[parity])) continue;
    gates.push(...cnots(owed ^ parity, controls, target), gate(name, [target], [shares[parity]]));
    owed = parity;
  }
  return { gates, owed };
}

/** Turns the target by `angles[j]` when the controls, low bit first, spell j. k controls take at most 2^k CNOTs. */
export function multiplexedRotation(
  axis: Axis,
  angles: readonly AngleLike[],
  controls: readonly number[],
  target: number,
): Gate[] {
  const { gates, owed } = openMultiplexor(axis === 'y' ? 'ry' : 'rz', angles, controls, target);
  const closed = gates.concat(cnots(owed, controls, target));
  if (axis !== 'x' || closed.length === 0) return closed;
  return closed.length === 1
    ? [gate('rx', [target], closed[0].params)]
    : [gate('h', [target]), ...closed, gate('h', [target])];
}

/** The phases plus whole turns, so that as a polynomial in the bits they have no term that is only whole turns. */
function unwrapped(phases: readonly number[]): number[] {
  const terms = butterflies(phases, (a, b) => [a, b - a]);
  const turnsOfTerms = terms.map((term) => Math.round(term / (2 * Math.PI) - 1e-9));
  const turns = butterflies(turnsOfTerms, (a, b) => [a, a + b]);
  return phases.map((phase, k) => phase - 2 * Math.PI * turns[k]);
}

/** diag(e^(i·phases)) on n qubits, with at most 2^n − 2 CNOTs. */
export function synthesizeDiagonal(phases: readonly number[], qubits: readonly number[]): Expansion {
  let gates: Gate[] = [];
  let rest = unwrapped(phases.map(Angles.tamed));
  for (let top = qubits.length - 1; top >= 0; top--) {
    const [lower, upper] = [rest.slice(0, 2 ** top), rest.slice(2 ** top)];
    const differences = lower.map((phase, k) => upper[k] - phase);
    gates = gates.concat(multiplexedRotation('z', differences, qubits.slice(0, top), qubits[top]));
    rest = lower.map((phase, k) => (upper[k] + phase) / 2);
  }
  return { gates, phase: Angles.radians(wrapped(rest[0])) };
}
