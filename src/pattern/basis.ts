import * as Angles from '../math/angle.js';
import type { Angle, AngleLike } from '../math/angle.js';

export type PauliAxis = 'X' | 'Y' | 'Z';

export const planes = Object.freeze(['XY', 'YZ', 'XZ'] as const);

/** A plane of the Bloch sphere. */
export type Plane = (typeof planes)[number];

/**
 * A point on the Bloch sphere: a state to prepare, or the outcome 0 of a measurement. As in arXiv 2003.01664, the angle
 * turns from X to Y in XY, from Z to Y in YZ, and from Z to X in XZ.
 */
export interface Basis {
  readonly plane: Plane;
  readonly angle: Angle;
}

/** Where a plane's angle is 0, where it is π/2, and the axis that stands on the plane. */
export const axesOf: Readonly<Record<Plane, readonly [cos: PauliAxis, sin: PauliAxis, normal: PauliAxis]>> = {
  XY: ['X', 'Y', 'Z'],
  YZ: ['Z', 'Y', 'X'],
  XZ: ['Z', 'X', 'Y'],
};

/** A measurement basis: a plane of the Bloch sphere, and an angle in it. */
export const basis = (plane: Plane, angle: AngleLike = Angles.zero): Basis =>
  Object.freeze({ plane, angle: Angles.modulo(Angles.from(angle)) });

/** |+⟩ */
export const plus: Basis = basis('XY');

/** The Pauli that the basis measures, and whether outcome 0 is its eigenvalue −1, if the angle is a multiple of π/2. */
export function pauliOf({ plane, angle }: Basis): { readonly axis: PauliAxis; readonly negative: boolean } | undefined {
  const octant = Angles.octant(angle);
  return octant & 1 ? undefined : { axis: axesOf[plane][(octant >> 1) & 1], negative: octant >= 4 };
}
