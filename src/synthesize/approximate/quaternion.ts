import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';

/** The unitary w − i(xX + yY + zZ), of length 1. Up to phase, q and −q are the same gate. */
export type Quaternion = readonly [w: number, x: number, y: number, z: number];

export const identity: Quaternion = [1, 0, 0, 0];

export function normalized(w: number, x: number, y: number, z: number): Quaternion {
  const length = Math.sqrt(w * w + x * x + y * y + z * z);
  return [w / length, x / length, y / length, z / length];
}

/** b acts first. */
export const multiply = (a: Quaternion, b: Quaternion): Quaternion =>
  normalized(
    a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3],
    a[0] * b[1] + a[1] * b[0] + a[2] * b[3] - a[3] * b[2],
    a[0] * b[2] - a[1] * b[3] + a[2] * b[0] + a[3] * b[1],
    a[0] * b[3] + a[1] * b[2] - a[2] * b[1] + a[3] * b[0],
  );

export const inverse = (q: Quaternion): Quaternion => [q[0], -q[1], -q[2], -q[3]];

export const negate = (q: Quaternion): Quaternion => [-q[0], -q[1], -q[2], -q[3]];

/** a·b·a†·b† */
export const commutator = (a: Quaternion, b: Quaternion): Quaternion =>
  multiply(multiply(a, b), inverse(multiply(b, a)));

/** The operator-norm distance, with the phases aligned. */
export function distance(a: Quaternion, b: Quaternion): number {
  const sign = a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3] < 0 ? -1 : 1;
  return Math.hypot(a[0] - sign * b[0], a[1] - sign * b[1], a[2] - sign * b[2], a[3] - sign * b[3]);
}

export function fromMatrix(matrix: Matrix): Quaternion {
  const [a, b, c, d] = [0, 1, 2, 3].map((k) => M.entry(matrix, k >> 1, k & 1));
  const unphase = C.polar(-C.arg(C.subtract(C.multiply(a, d), C.multiply(b, c))) / 2);
  const [top, bottom] = [C.multiply(a, unphase), C.multiply(c, unphase)];
  return normalized(top.re, -bottom.im, bottom.re, -top.im);
}

/** V and W, turns through one angle of about the square root of the given one, whose commutator is the given turn. */
export function balancedCommutator(turn: Quaternion): readonly [Quaternion, Quaternion] {
  const sine = Math.hypot(turn[1], turn[2], turn[3]);
  if (sine === 0) return [identity, identity];
  // For turns by φ about x and y, the commutator turns by θ with sin²(φ/2) = sin(θ/4).
  const squared = Math.sin(Math.atan2(sine, Math.abs(turn[0])) / 2);
  const [cos, sin] = [Math.sqrt(1 - squared), Math.sqrt(squared)];
  const v: Quaternion = [cos, sin, 0, 0];
  const w: Quaternion = [cos, 0, sin, 0];
  const axisOf = (q: Quaternion): Quaternion => normalized(0, q[1], q[2], q[3]);
  const [from, to] = [axisOf(commutator(v, w)), axisOf(turn[0] < 0 ? negate(turn) : turn)];
  // Swapping the two reverses their commutator's axis, so the axes never need to be more than a right angle apart.
  const [cosine, x, y, z] = multiply(to, inverse(from));
  const sign = cosine < 0 ? -1 : 1;
  const align = normalized(1 + sign * cosine, sign * x, sign * y, sign * z);
  const aligned = (q: Quaternion): Quaternion => multiply(multiply(align, q), inverse(align));
  return sign > 0 ? [aligned(v), aligned(w)] : [aligned(w), aligned(v)];
}
