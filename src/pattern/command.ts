import { plus } from './basis.js';
import type { Basis } from './basis.js';
import type { LocalClifford } from './local-clifford.js';

/** The sum modulo 2 of the outcomes of these measured nodes. They are ascending and distinct. */
export type Signal = readonly number[];

/** Adds a node in the given state. */
export interface Prepare {
  readonly kind: 'N';
  readonly node: number;
  readonly state: Basis;
}

/** A CZ. */
export interface Entangle {
  readonly kind: 'E';
  readonly nodes: readonly [number, number];
}

/** Applies X if `s` is 1 and Z if `t` is 1, then measures the node and removes it. */
export interface MeasureNode {
  readonly kind: 'M';
  readonly node: number;
  readonly basis: Basis;
  readonly s: Signal;
  readonly t: Signal;
}

/** Applies the Pauli if the domain is 1. */
export interface Correct {
  readonly kind: 'X' | 'Z';
  readonly node: number;
  readonly domain: Signal;
}

export interface ApplyClifford {
  readonly kind: 'C';
  readonly node: number;
  readonly clifford: LocalClifford;
}

/** A command of the measurement calculus (Danos, Kashefi and Panangaden, arXiv 0704.1263). */
export type Command = Prepare | Entangle | MeasureNode | Correct | ApplyClifford;

const NEVER: Signal = Object.freeze([]);

/** The sum of these nodes' outcomes. A node that is listed twice cancels. */
export function signal(nodes: Iterable<number>): Signal {
  const sum = [...nodes];
  if (sum.every((node, k) => k === 0 || sum[k - 1] < node)) return sum.length === 0 ? NEVER : Object.freeze(sum);
  const odd: number[] = [];
  for (const node of sum.sort((a, b) => a - b)) {
    if (odd.at(-1) === node) odd.pop();
    else odd.push(node);
  }
  return Object.freeze(odd);
}

export const N = (node: number, state: Basis = plus): Prepare => Object.freeze({ kind: 'N', node, state });

export const E = (a: number, b: number): Entangle =>
  Object.freeze({ kind: 'E', nodes: Object.freeze([a, b] as const) });

export const M = (
  node: number,
  basis: Basis = plus,
  s: Iterable<number> = NEVER,
  t: Iterable<number> = NEVER,
): MeasureNode => Object.freeze({ kind: 'M', node, basis, s: signal(s), t: signal(t) });

export const X = (node: number, domain: Iterable<number>): Correct =>
  Object.freeze({ kind: 'X', node, domain: signal(domain) });

export const Z = (node: number, domain: Iterable<number>): Correct =>
  Object.freeze({ kind: 'Z', node, domain: signal(domain) });

export const C = (node: number, clifford: LocalClifford): ApplyClifford => Object.freeze({ kind: 'C', node, clifford });

/** The nodes that the command acts on. */
export const nodesOf = (command: Command): readonly number[] => (command.kind === 'E' ? command.nodes : [command.node]);

/** The signals that the command reads. */
export const signalsOf = (command: Command): readonly Signal[] =>
  command.kind === 'M' ? [command.s, command.t] : 'domain' in command ? [command.domain] : [];
