import type { Allowance } from '../../../math/allowance.js';
import { type Random, seeded } from '../../../math/random.js';

/** An allowance being spent, by several searches in turn. */
export class Meter {
  readonly random: Random;
  spent = 0;

  constructor(private readonly allowance: Allowance) {
    this.random = seeded(allowance.seed);
  }

  get left(): number {
    return this.allowance.expired() ? 0 : this.allowance.work - this.spent;
  }

  /** Counts work, and tells whether any is left. */
  spend(work: number): boolean {
    this.spent += work;
    return this.left > 0;
  }

  /** Runs a search on at most `work`, and counts what it used. */
  within<A>(work: number, search: (meter: Meter) => A): A {
    const { expired } = this.allowance;
    const inner = new Meter({ seed: this.random.word() >>> 0, work: Math.min(work, this.left), expired });
    const result = search(inner);
    this.spent += inner.spent;
    return result;
  }

  /** Hands work over to a search that does not say how much it used. */
  grant(work: number): Allowance {
    this.spent += work;
    return { seed: this.random.word() >>> 0, work, expired: this.allowance.expired };
  }
}
