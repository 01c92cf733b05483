/** A pattern as a linked list, in which commands keep their sites while others come and go. */
import type { Draft } from 'immer';
import { nodesOf } from './command.js';
import type { Command } from './command.js';
import { assemblePattern } from './pattern.js';
import type { Pattern } from './pattern.js';

export interface Cell {
  /** Null once removed, and at `END`. */
  readonly command: Command | null;
  readonly previous: number;
  readonly next: number;
}

export interface CommandList {
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  /** By site. They form a ring through `END`. */
  readonly cells: readonly Cell[];
}

const END = 0;

/** A change that a rule makes to a pattern. */
export type PatternEdit =
  | { readonly kind: 'replace'; readonly site: number; readonly commands: readonly Command[] }
  | { readonly kind: 'set-inputs'; readonly inputs: readonly number[] };

/** Puts these commands in place of one. The first of them keeps the site. */
export const replace = (site: number, commands: readonly Command[]): PatternEdit => ({
  kind: 'replace',
  site,
  commands,
});

/** The edit that deletes a command. */
export const remove = (site: number): PatternEdit => replace(site, []);

/** The edit that replaces the input nodes. */
export const setInputs = (inputs: readonly number[]): PatternEdit => ({ kind: 'set-inputs', inputs });

/** A command where it stands. */
export interface Placed<Kind extends Command = Command> {
  readonly site: number;
  readonly command: Kind;
}

/** What a rule reads of a pattern. */
export interface PatternView {
  inputs(): readonly number[];
  outputs(): readonly number[];
  /** Throws if there is none at the site. */
  command(site: number): Command;
  /** The commands that run later, nearest first. */
  after(site: number): Iterable<Placed>;
  /** The commands that run earlier, nearest first. */
  before(site: number): Iterable<Placed>;
  /** The next command that acts on the node. */
  nextOn(site: number, node: number): Placed | undefined;
}

function* walk(list: CommandList, start: number, way: 'next' | 'previous'): Generator<Placed> {
  for (let site = list.cells[start][way]; site !== END; site = list.cells[site][way]) {
    const { command } = list.cells[site];
    if (command) yield { site, command };
  }
}

export const viewOf = (list: CommandList): PatternView => ({
  inputs: () => list.inputs,
  outputs: () => list.outputs,
  command(site) {
    const command = list.cells[site]?.command;
    if (!command) throw new RangeError(`the pattern has no command at site ${site}`);
    return command;
  },
  after: (site) => walk(list, site, 'next'),
  before: (site) => walk(list, site, 'previous'),
  nextOn(site, node) {
    for (const later of walk(list, site, 'next')) if (nodesOf(later.command).includes(node)) return later;
    return undefined;
  },
});

export const sitesOf = (list: CommandList): number[] => Array.from(walk(list, END, 'next'), ({ site }) => site);

/** Command k is at site k + 1. */
export function toCommandList({ inputs, outputs, commands }: Pattern): CommandList {
  const size = commands.length + 1;
  const cells = [null, ...commands].map((command, site) => ({
    command,
    previous: (site + size - 1) % size,
    next: (site + 1) % size,
  }));
  return { inputs: [...inputs], outputs: [...outputs], cells };
}

export const fromCommandList = (list: CommandList): Pattern =>
  assemblePattern(
    [...list.inputs],
    [...list.outputs],
    Array.from(walk(list, END, 'next'), ({ command }) => command),
  );

/** In place. Returns the sites whose commands are new, or have a new successor. */
export function applyEdit(list: Draft<CommandList>, edit: PatternEdit): number[] {
  if (edit.kind === 'set-inputs') {
    list.inputs = [...edit.inputs];
    return [];
  }
  const { cells } = list;
  const { previous, next } = cells[edit.site];
  const sites = edit.commands.map((_, k) => (k === 0 ? edit.site : cells.length + k - 1));
  cells[edit.site].command = null;
  sites.forEach((site, k) => {
    const command = edit.commands[k] as Draft<Command>; // commands are replaced whole, never changed
    cells[site] = { command, previous: sites[k - 1] ?? previous, next: sites[k + 1] ?? next };
  });
  cells[previous].next = sites[0] ?? next;
  cells[next].previous = sites.at(-1) ?? previous;
  return previous === END ? sites : [previous, ...sites];
}
