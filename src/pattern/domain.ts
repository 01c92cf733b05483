import type { Draft } from 'immer';
import type { Domain, Store } from '../rewrite/domain.js';
import { passesFor, rulesFor } from '../rewrite/rule.js';
import type { Rule } from '../rewrite/rule.js';
import type { Strategy } from '../rewrite/strategy.js';
import { applyEdit, fromCommandList, sitesOf, toCommandList, viewOf } from './command-list.js';
import type { CommandList, PatternEdit, PatternView } from './command-list.js';
import type { Pattern } from './pattern.js';

/** Patterns, as the type parameter of `Rule` and `Strategy`. */
export interface PatternSubject {
  readonly value: Pattern;
  readonly state: CommandList;
  readonly view: PatternView;
  readonly edit: PatternEdit;
  readonly site: number;
}

/** A rule on patterns. */
export type PatternRule = Rule<PatternSubject>;

/** A strategy on patterns. */
export type PatternStrategy = Strategy<PatternSubject>;

function open(pattern: Pattern): Store<PatternSubject> {
  const list = toCommandList(pattern) as Draft<CommandList>; // nobody else holds its cells
  return {
    view: viewOf(list),
    sites: () => sitesOf(list),
    has: (site) => Boolean(list.cells[site]?.command),
    apply: (edit, touch) => applyEdit(list, edit).forEach((site) => touch(site)),
    freeze: () => fromCommandList(list),
  };
}

const patternDomain: Domain<PatternSubject> = {
  name: 'pattern',
  open,
  persistent: { load: toCommandList, save: fromCommandList, view: viewOf, sites: sitesOf, apply: applyEdit },
};

/** Defines a rule on patterns. */
export const patternRule = rulesFor(patternDomain);

/** Makes a strategy of a function on whole patterns. */
export const patternPass = passesFor(patternDomain);
