import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import * as C from '../math/complex.js';
import type { Complex } from '../math/complex.js';

/** Exactly √2^power · e^(i·phase) · the factors, or 0. */
export interface Scalar {
  readonly zero: boolean;
  readonly power: number;
  readonly phase: Angle;
  /** Each is a sum of phases, kept as its angles: `[0, α]` is 1 + e^(iα). */
  readonly factors: readonly (readonly Angle[])[];
}

const NO_FACTORS: Scalar['factors'] = Object.freeze([]);

/** √2^power · e^(i·phase) */
export const of = (power: number, phase: Angle = Angles.zero): Scalar => ({
  zero: false,
  power,
  phase,
  factors: NO_FACTORS,
});

/** The scalar 1. */
export const one: Scalar = Object.freeze(of(0));

/** The scalar 0. */
export const zero: Scalar = Object.freeze({ ...one, zero: true });

/** Σ e^(i·angle) */
export const sumOfPhases = (angles: readonly Angle[]): Scalar => ({ ...one, factors: [angles] });

/** 1 + e^(i·angle), which needs no factor when the angle is Clifford. */
export function onePlusPhase(angle: Angle): Scalar {
  if (!Angles.isClifford(angle)) return sumOfPhases([Angles.zero, angle]);
  return [of(2), of(1, Angles.quarters(1)), zero, of(1, Angles.quarters(7))][Angles.octant(angle) / 2];
}

/** The product of two scalars. */
export function multiply(a: Scalar, b: Scalar): Scalar {
  if (a.zero || b.zero) return zero;
  return Object.freeze({
    zero: false,
    power: a.power + b.power,
    phase: Angles.modulo(Angles.add(a.phase, b.phase)),
    factors: b.factors.length === 0 ? a.factors : Object.freeze([...a.factors, ...b.factors]),
  });
}

/** The scalar with each of its angles replaced. */
export const mapAngles = (scalar: Scalar, change: (angle: Angle) => Angle): Scalar =>
  multiply(one, { ...scalar, phase: change(scalar.phase), factors: scalar.factors.map((sum) => sum.map(change)) });

/** The complex conjugate. */
export const conjugate = (scalar: Scalar): Scalar => mapAngles(scalar, Angles.negate);

const unit = (angle: Angle): Complex => C.polar(Angles.toReducedRadians(angle));

/** Throws if a symbol is unbound. */
export const toComplex = ({ zero, power, phase, factors }: Scalar): Complex =>
  zero
    ? C.zero
    : factors
        .map((sum) => sum.map(unit).reduce(C.add, C.zero))
        .reduce(C.multiply, C.scale(unit(phase), 2 ** (power / 2)));
