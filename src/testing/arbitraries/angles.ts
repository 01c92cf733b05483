import type fc from 'fast-check';
import { ZxfoldError } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import type { Random } from '../../math/random.js';
import { chance, drawn, pick } from './drawn.js';

export const angleKinds = Object.freeze(['clifford', 'clifford+t', 'exact', 'any', 'symbolic'] as const);

/** Multiples of π/2; of π/4; any fraction of π; those and floats; or all of these and the symbols `a` and `b`. */
export type AngleKind = (typeof angleKinds)[number];

/** The options of `angles`. */
export interface AngleOptions {
  /** Default: `any`. */
  readonly kind?: AngleKind;
}

const SYMBOLS = ['a', 'b'];

/** In quarters of π: where a gate is a Pauli or a phase, and where its controlled form is not. */
const TURNS = [0, 4, 4, -4, 8, 8, 8, -8, 12, 16];

/** All are far enough from 0 that dropping one is a fault. */
const HAIRS = [7e-7, 1e-6, 4e-6, 3e-5, 1e-4, 1e-3];

function drawExact(random: Random, kind: AngleKind): Angle {
  if (chance(random, 0.4)) return Angles.quarters(pick(random, TURNS));
  if (kind === 'clifford') return Angles.quarters(2 * (random.below(17) - 8));
  if (kind === 'clifford+t' || chance(random, 0.7)) return Angles.quarters(random.below(17) - 8);
  return Angles.pi(random.below(15) - 7, pick(random, [3, 3, 7, 8, 8, 16, 4099]));
}

function drawFloat(random: Random): Angle {
  const hair = pick(random, HAIRS) * pick(random, [1, -1]);
  const way = random.below(10);
  if (way < 2) return Angles.radians(hair);
  if (way < 5) return Angles.radians((Math.PI / 4) * pick(random, [...TURNS, 1, 2, -2]) + hair);
  if (way < 8) return Angles.radians((random.below(141) - 70) / 10);
  return Angles.radians((random.float() - 0.5) * (way === 8 ? 7 : 60));
}

export function drawAngle(random: Random, kind: AngleKind): Angle {
  if (kind === 'symbolic' && chance(random, 0.6)) {
    const term = Angles.scale(Angles.symbol(pick(random, SYMBOLS)), pick(random, [1, 1, -1, 2, 0.5]));
    return chance(random, 0.6) ? term : Angles.add(term, drawAngle(random, 'any'));
  }
  return (kind === 'any' || kind === 'symbolic') && chance(random, 0.5) ? drawFloat(random) : drawExact(random, kind);
}

export function isOfKind(angle: Angle, kind: AngleKind): boolean {
  if (kind === 'clifford') return Angles.isClifford(angle);
  if (kind === 'clifford+t') return Angles.octant(angle) >= 0;
  return kind === 'exact' ? Angles.isExact(angle) : kind === 'symbolic' || !Angles.isSymbolic(angle);
}

/** Simplest first. */
const LANDMARKS = [
  ...[0, 4, 2, 1, -2, -1, 8, -4, 3].map(Angles.quarters),
  Angles.pi(1, 8),
  ...[1, 0.5, 1e-3, 1e-6].map(Angles.radians),
  ...SYMBOLS.map(Angles.symbol),
];

/** The landmarks that come before the angle, and then the angle with fewer parts or digits. */
export function simplerAngles(angle: Angle, kind: AngleKind): Angle[] {
  const rank = LANDMARKS.findIndex((landmark) => Angles.equals(landmark, angle));
  const { pi, radians, terms } = angle;
  const length = Angles.format(angle).length;
  const shorter = [
    Angles.fromParts(pi),
    Angles.fromParts(Q.zero, 0, terms),
    Angles.modulo(angle, 4),
    ...[1, 2, 4, 7].map((digits) => Angles.fromParts(pi, Number(radians.toPrecision(digits)), terms)),
  ].filter((other) => Angles.format(other).length < length);
  return (rank >= 0 ? LANDMARKS.slice(0, rank) : [...LANDMARKS, ...shorter]).filter((other) => isOfKind(other, kind));
}

const isAngle = (value: unknown): value is Angle =>
  typeof value === 'object' && value !== null && 'pi' in value && 'radians' in value && 'terms' in value;

/** Angles that lean toward 0, π, 2π and 4π, floats just beside those, and tiny ones. */
export function angles({ kind = 'any' }: AngleOptions = {}): fc.Arbitrary<Angle> {
  if (!angleKinds.includes(kind)) {
    const message = `no kind of angle is called ${kind}: choose from ${angleKinds.join(', ')}`;
    throw new ZxfoldError({ kind: 'invalid-option', message });
  }
  return drawn({
    draw: (random) => drawAngle(random, kind),
    simpler: (angle) => simplerAngles(angle, kind),
    accepts: isAngle,
  });
}
