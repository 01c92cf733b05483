/** Photonic circuits on the rewrite engine. A site is an operation, and sites are linked in the order of the circuit. */
import { castDraft } from 'immer';
import type { Draft } from 'immer';
import type { Domain, Store } from '../../rewrite/domain.js';
import { passesFor, rulesFor } from '../../rewrite/rule.js';
import type { Rule } from '../../rewrite/rule.js';
import type { Strategy } from '../../rewrite/strategy.js';
import { withOperations } from '../circuit/operation.js';
import type { PhotonicCircuit, PhotonicOperation } from '../circuit/operation.js';

/** What a rule reads of a photonic circuit. */
export interface PhotonicView {
  operation(site: number): PhotonicOperation;
  /** The next operation on a mode, or with no mode the next in the circuit. */
  next(site: number, mode?: number): number | undefined;
  previous(site: number, mode?: number): number | undefined;
}

/** Puts operations, on any modes, in the place of one. */
export interface PhotonicEdit {
  readonly site: number;
  readonly operations: readonly PhotonicOperation[];
  /** How far the step moves the Gaussian map, where that was measured. */
  readonly error?: number;
}

/** Rings through the site 0, which holds no operation. */
interface Chain {
  readonly circuit: PhotonicCircuit;
  readonly operations: readonly (PhotonicOperation | undefined)[];
  readonly next: readonly number[];
  readonly previous: readonly number[];
}

/** Photonic circuits, as the type parameter of `Rule` and `Strategy`. */
export interface PhotonicSubject {
  readonly value: PhotonicCircuit;
  readonly state: Chain;
  readonly view: PhotonicView;
  readonly edit: PhotonicEdit;
  readonly site: number;
}

/** A rule on photonic circuits. */
export type PhotonicRule = Rule<PhotonicSubject>;

/** A strategy on photonic circuits. */
export type PhotonicStrategy = Strategy<PhotonicSubject>;

/** The edit that puts these operations in the place of one. */
export const replace = (site: number, operations: readonly PhotonicOperation[]): PhotonicEdit => ({ site, operations });

/** The edit that deletes an operation. */
export const remove = (site: number): PhotonicEdit => replace(site, []);

function load(circuit: PhotonicCircuit): Chain {
  const operations = [undefined, ...circuit.operations];
  const ring = (step: number): number[] => operations.map((_, site) => (site + step) % operations.length);
  return { circuit, operations, next: ring(1), previous: ring(operations.length - 1) };
}

function sites({ next }: Chain): number[] {
  const all = [];
  for (let site = next[0]; site !== 0; site = next[site]) all.push(site);
  return all;
}

const save = (chain: Chain): PhotonicCircuit =>
  withOperations(
    chain.circuit,
    sites(chain).flatMap((site) => chain.operations[site] ?? []),
  );

function viewOf(chain: Chain): PhotonicView {
  const operation = (site: number): PhotonicOperation => {
    const found = chain.operations[site];
    if (!found) throw new RangeError(`there is no operation at site ${site}`);
    return found;
  };
  const along = (links: readonly number[]) => (from: number, mode?: number) => {
    let site = links[from];
    while (site !== 0 && mode !== undefined && !operation(site).modes.includes(mode)) site = links[site];
    return site === 0 ? undefined : site;
  };
  return { operation, next: along(chain.next), previous: along(chain.previous) };
}

function apply({ operations, next, previous }: Draft<Chain>, edit: PhotonicEdit): void {
  if (!operations[edit.site]) throw new RangeError(`there is no operation at site ${edit.site}`);
  const end = next[edit.site];
  let last = previous[edit.site];
  operations[edit.site] = undefined;
  for (const operation of edit.operations) {
    const site = operations.push(castDraft(operation)) - 1;
    [next[last], previous[site], next[site]] = [site, last, end];
    last = site;
  }
  [next[last], previous[end]] = [end, last];
}

function open(circuit: PhotonicCircuit): Store<PhotonicSubject> {
  const chain = load(circuit);
  const view = viewOf(chain);
  return {
    view,
    sites: () => sites(chain),
    has: (site) => chain.operations[site] !== undefined,
    apply(edit, touch) {
      const following = view.operation(edit.site).modes.map((mode) => view.next(edit.site, mode));
      const firstNew = chain.operations.length;
      apply(castDraft(chain), edit);
      for (let site = firstNew; site < chain.operations.length; site++) touch(site);
      for (const site of following) if (site !== undefined) touch(site);
    },
    freeze: () => save(chain),
  };
}

const photonicDomain: Domain<PhotonicSubject> = {
  name: 'photonic',
  open,
  persistent: { load, save, view: viewOf, sites, apply },
};

/** Defines a rule on photonic circuits. */
export const rule = rulesFor(photonicDomain);

/** Makes a strategy of a function on whole photonic circuits. */
export const pass = passesFor(photonicDomain);
