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

/** The command C. */
export interface ApplyClifford {
  readonly kind: 'C';
  readonly node: number;
  readonly clifford: LocalClifford;
}

/** A command of the measurement calculus (Danos, Kashefi and Panangaden, arXiv 0704.1263). */
export type Command = Prepare | Entangle | MeasureNode | Correct | ApplyClifford;

export const NEVER: Signal = Object.freeze([]);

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

/** The entries of exactly one of two ascending lists, ascending. */
export function symmetricDifference(a: readonly number[], b: readonly number[]): number[] {
  const odd = new Array<number>(a.length + b.length);
  let [i, j, size] = [0, 0, 0];
  while (i < a.length && j < b.length) {
    const x = a[i];
    const y = b[j];
    if (x <= y) i++;
    if (y <= x) j++;
    if (x !== y) odd[size++] = x < y ? x : y;
  }
  while (i < a.length) odd[size++] = a[i++];
  while (j < b.length) odd[size++] = b[j++];
  odd.length = size;
  return odd;
}

/** The sum of two signals, which is one of them, not a copy, if the other is empty. */
export const sumOf = (a: Signal, b: Signal): Signal =>
  a.length === 0 ? b : b.length === 0 ? a : Object.freeze(symmetricDifference(a, b));

/** Prepares a node, by default in |+⟩. */
export const N = (node: number, state: Basis = plus): Prepare => Object.freeze({ kind: 'N', node, state });

/** Entangles two nodes by a CZ. */
export const E = (a: number, b: number): Entangle =>
  Object.freeze({ kind: 'E', nodes: Object.freeze([a, b] as const) });

/** Measures a node, after an X and a Z that depend on the outcomes of the nodes in `s` and `t`. */
export const M = (
  node: number,
  basis: Basis = plus,
  s: Iterable<number> = NEVER,
  t: Iterable<number> = NEVER,
): MeasureNode => Object.freeze({ kind: 'M', node, basis, s: signal(s), t: signal(t) });

/** Applies X to a node if the outcomes in the domain have odd parity. */
export const X = (node: number, domain: Iterable<number>): Correct =>
  Object.freeze({ kind: 'X', node, domain: signal(domain) });

/** Applies Z to a node if the outcomes in the domain have odd parity. */
export const Z = (node: number, domain: Iterable<number>): Correct =>
  Object.freeze({ kind: 'Z', node, domain: signal(domain) });

/** Applies a one-qubit Clifford to a node. */
export const C = (node: number, clifford: LocalClifford): ApplyClifford => Object.freeze({ kind: 'C', node, clifford });

/** As `M`, but shares signals that are already in order. */
export const measurement = (node: number, basis: Basis, s: Signal, t: Signal): MeasureNode =>
  Object.freeze({ kind: 'M', node, basis, s, t });

/** As `X` and `Z`, but shares a signal that is already in order. */
export const correction = (kind: Correct['kind'], node: number, domain: Signal): Correct =>
  Object.freeze({ kind, node, domain });

export const isCorrection = (command: Command): command is Correct => command.kind === 'X' || command.kind === 'Z';

/** The command with each signal that it reads replaced. */
export const mapSignals = (command: Command, replaced: (signal: Signal) => Signal): Command =>
  command.kind === 'M'
    ? measurement(command.node, command.basis, replaced(command.s), replaced(command.t))
    : isCorrection(command)
      ? correction(command.kind, command.node, replaced(command.domain))
      : command;

/** The command on other nodes, reading the same outcomes. */
export const mapNodes = (command: Command, renamed: (node: number) => number): Command =>
  command.kind === 'E'
    ? E(renamed(command.nodes[0]), renamed(command.nodes[1]))
    : Object.freeze({ ...command, node: renamed(command.node) });

/** The nodes that the command acts on. */
export const nodesOf = (command: Command): readonly number[] => (command.kind === 'E' ? command.nodes : [command.node]);

export const otherEnd = ({ nodes }: Entangle, node: number): number => (nodes[0] === node ? nodes[1] : nodes[0]);

/** The signals that the command reads. */
export const signalsOf = (command: Command): readonly Signal[] =>
  command.kind === 'M' ? [command.s, command.t] : 'domain' in command ? [command.domain] : [];
