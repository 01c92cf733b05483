import type fc from 'fast-check';
import type { Angle } from '../../math/angle.js';
import type { Random } from '../../math/random.js';
import { basis, planes } from '../../pattern/basis.js';
import type { Basis } from '../../pattern/basis.js';
import { angleKinds } from './angles.js';
import type { AngleKind } from './angles.js';
import { checkChoices, leaning, simplerPhases } from './choices.js';
import { drawn, pick } from './drawn.js';

/** The options of `measurementBases`. */
export interface BasisOptions {
  /** Default: `any`. */
  readonly angles?: AngleKind;
}

export const drawMeasuredAngle = (random: Random, kind: AngleKind): Angle =>
  leaning(random, kind, [0, 2, 4, 6, 0, 2, 4, 6, 1, 7], 0.5);

export const drawBasis = (random: Random, kind: AngleKind): Basis =>
  basis(pick(random, ['XY', ...planes]), drawMeasuredAngle(random, kind));

export const simplerBases = ({ plane, angle }: Basis, kind: AngleKind): Basis[] => [
  ...(plane === 'XY' ? [] : [basis('XY', angle)]),
  ...simplerPhases(angle, kind).map((simpler) => basis(plane, simpler)),
];

/** Bases to measure or prepare in. More than half are Pauli bases. */
export function measurementBases({ angles = 'any' }: BasisOptions = {}): fc.Arbitrary<Basis> {
  checkChoices('angles', [angles], angleKinds);
  return drawn({
    draw: (random) => drawBasis(random, angles),
    simpler: (value) => simplerBases(value, angles),
    accepts: (value): value is Basis => typeof value === 'object' && value !== null && 'plane' in value,
  });
}
