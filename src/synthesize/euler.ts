import type { Expansion } from '../circuit/decompose.js';
import { gate } from '../circuit/operation.js';
import { phaseGate } from '../circuit/rotation.js';
import * as Angles from '../math/angle.js';
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';

/** e^(i·phase)·u3(theta, phi, lambda), in radians. */
export interface EulerAngles {
  readonly theta: number;
  readonly phi: number;
  readonly lambda: number;
  readonly phase: number;
}

/** An entry this small is rounding noise, and its argument means nothing. */
const NOISE = 1e-14;

/** The same angle in [−π, π]. */
export const wrapped = (angle: number): number => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));

const determinantOf = (m: Matrix): C.Complex =>
  C.subtract(C.multiply(M.entry(m, 0, 0), M.entry(m, 1, 1)), C.multiply(M.entry(m, 0, 1), M.entry(m, 1, 0)));

/**
 * The Euler angles of a 2×2 unitary, with θ in [0, π]. The argument of a tiny entry is imprecise, so each entry's
 * argument decides only how that entry and its equally tiny counterpart come out.
 */
export function eulerAngles(unitary: Matrix): EulerAngles {
  const [a, c] = [M.entry(unitary, 0, 0), M.entry(unitary, 1, 0)];
  const [cos, sin] = [C.abs(a), C.abs(c)];
  const determinant = C.arg(determinantOf(unitary));
  const phase = C.arg(cos < NOISE ? c : a);
  const phi = sin < NOISE ? 0 : C.arg(c) - phase;
  const theta = sin < NOISE ? 0 : cos < NOISE ? Math.PI : 2 * Math.atan2(sin, cos);
  return { theta, phi: wrapped(phi), lambda: wrapped(determinant - 2 * phase - phi), phase };
}

/** A 2×2 unitary as at most one gate. */
export function synthesizeOneQubit(unitary: Matrix, qubit: number): Expansion {
  const angles = eulerAngles(unitary);
  const [theta, phi, lambda, phase] = [angles.theta, angles.phi, angles.lambda, angles.phase].map(Angles.radians);
  if (Angles.isZero(theta)) return { gates: phaseGate(Angles.add(phi, lambda), qubit), phase };
  return { gates: [gate('u3', [qubit], [theta, phi, lambda])], phase };
}

export const eulerBases = Object.freeze(['ZYZ', 'ZXZ', 'XYX', 'XZX', 'YZY', 'YXY'] as const);

/** The axes of the outer, the middle and again the outer rotation. */
export type EulerBasis = (typeof eulerBases)[number];

const axesOf = (basis: EulerBasis): number[] => Array.from(basis, (letter) => 'XYZ'.indexOf(letter));

/** For the basis ABA, the angles of e^(i·phase)·R_A(phi)·R_B(theta)·R_A(lambda), with θ in [0, π] and the rest in [−π, π]. */
export function eulerAnglesIn(basis: EulerBasis, unitary: Matrix): EulerAngles {
  const half = C.arg(determinantOf(unitary)) / 2;
  const { re, im } = M.scale(unitary, C.polar(-half));
  // Twice the quaternion of w − i(xX + yY + zZ).
  const [w, vector] = [re[0] + re[3], [-im[1] - im[2], re[2] - re[1], im[3] - im[0]]];
  const [outer, middle] = axesOf(basis);
  const across = vector[3 - outer - middle] * ((outer + 1) % 3 === middle ? 1 : -1);
  const [cos, sin] = [Math.hypot(w, vector[outer]), Math.hypot(vector[middle], across)];
  const [sum, difference] = [Math.atan2(vector[outer], w), Math.atan2(across, vector[middle])];
  const [theta, phi, lambda] =
    sin < NOISE
      ? [0, 0, 2 * sum]
      : cos < NOISE
        ? [Math.PI, 0, -2 * difference]
        : [2 * Math.atan2(sin, cos), sum + difference, sum - difference];
  // A whole turn that is taken off a rotation flips its sign.
  const taken = phi - wrapped(phi) + lambda - wrapped(lambda);
  return { theta, phi: wrapped(phi), lambda: wrapped(lambda), phase: wrapped(half + taken / 2) };
}

/** A 2×2 unitary as at most three rotations about the axes of the basis. */
export function synthesizeEuler(basis: EulerBasis, unitary: Matrix, qubit: number): Expansion {
  const { theta, phi, lambda, phase } = eulerAnglesIn(basis, unitary);
  // R_A(±π)·R_B(θ)·R_A(∓π) is R_B(−θ), so the other sign of θ can save the outer rotations.
  const [left, right] = [phi, lambda].map((angle) => (angle < 0 ? -Math.PI : Math.PI));
  const spellings = [
    { angles: [lambda, theta, phi], phase },
    { angles: [lambda - right, -theta, phi - left], phase: phase + (left + right) / 2 },
  ].map(({ angles, phase }) => ({
    gates: axesOf(basis)
      .map((axis, k) => gate((['rx', 'ry', 'rz'] as const)[axis], [qubit], [Angles.radians(angles[k])]))
      .filter(({ params }) => !Angles.isZero(params[0])),
    phase: Angles.radians(wrapped(phase)),
  }));
  return spellings[Number(spellings[1].gates.length < spellings[0].gates.length)];
}
