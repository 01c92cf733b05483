import { seeded } from '../../math/random.js';
import type { Random } from '../../math/random.js';

/** A bijection on 32 bits with good avalanche. The constants are those of Wellons' lowbias32. */
function mix(x: number): number {
  x = Math.imul(x ^ (x >>> 16), 0x7feb352d);
  x = Math.imul(x ^ (x >>> 15), 0x846ca68b);
  return x ^ (x >>> 16);
}

const GOLDEN = 0x9e3779b9 | 0;

/**
 * Random numbers that are a function of the seed, the shot and the step of the circuit. So a shot has the same outcome
 * whichever other shots run with it, in whatever order, on whichever machine.
 */
export class ShotRandom implements Random {
  private readonly keys: Int32Array;
  private counter = 0;
  private mask = 0;

  constructor(seed: number) {
    const random = seeded(seed);
    this.keys = Int32Array.from({ length: 3 }, () => random.word());
  }

  /** Turns to the stream of this shot at this step. */
  at(shot: number, step: number): this {
    const place = mix(step ^ this.keys[2]);
    this.counter = mix((mix(shot ^ this.keys[0]) + place) | 0);
    this.mask = mix(mix((shot + this.keys[1]) | 0) ^ place);
    return this;
  }

  word(): number {
    this.counter = (this.counter + GOLDEN) | 0;
    return mix(mix(this.counter) ^ this.mask);
  }

  float(): number {
    return ((this.word() >>> 5) * 2 ** 26 + (this.word() >>> 6)) / 2 ** 53;
  }

  below(bound: number): number {
    return Math.floor(this.float() * bound);
  }
}

/** The seed of one point of a sweep, or one member of a batch. */
export const seedOfPart = (seed: number, index: number): number =>
  new ShotRandom(seed).at(index % 2 ** 32, ~Math.floor(index / 2 ** 32)).below(2 ** 53);

/** The alternative that a uniform number falls on. */
export function pick(alternatives: readonly { readonly probability: number }[], uniform: number): number {
  let k = 0;
  while (k < alternatives.length - 1 && (uniform -= alternatives[k].probability) >= 0) k++;
  return k;
}
