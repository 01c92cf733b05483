import type fc from 'fast-check';
import { drawn } from './drawn.js';
import type { Recipe } from './drawn.js';

/**
 * Values that have a property by construction. What shrinks is the plan from which a value is built, so that the
 * property never has to be recognized by code that may itself be under test.
 */
export const planned = <Plan, A>(recipe: Omit<Recipe<Plan>, 'accepts'>, build: (plan: Plan) => A): fc.Arbitrary<A> =>
  drawn({ ...recipe, accepts: (_): _ is Plan => false }).map(build);
