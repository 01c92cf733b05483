import * as O from 'fp-ts/lib/Option.js';
import type { Objectish, Patch } from 'immer';
import type { Domain, Subject } from './domain.js';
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

export const current = <S extends Subject>({ domain, state }: History<S>): S['value'] => domain.persistent.save(state);

/** Applies the rule at `site`, or at the first site where it matches. */
export const step =
  <S extends Subject, Match>(rule: Rule<S, Match>, site?: S['site']) =>
  ({ domain, state, changes }: History<S>): O.Option<History<S>> => {
    const view = domain.persistent.view(state);
    for (const candidate of domain.persistent.sites(state)) {
      const match = site === undefined || site === candidate ? rule.match(view, candidate) : O.none;
      if (O.isNone(match)) continue;
      const edits = rule.rewrite(view, match.value);
      const [next, patches, inversePatches] = immer().produceWithPatches(state, recipe(domain, edits));
      const change = { rule: rule.name, site: candidate, patches, inversePatches };
      return O.some({ domain, state: next, changes: [...changes, change] });
    }
    return O.none;
  };

/** Takes back the last step. */
export function undo<S extends Subject>({ domain, state, changes }: History<S>): O.Option<History<S>> {
  const last = changes.at(-1);
  if (!last) return O.none;
  // immer made the patches from this state, so it is an object.
  const before = immer().applyPatches(state as Objectish, last.inversePatches);
  return O.some({ domain, state: before, changes: changes.slice(0, -1) });
}

/** One step on a value: the rule at `site`, or at the first site where it matches. */
export const applyRule =
  <S extends Subject, Match>(rule: Rule<S, Match>, site?: S['site']) =>
  (value: S['value']): O.Option<S['value']> =>
    O.map(current<S>)(step(rule, site)(begin(rule, value)));
