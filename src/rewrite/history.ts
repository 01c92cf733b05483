import * as O from 'fp-ts/lib/Option.js';
import type { Objectish, Patch } from 'immer';
import type { Domain, Subject } from './domain.js';
import { locate } from './matches.js';
import type { Place } from './matches.js';
import type { Rule } from './rule.js';
import { immer, recipe } from './trace.js';

export interface Change {
  readonly rule: string;
  readonly site: number;
  readonly patches: readonly Patch[];
  readonly inversePatches: readonly Patch[];
}

/** A value that is being rewritten by hand. Each state shares with the one before all that its step left alone. */
export interface History<S extends Subject> {
  readonly domain: Domain<S>;
  readonly state: S['state'];
  /** Oldest first. */
  readonly changes: readonly Change[];
}

/** Starts a history. The first argument is any rule or strategy for this kind of value. */
export const begin = <S extends Subject>(
  { domain }: { readonly domain: Domain<S> },
  value: S['value'],
): History<S> => ({
  domain,
  state: domain.persistent.load(value),
  changes: [],
});

/** The value after the steps so far. */
export const current = <S extends Subject>({ domain, state }: History<S>): S['value'] => domain.persistent.save(state);

/** Applies the rule at a site, or as one of its `matches`, or else at the first site where it matches. */
export const step =
  <S extends Subject, Match>(rule: Rule<S, Match>, place?: Place<S, Match>) =>
  ({ domain, state, changes }: History<S>): O.Option<History<S>> => {
    const found = locate(rule, state, place);
    if (!found) return O.none;
    const edits = rule.rewrite(domain.persistent.view(state), found.match);
    const [next, patches, inversePatches] = immer().produceWithPatches(state, recipe(domain, edits));
    const change = { rule: rule.name, site: found.site, patches, inversePatches };
    return O.some({ domain, state: next, changes: [...changes, change] });
  };

/** Takes back the last step. */
export function undo<S extends Subject>({ domain, state, changes }: History<S>): O.Option<History<S>> {
  const last = changes.at(-1);
  if (!last) return O.none;
  // immer made the patches from this state, so it is an object.
  const before = immer().applyPatches(state as Objectish, last.inversePatches);
  return O.some({ domain, state: before, changes: changes.slice(0, -1) });
}

/** One step on a value: the rule at a site, or as one of its `matches`, or else at the first site where it matches. */
export const applyRule =
  <S extends Subject, Match>(rule: Rule<S, Match>, place?: Place<S, Match>) =>
  (value: S['value']): O.Option<S['value']> =>
    O.map(current<S>)(step(rule, place)(begin(rule, value)));
