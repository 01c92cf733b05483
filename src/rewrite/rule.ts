import * as O from 'fp-ts/lib/Option.js';
import type { Option } from 'fp-ts/lib/Option.js';
import type { Domain, Subject } from './domain.js';
import type { Excerpt } from './trace.js';

/** A rule as it is written: a name, a match and a rewrite. */
export interface RuleDefinition<S extends Subject, Match> {
  readonly name: string;
  /** What the rule needs to know if it applies at this site. */
  match(this: void, view: S['view'], site: S['site']): Option<Match>;
  /** For a rule that can apply at one site in several ways: all of them. It is asked only where `match` succeeds. */
  choices?(this: void, view: S['view'], site: S['site']): readonly Match[];
  /** The edits, applied in order. All are computed before the first is applied. */
  rewrite(this: void, view: S['view'], match: Match): readonly S['edit'][];
}

/** A named rewrite: where it matches, and the edits that it makes there. */
export interface Rule<S extends Subject, Match = unknown> extends RuleDefinition<S, Match> {
  readonly kind: 'rule';
  /** Traits that every site where it matches has. A sweep does not ask it about other sites. */
  readonly needs?: number;
  readonly domain: Domain<S>;
}

/** The `rule` constructor of a domain. */
export const rulesFor =
  <S extends Subject>(domain: Domain<S>) =>
  <Match>(definition: RuleDefinition<S, Match>): Rule<S, Match> =>
    Object.freeze({ ...definition, kind: 'rule', domain });

/** The `match` and `choices` of a rule that has no faster way to find one match than to list them all. */
export const choosing = <View, Site, Match>(
  choices: (view: View, site: Site) => readonly Match[],
): { match: (view: View, site: Site) => Option<Match>; choices: typeof choices } => ({
  match: (view, site) => {
    const all = choices(view, site);
    return all.length > 0 ? O.some(all[0]) : O.none;
  },
  choices,
});

/** A function on whole values, as a strategy. It returns its very argument when it has nothing to do. */
export interface Pass<S extends Subject> {
  readonly kind: 'pass';
  readonly name: string;
  readonly domain: Domain<S>;
  /** In a traced run it is given `record`, for the runs that it makes on parts of the value and keeps. */
  readonly transform: (value: S['value'], record?: (excerpt: Excerpt<S>) => void) => S['value'];
}

/** The `pass` constructor of a domain. */
export const passesFor =
  <S extends Subject>(domain: Domain<S>) =>
  (name: string, transform: Pass<S>['transform']): Pass<S> =>
    Object.freeze({ kind: 'pass', name, domain, transform });
