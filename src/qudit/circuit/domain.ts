/** Qudit circuits on the rewrite engine. Runs and single steps edit the same linked lists, in place or as a draft. */
import { ZxfoldError } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import type { Domain } from '../../rewrite/domain.js';
import { passesFor, rulesFor } from '../../rewrite/rule.js';
import type { Rule } from '../../rewrite/rule.js';
import type { Strategy } from '../../rewrite/strategy.js';
import { trusted } from './circuit.js';
import { wiresOf } from './operation.js';
import type { QuditCircuit, QuditOperation, Wire } from './operation.js';
import { faultOfOperation } from './validity.js';

/** What a rule reads of a qudit circuit. */
export interface QuditView {
  readonly wires: readonly Wire[];
  operation(site: number): QuditOperation;
  /** The neighbours of an operation along one of its wires. */
  next(site: number, wire: number): number | undefined;
  previous(site: number, wire: number): number | undefined;
}

/** A change that a rule makes to a qudit circuit. */
export type QuditEdit =
  | {
      readonly kind: 'replace';
      readonly site: number;
      readonly operations: readonly QuditOperation[];
      /** How far rounding may have moved the circuit, in the operator norm. */
      readonly rounding: number;
    }
  | { readonly kind: 'phase'; readonly angle: Angle };

/** The new operations may use only wires of the old one. */
export const replace = (site: number, operations: readonly QuditOperation[], rounding = 0): QuditEdit => ({
  kind: 'replace',
  site,
  operations,
  rounding,
});

/** The edit that deletes an operation. */
export const remove = (site: number): QuditEdit => replace(site, []);

/** The edit that adds to the global phase. */
export const addGlobalPhase = (angle: Angle): QuditEdit => ({ kind: 'phase', angle });

/** Besides those of its wires, every node is on this list, which keeps the order of the whole circuit. */
const ORDER = -1;

/** The node at which every list starts and ends. */
const END = 0;

interface Links {
  operation: QuditOperation | null;
  next: Record<number, number>;
  previous: Record<number, number>;
}

interface Lists {
  wires: readonly Wire[];
  phase: Angle;
  nodes: Links[];
}

/** Qudit circuits, as the type parameter of `Rule` and `Strategy`. */
export interface QuditSubject {
  readonly value: QuditCircuit;
  readonly state: Lists;
  readonly view: QuditView;
  readonly edit: QuditEdit;
  readonly site: number;
}

/** A rule on qudit circuits. */
export type QuditRule = Rule<QuditSubject>;

/** A strategy on qudit circuits. */
export type QuditStrategy = Strategy<QuditSubject>;

function insertBefore({ nodes }: Lists, site: number, operation: QuditOperation): number {
  const node: Links = { operation, next: {}, previous: {} };
  for (const list of [ORDER, ...wiresOf(operation)]) {
    const before = nodes[site].previous[list] ?? END;
    [node.previous[list], node.next[list]] = [before, site];
    nodes[before].next[list] = nodes[site].previous[list] = nodes.length;
  }
  return nodes.push(node) - 1;
}

function load({ wires, operations, phase }: QuditCircuit): Lists {
  const lists: Lists = { wires, phase, nodes: [{ operation: null, next: { [ORDER]: END }, previous: {} }] };
  for (const operation of operations) insertBefore(lists, END, operation);
  return lists;
}

function sites({ nodes }: Lists): number[] {
  const found: number[] = [];
  for (let site = nodes[END].next[ORDER]; site !== END; site = nodes[site].next[ORDER]) found.push(site);
  return found;
}

function refuse(message: string): never {
  throw new ZxfoldError({ kind: 'invalid-edit', message });
}

const operationAt = ({ nodes }: Lists, site: number): QuditOperation =>
  nodes[site]?.operation ?? refuse(`there is no operation at site ${site}`);

const view = (lists: Lists): QuditView => ({
  wires: lists.wires,
  operation: (site) => operationAt(lists, site),
  next: (site, wire) => lists.nodes[site].next[wire] || undefined,
  previous: (site, wire) => lists.nodes[site].previous[wire] || undefined,
});

function apply(lists: Lists, edit: QuditEdit, touch?: (site: number) => void): void {
  if (edit.kind === 'phase') {
    lists.phase = Angles.modulo(Angles.add(lists.phase, edit.angle));
    return;
  }
  const { nodes } = lists;
  const wires = wiresOf(operationAt(lists, edit.site));
  for (const operation of edit.operations) {
    const fault = faultOfOperation(operation, lists.wires);
    if (fault) refuse(`a rule made an invalid operation: ${fault}`);
    if (!wiresOf(operation).every((wire) => wires.includes(wire)))
      refuse(`a replacement may use only the wires of what it replaces: ${wires.join(', ')}`);
    const site = insertBefore(lists, edit.site, operation);
    for (const wire of wires) if (nodes[site].previous[wire]) touch?.(nodes[site].previous[wire]);
    touch?.(site);
  }
  const node = nodes[edit.site];
  for (const list of [ORDER, ...wires]) {
    const [before, after] = [node.previous[list], node.next[list]];
    [nodes[before].next[list], nodes[after].previous[list]] = [after, before];
    if (list !== ORDER) for (const site of [before, after]) if (site !== END) touch?.(site);
  }
  node.operation = null;
}

const save = (lists: Lists): QuditCircuit =>
  trusted(
    lists.wires,
    sites(lists).map((site) => operationAt(lists, site)),
    lists.phase,
  );

const quditDomain: Domain<QuditSubject> = {
  name: 'qudit-circuit',
  open: (circuit) => {
    const lists = load(circuit);
    return {
      view: view(lists),
      sites: () => sites(lists),
      has: (site) => Boolean(lists.nodes[site]?.operation),
      apply: (edit, touch) => apply(lists, edit, touch),
      freeze: () => save(lists),
    };
  },
  persistent: { load, save, view, sites, apply: (draft, edit) => apply(draft, edit) },
};

/** Defines a rule on qudit circuits. */
export const rule = rulesFor(quditDomain);

/** Makes a strategy of a function on whole qudit circuits. */
export const pass = passesFor(quditDomain);
