import type { Random } from '../../math/random.js';
import type { Sampler } from '../simulator.js';
import type { Chance } from './counting.js';
import { range } from './linear.js';
import { modesSeenBy } from './sampling.js';

/** Steps between samples, for each mode. */
const THINNING = 20;

/** Two modes, perhaps the same, each gain a photon, lose one or stay. That keeps or changes parity, and is its own reverse. */
function neighbour(pattern: readonly number[], random: Random): number[] {
  const next = [...pattern];
  for (let move = 0; move < 2; move++) next[random.below(next.length)] += random.below(3) - 1;
  return next;
}

/**
 * A Metropolis chain over patterns, which needs only their own chances and no marginals. It starts from one exact
 * sample. Quadratures cost nothing to draw exactly, so shots with a homodyne detector are all exact.
 */
export const metropolisSampler =
  (exact: Sampler, chanceOn: (modes: readonly number[], clicks: boolean) => Chance): Sampler =>
  (detectors, shots, random) => {
    if (detectors.length === 0 || detectors.some(({ kind }) => kind === 'homodyne'))
      return exact(detectors, shots, random);
    const clicks = detectors.every(({ kind }) => kind === 'threshold');
    const modes = modesSeenBy(detectors);
    const chance = chanceOn(modes, clicks);
    const known = new Map<string, number>();
    const weigh = (pattern: readonly number[]): number => {
      if (pattern.some((count) => count < 0 || (clicks && count > 1))) return 0;
      const key = pattern.join();
      const weight = known.get(key) ?? chance(pattern);
      if (known.size < 2 ** 20) known.set(key, weight);
      return weight;
    };
    let [pattern] = exact(clicks ? detectors : modes.map((mode) => ({ kind: 'number', mode })), 1, random);
    let weight = weigh(pattern);
    const walk = (sweeps: number): void => {
      for (let step = 0; step < sweeps * modes.length; step++) {
        const next = neighbour(pattern, random);
        const nextWeight = weigh(next);
        if (random.float() * weight < nextWeight) [pattern, weight] = [next, nextWeight];
      }
    };
    return range(shots).map(() => {
      walk(THINNING);
      return pattern.map((count, k) => (detectors[k].kind === 'number' ? count : Math.min(1, count)));
    });
  };
