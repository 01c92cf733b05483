/** The patterns of n photons in m modes, listed from (n, 0, …, 0) to (0, …, 0, n) in descending dictionary order. */
import { ZxfoldError } from '../../failure.js';

export function binomial(n: number, k: number): number {
  let value = 1;
  // Divided first, so that it is exact whenever the result is a safe integer.
  for (let j = 1; j <= Math.min(k, n - k) && value < Infinity; j++)
    value = Math.floor(value / j) * (n - j + 1) + ((value % j) * (n - j + 1)) / j;
  return value;
}

/** How many ways there are to put this many photons into the modes. */
export const patternCount = (modes: number, photons: number): number =>
  modes === 0 ? Number(photons === 0) : binomial(photons + modes - 1, photons);

/** The pattern with this index in the list, counting from 0. */
export function patternAt(modes: number, photons: number, index: number): number[] {
  if (
    ![modes, photons, index].every((value) => Number.isSafeInteger(value) && value >= 0) ||
    index >= patternCount(modes, photons)
  )
    throw new ZxfoldError({
      kind: 'invalid-pattern',
      message: `there is no pattern ${index} of ${photons} photons in ${modes} modes`,
    });
  return Array.from({ length: modes }, (_, mode) => {
    let later = 0;
    for (; later < photons && index >= patternCount(modes - mode - 1, later); later++)
      index -= patternCount(modes - mode - 1, later);
    const here = photons - later;
    photons = later;
    return here;
  });
}

/** Changes a pattern into the next one. The last is left as it is. */
export function advance(pattern: number[]): void {
  const last = pattern.length - 1;
  let mode = last - 1;
  while (mode >= 0 && pattern[mode] === 0) mode--;
  if (mode < 0) return;
  const moved = pattern[last] + 1;
  pattern[mode]--;
  pattern[last] = 0;
  pattern[mode + 1] = moved;
}
