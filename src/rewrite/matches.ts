import type { Subject } from './domain.js';
import type { Rule } from './rule.js';

/** One way in which a rule applies. */
export interface Located<S extends Subject, Match> {
  readonly site: S['site'];
  readonly match: Match;
}

/** A site, for the match that the rule prefers there, or one match in particular. */
export type Place<S extends Subject, Match> = S['site'] | Located<S, Match>;

const contentsOf = (value: object): object => (value instanceof Map || value instanceof Set ? [...value] : value);

export function sameData(first: unknown, second: unknown): boolean {
  const seen = new Map<object, object>();
  const pending: [unknown, unknown][] = [[first, second]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = pair;
    // A match that holds a closure makes a new one each time.
    if (a === b || Object.is(a, b) || (typeof a === 'function' && typeof b === 'function')) continue;
    if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
    if (seen.get(a) === b) continue;
    seen.set(a, b);
    const [left, right] = [a, b].map((side) => new Map<string, unknown>(Object.entries(contentsOf(side))));
    if (left.size !== right.size) return false;
    for (const [key, value] of left) pending.push([value, right.get(key)]);
  }
  return true;
}

function allAt<S extends Subject, Match>(rule: Rule<S, Match>, view: S['view'], site: S['site']): Located<S, Match>[] {
  const preferred = rule.match(view, site);
  if (preferred._tag === 'None') return [];
  const others = (rule.choices?.(view, site) ?? []).filter((match) => !sameData(match, preferred.value));
  return [preferred.value, ...others].map((match) => ({ site, match }));
}

/** The match at this place, or the first of all. One that the caller hands in counts only if the rule finds it again. */
export function locate<S extends Subject, Match>(
  rule: Rule<S, Match>,
  state: S['state'],
  place?: Place<S, Match>,
): Located<S, Match> | undefined {
  const { view: viewOf, sites } = rule.domain.persistent;
  const view = viewOf(state);
  const wanted = typeof place === 'object' ? place.site : place;
  for (const site of sites(state)) {
    if (wanted !== undefined && site !== wanted) continue;
    if (typeof place === 'object') return allAt(rule, view, site).find(({ match }) => sameData(match, place.match));
    const match = rule.match(view, site);
    if (match._tag === 'Some') return { site, match: match.value };
  }
  return undefined;
}

/** Every way in which the rule applies, or those at one site. At each site, the one that a run would take comes first. */
export const matches =
  <S extends Subject, Match>(rule: Rule<S, Match>, site?: S['site']) =>
  (value: S['value']): Located<S, Match>[] => {
    const { load, view: viewOf, sites } = rule.domain.persistent;
    const state = load(value);
    const view = viewOf(state);
    return sites(state).flatMap((each) => (site === undefined || each === site ? allAt(rule, view, each) : []));
  };

/** Whether the rule applies at this place, or anywhere. */
export const applies =
  <S extends Subject, Match>(rule: Rule<S, Match>, place?: Place<S, Match>) =>
  (value: S['value']): boolean =>
    locate(rule, rule.domain.persistent.load(value), place) !== undefined;
