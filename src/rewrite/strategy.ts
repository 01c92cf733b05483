import type { Domain, Subject } from './domain.js';
import type { Pass, Rule } from './rule.js';

/** The most that a strategy may spend. */
export interface Limits {
  /** Applications of a rule or a pass. */
  readonly steps?: number;
  readonly seconds?: number;
}

/** Lower is better. Lists compare by their first entries, then by the next. */
export type Cost = number | readonly number[];

export type Strategies<S extends Subject> = readonly [Strategy<S>, ...Strategy<S>[]];

/** A plan for rewriting, as data. A rule on its own applies once, at the first site where it matches. */
export type Strategy<S extends Subject> =
  | Rule<S>
  | Pass<S>
  | { readonly kind: 'sweep'; readonly domain: Domain<S>; readonly rules: readonly Rule<S>[] }
  | { readonly kind: 'exhaust'; readonly domain: Domain<S>; readonly body: Strategy<S> }
  | { readonly kind: 'within'; readonly domain: Domain<S>; readonly body: Strategy<S>; readonly limits: Limits }
  | { readonly kind: 'sequence' | 'firstOf'; readonly domain: Domain<S>; readonly parts: Strategies<S> }
  | {
      readonly kind: 'bestOf';
      readonly domain: Domain<S>;
      readonly parts: Strategies<S>;
      readonly cost: (value: S['value']) => Cost;
    };

/** Repeats until nothing applies. A `firstOf` of rules goes site by site, and takes the first rule that matches there. */
export const exhaust = <S extends Subject>(body: Strategy<S>): Strategy<S> =>
  Object.freeze({ kind: 'exhaust', domain: body.domain, body });

/**
 * Tries the rules at every site, and again wherever an edit touches. That is all that `exhaust` does but for its last
 * look at every site, so a match far from any edit may remain.
 */
export const sweep = <S extends Subject>(...rules: readonly [Rule<S>, ...Rule<S>[]]): Strategy<S> =>
  Object.freeze({ kind: 'sweep', domain: rules[0].domain, rules });

/** Runs each in turn, whether or not the one before applied. */
export const sequence = <S extends Subject>(...parts: Strategies<S>): Strategy<S> =>
  Object.freeze({ kind: 'sequence', domain: parts[0].domain, parts });

/** Runs the first that applies. */
export const firstOf = <S extends Subject>(...parts: Strategies<S>): Strategy<S> =>
  Object.freeze({ kind: 'firstOf', domain: parts[0].domain, parts });

/** Runs each from the same value, and keeps the cheapest result. The value stays unless a result costs less than it. */
export const bestOf = <S extends Subject>(cost: (value: S['value']) => Cost, ...parts: Strategies<S>): Strategy<S> =>
  Object.freeze({ kind: 'bestOf', domain: parts[0].domain, parts, cost });

/** Stops the body at a limit. Whatever follows it still runs. */
export const within = <S extends Subject>(limits: Limits, body: Strategy<S>): Strategy<S> =>
  Object.freeze({ kind: 'within', domain: body.domain, body, limits });

/** Takes only the body's first step. */
export const once = <S extends Subject>(body: Strategy<S>): Strategy<S> => within({ steps: 1 }, body);

export function isCheaper(a: Cost, b: Cost): boolean {
  const [left, right] = [[a].flat(), [b].flat()];
  const first = left.findIndex((entry, k) => entry !== right[k]);
  return first >= 0 && left[first] < right[first];
}
