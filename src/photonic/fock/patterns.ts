/** The patterns of n photons in m modes, listed from (n, 0, …, 0) to (0, …, 0, n) in descending dictionary order. */

export function binomial(n: number, k: number): number {
  let value = 1;
  for (let j = 1; j <= Math.min(k, n - k); j++) value = Math.round((value * (n - j + 1)) / j);
  return value;
}

export const patternCount = (modes: number, photons: number): number =>
  modes === 0 ? Number(photons === 0) : binomial(photons + modes - 1, photons);

export function patternAt(modes: number, photons: number, index: number): number[] {
  return Array.from({ length: modes }, (_, mode) => {
    let later = 0;
    for (; later < photons && index >= patternCount(modes - mode - 1, later); later++) index -= patternCount(modes - mode - 1, later);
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
