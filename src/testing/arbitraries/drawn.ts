import fc from 'fast-check';
import { seeded } from '../../math/random.js';
import type { Random } from '../../math/random.js';

/** How to make values, and how to simplify one from the value alone. */
export interface Recipe<A> {
  readonly draw: (random: Random) => A;
  /** Simplest first. Every chain of simpler values must end. */
  readonly simpler: (value: A) => Iterable<A>;
  /** Whether a value from elsewhere, such as an example, can be shrunk. */
  readonly accepts: (value: unknown) => value is A;
}

class Drawn<A> extends fc.Arbitrary<A> {
  constructor(private readonly recipe: Recipe<A>) {
    super();
  }

  generate(source: fc.Random): fc.Value<A> {
    return new fc.Value(this.recipe.draw(seeded(source.nextInt() >>> 0)), undefined);
  }

  canShrinkWithoutContext(value: unknown): value is A {
    return this.recipe.accepts(value);
  }

  shrink(value: A): fc.Stream<fc.Value<A>> {
    const { simpler } = this.recipe;
    return fc.stream(
      (function* () {
        for (const next of simpler(value)) yield new fc.Value(next, undefined);
      })(),
    );
  }
}

export const drawn = <A>(recipe: Recipe<A>): fc.Arbitrary<A> => new Drawn(recipe);

export const pick = <A>(random: Random, choices: readonly A[]): A => choices[random.below(choices.length)];

export const chance = (random: Random, probability: number): boolean => random.float() < probability;

export function shuffled<A>(random: Random, items: Iterable<A>): A[] {
  const order = [...items];
  for (let k = order.length - 1; k > 0; k--) {
    const other = random.below(k + 1);
    [order[k], order[other]] = [order[other], order[k]];
  }
  return order;
}
