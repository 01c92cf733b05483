/**
 * What a power means. If U has the eigenvalue e^(iφ) with φ in (-π, π], then U^t has e^(iφt) on the same eigenvectors.
 * So a power depends on the matrix alone, and not on how it is written: rz(3π)^½ is rz(-π)^½, which is rz(-π/2).
 */
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import type { Rational } from '../../math/rational.js';

/** An eigenphase this close above -π is read as just above π, so that rounding cannot move -1 across the cut. */
export const CUT = 2 ** -32;

/** A power multiplies the rounding error of a float, and beyond this it would show. */
export const LARGEST_FLOAT_EXPONENT = 100_000;

export const isWhole = (exponent: Rational): boolean => Number(exponent.den) === 1;

export const magnitude = (exponent: Rational): number => Math.abs(Q.toNumber(exponent));

/** The same angle modulo `period`·π, within half a period of 0. Of a symbolic angle only the multiple of π is moved. */
export function principal(angle: Angle, period: 2 | 4): Angle {
  const span = period * Math.PI;
  const tame = Angles.fromParts(angle.pi, Angles.tamed(angle.radians), angle.terms);
  const reduced = Angles.modulo(tame, period);
  const value = Q.toNumber(reduced.pi) * Math.PI + (Angles.isSymbolic(angle) ? 0 : reduced.radians);
  const turns = Math.ceil((value - (period / 2) * CUT) / span - 1 / 2);
  return Angles.subtract(reduced, Angles.pi(turns * period));
}

/** Whether a rotation by this principal angle is -1, or so near it that both its eigenphases count as π. */
export const isFullTurn = (angle: Angle): boolean =>
  !Angles.isSymbolic(angle) && Angles.toRadians(angle) >= 2 * (Math.PI - CUT);
