import type { Draft } from 'immer';

/** The types that belong to one kind of rewritable value. */
export interface Subject {
  /** What users hold. */
  readonly value: unknown;
  /** The value as immutable data in which sites keep their numbers from one edit to the next. It may be the value itself. */
  readonly state: unknown;
  /** What rules read. */
  readonly view: unknown;
  /** What rules return: plain data. */
  readonly edit: unknown;
  /** Where a rule is tried: a small non-negative integer, which a domain may brand. */
  readonly site: number;
}

/** A private mutable copy of a value. */
export interface Store<S extends Subject> {
  /** Always shows the current contents. */
  readonly view: S['view'];
  /** The sites that exist now, in the order in which to try them. */
  sites(): ArrayLike<S['site']>;
  has(site: S['site']): boolean;
  /** Bits that describe the site, for rules that say what they `need`. */
  traits?(site: S['site']): number;
  /** Applies one edit, and calls `touch` with the sites where it may have made a new match. */
  apply(edit: S['edit'], touch: (site: S['site']) => void): void;
  /** The current contents, sharing nothing mutable with the store. */
  freeze(): S['value'];
}

/** The two ways of editing one kind of value. They number sites alike, and the same edits give the same value in both. */
export interface Domain<S extends Subject> {
  readonly name: string;
  /** In place, for runs. */
  readonly open: (value: S['value']) => Store<S>;
  /** Through immer, for single steps. */
  readonly persistent: {
    readonly load: (value: S['value']) => S['state'];
    readonly save: (state: S['state']) => S['value'];
    readonly view: (state: S['state']) => S['view'];
    readonly sites: (state: S['state']) => readonly S['site'][];
    readonly apply: (draft: Draft<S['state']>, edit: S['edit']) => void;
  };
}
