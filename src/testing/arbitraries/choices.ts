import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import type { Random } from '../../math/random.js';
import { drawAngle, isOfKind, simplerAngles } from './angles.js';
import type { AngleKind } from './angles.js';
import { refuse } from './circuit-options.js';
import type { Range } from './circuit-options.js';
import { chance, pick } from './drawn.js';

export const listOf = <A>(length: number, make: (k: number) => A): A[] => Array.from({ length }, (_, k) => make(k));

export const upTo = (length: number): number[] => listOf(length, (k) => k);

export const within = (count: number, { min, max }: Range): boolean => min <= count && count <= max;

export const between = (random: Random, { min, max }: Range): number => min + random.below(max - min + 1);

/** As `between`, but leans toward the upper end. */
export const many = (random: Random, range: Range): number => Math.max(between(random, range), between(random, range));

export const someOf = <A>(random: Random, items: readonly A[], probability = 0.5): A[] =>
  items.filter(() => chance(random, probability));

/** What two ranges share. Options that leave nothing are refused, for this reason. */
export function narrowed(range: Range, { min = 0, max = Infinity }: Partial<Range>, reason: string): Range {
  const shared = { min: Math.max(range.min, min), max: Math.min(range.max, max) };
  return shared.min <= shared.max ? shared : refuse(reason);
}

export function checkChoices(option: string, given: readonly string[], known: readonly string[]): void {
  if (given.length === 0) refuse(`${option} lists nothing: choose from ${known.join(', ')}`);
  for (const name of given) {
    if (!known.includes(name)) refuse(`${option} cannot be ${name}: choose from ${known.join(', ')}`);
  }
}

/** An angle that is usually one of these multiples of π/4, since those are what rules look for. */
export function leaning(random: Random, kind: AngleKind, quarters: readonly number[], probability: number): Angle {
  const usual = Angles.quarters(pick(random, quarters));
  return chance(random, probability) && isOfKind(usual, kind) ? usual : drawAngle(random, kind);
}

/** The list without all of it, a half, a quarter and so on, down to single items. */
export function* sublists<A>(items: readonly A[]): Generator<A[]> {
  for (let chunk = items.length; chunk >= 1; chunk = chunk === 1 ? 0 : Math.ceil(chunk / 2)) {
    for (let start = 0; start < items.length; start += chunk) yield items.toSpliced(start, chunk);
  }
}

/** As `simplerAngles`, for an angle that is kept modulo 2π, where −π/2 would come back as 3π/2 and shrink for ever. */
export const simplerPhases = (phase: Angle, kind: AngleKind): Angle[] =>
  simplerAngles(phase, kind).filter((other) => Angles.equals(other, Angles.modulo(other)));
