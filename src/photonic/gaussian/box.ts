/** Tables over the patterns whose count in mode k is below limits[k]. Mode 0 varies fastest. */
import { tooLarge } from './mixture.js';

const MOST_PATTERNS = 2 ** 22;

export const volumeOf = (limits: readonly number[]): number => limits.reduce((product, limit) => product * limit, 1);

export const stridesOf = (limits: readonly number[]): number[] => limits.map((_, k) => volumeOf(limits.slice(0, k)));

/** Steps to the next pattern, in place. */
export function advance(pattern: number[], limits: readonly number[]): void {
  for (let mode = 0; mode < limits.length && ++pattern[mode] === limits[mode]; mode++) pattern[mode] = 0;
}

export function boxOf(modes: number, cutoff: number): number[] {
  if (cutoff ** modes > MOST_PATTERNS)
    tooLarge(
      `${modes} modes have ${cutoff}^${modes} patterns, and at most ${MOST_PATTERNS} can be listed: lower the cutoff, measure fewer modes, or sample`,
    );
  return Array<number>(modes).fill(cutoff);
}

/** The entries that pass, by keys like "1,0". */
export function keyed(
  table: Float64Array,
  limits: readonly number[],
  keep = (x: number) => x > 0,
): Map<string, number> {
  const entries = new Map<string, number>();
  const pattern = limits.map(() => 0);
  for (const value of table) {
    if (keep(value)) entries.set(pattern.join(), value);
    advance(pattern, limits);
  }
  return entries;
}
