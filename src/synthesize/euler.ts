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

const wrapped = (angle: number): number => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));

/**
 * The Euler angles of a 2×2 unitary, with θ in [0, π]. The argument of a tiny entry is imprecise, so each entry's
 * argument decides only how that entry and its equally tiny counterpart come out.
 */
export function eulerAngles(unitary: Matrix): EulerAngles {
  const [a, b, c, d] = [0, 1, 2, 3].map((k) => M.entry(unitary, k >> 1, k & 1));
  const [cos, sin] = [C.abs(a), C.abs(c)];
  const determinant = C.arg(C.subtract(C.multiply(a, d), C.multiply(b, c)));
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
