/** Gates of determinant 1 under any number of controls, at linear cost with no ancilla. */
import { undone } from '../../circuit/decompose.js';
import { gate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import { phaseGate } from '../../circuit/rotation.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { conjugated } from './conjugation.js';
import { flipByBorrowing } from './ladders.js';

const { add, half, negate, quarters, subtract } = Angles;

/** Up to this many controls, a rotation by π is cheaper than an X that borrows qubits. */
const FEW = 4;

/** A controlled X, times a phase that depends on the controls alone. */
export function flipUpToPhase(controls: readonly number[], target: number, dirty: readonly number[]): Gate[] {
  if (controls.length === 1) return [gate('cx', [controls[0], target])];
  if (controls.length > FEW && dirty.length > 0) return flipByBorrowing(controls, target, dirty);
  return conjugated([gate('h', [target])], controlledRz(controls, target, quarters(4)));
}

/**
 * Four quarter turns, which add up only if both halves of the controls flip the target between them. Each half borrows
 * the other (Vale et al., arXiv 2302.06377). At most 16n − 48 CNOTs for n ≥ 10.
 */
export function controlledRz(controls: readonly number[], target: number, angle: Angle): Gate[] {
  if (controls.length < 2) return [gate(controls.length === 0 ? 'rz' : 'crz', [...controls, target], [angle])];
  const [low, high] = [controls.slice(0, controls.length >> 1), controls.slice(controls.length >> 1)];
  const [first, second] = [flipUpToPhase(low, target, high), flipUpToPhase(high, target, low)];
  const quarter = half(half(angle));
  const [forth, back] = [phaseGate(quarter, target), phaseGate(negate(quarter), target)];
  return [forth, first, back, second, forth, undone(first), back, undone(second)].flat();
}

/** The angles of rz(φ)·ry(θ)·rz(λ). */
export type Euler = readonly [theta: Angle, phi: Angle, lambda: Angle];

/** The rotation about its own axis, which only floats can name. */
function aboutOwnAxis(controls: readonly number[], target: number, euler: Euler): Gate[] {
  const [theta, phi, lambda] = euler.map((angle) => Angles.toReducedRadians(angle) / 2);
  const [along, across] = [Math.cos(theta) * Math.sin(phi + lambda), Math.sin(theta)];
  const turn = 2 * Math.atan2(Math.hypot(along, across), Math.cos(theta) * Math.cos(phi + lambda));
  const toAxis = [-Math.atan2(across, along), 0, lambda - phi - Math.PI / 2].map(Angles.radians);
  return conjugated([gate('u3', [target], toAxis)], controlledRz(controls, target, Angles.radians(turn)));
}

/** Any rotation, as A·X·B·X·C with A·B·C = 1 (Barenco et al., quant-ph/9503016, lemmas 5.1 and 7.9). */
export function controlledEuler(
  controls: readonly number[],
  target: number,
  euler: Euler,
  dirty: readonly number[],
): Gate[] {
  const [theta, phi, lambda] = euler;
  const mean = half(add(phi, lambda));
  if (controls.length === 1) return [gate('cu', [controls[0], target], [...euler, negate(mean)])];
  if (!euler.some(Angles.isSymbolic) && !euler.every(Angles.isExact)) return aboutOwnAxis(controls, target, euler);
  // With nothing else to borrow, one control moves from the flips to the turns, and the flips borrow it.
  const lent = dirty.length === 0 && controls.length > FEW + 1 ? controls.slice(0, 1) : [];
  const flip = flipUpToPhase(controls.slice(lent.length), target, [...lent, ...dirty]);
  const turn = (axis: 'y' | 'z', angle: Angle): Gate[] =>
    Angles.isZero(angle) ? [] : [gate(lent.length > 0 ? `cr${axis}` : `r${axis}`, [...lent, target], [angle])];
  return [
    turn('z', half(subtract(lambda, phi))),
    conjugated(flip, [...turn('z', negate(mean)), ...turn('y', negate(half(theta)))]),
    turn('y', half(theta)),
    turn('z', phi),
  ].flat();
}
