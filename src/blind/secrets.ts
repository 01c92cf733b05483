import { ZxfoldError } from '../failure.js';
import { seeded } from '../math/random.js';
import type { Random } from '../math/random.js';

/** Random numbers from the platform's cryptographic source. */
function unpredictable(): Random {
  const words = new Int32Array(256);
  let left = 0;
  const word = (): number => {
    if (left === 0) left = globalThis.crypto.getRandomValues(words).length;
    return words[--left];
  };
  const below = (bound: number): number => {
    // Words past the last whole multiple of the bound would favour small results.
    const end = 2 ** 32 - (2 ** 32 % bound);
    for (;;) {
      const drawn = word() >>> 0;
      if (drawn < end) return drawn % bound;
    }
  };
  return { word, below, float: () => ((word() >>> 5) * 2 ** 26 + (word() >>> 6)) / 2 ** 53 };
}

const STREAMS = ['client', 'device', 'cheat'] as const;

/** Cryptographic unless there is a seed. Each party has its own stream, so that one seed can serve them all. */
export function randomFor(party: (typeof STREAMS)[number], seed?: number): Random {
  if (seed === undefined) return unpredictable();
  if (!Number.isSafeInteger(seed))
    throw new ZxfoldError({ kind: 'invalid-option', message: `the seed ${seed} is not a whole number` });
  const mixer = seeded(seed);
  const seeds = STREAMS.map(() => mixer.below(2 ** 53));
  return seeded(seeds[STREAMS.indexOf(party)]);
}
