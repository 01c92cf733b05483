import { Immer, enableMapSet, enablePatches } from 'immer';
import type { Draft } from 'immer';
import type { Domain, Subject } from './domain.js';

export type TraceStep<S extends Subject> =
  | { readonly kind: 'rule'; readonly name: string; readonly site: S['site']; readonly edits: readonly S['edit'][] }
  /** A pass made this value, or `bestOf` started its winner from it. Sites are numbered afresh. */
  | {
      readonly kind: 'value';
      readonly name: string;
      readonly value: S['value'];
      readonly excerpts?: readonly Excerpt<S>[];
    };

/** The steps of a run, for `replay`. */
export type Trace<S extends Subject> = readonly TraceStep<S>[];

/** A run that a pass made on a part of its input. `value` is that part on its own: the sites from `site` on, in order. */
export interface Excerpt<S extends Subject> {
  readonly site: S['site'];
  readonly value: S['value'];
  readonly trace: Trace<S>;
}

let instance: Immer | undefined;

/** Our own immer, so that a program's settings for its immer do not reach it. */
export function immer(): Immer {
  if (!instance) {
    enableMapSet();
    enablePatches();
    instance = new Immer();
  }
  return instance;
}

export const recipe =
  <S extends Subject>(domain: Domain<S>, edits: readonly S['edit'][]) =>
  (draft: Draft<S['state']>): void =>
    edits.forEach((edit) => domain.persistent.apply(draft, edit));

/** Takes a recorded run's steps again, with no matching, one immutable state after another. */
export const replay =
  <S extends Subject>({ domain }: { readonly domain: Domain<S> }, trace: Trace<S>) =>
  (value: S['value']): S['value'] => {
    const { load, save } = domain.persistent;
    let state = load(value);
    for (const step of trace) {
      state = step.kind === 'value' ? load(step.value) : immer().produce(state, recipe(domain, step.edits));
    }
    return save(state);
  };
