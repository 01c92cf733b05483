import type { Basis } from './basis.js';
import { signal } from './command.js';
import { cliffords, inverseOf, turned } from './local-clifford.js';
import type { LocalClifford } from './local-clifford.js';

/**
 * A graph state with inputs, outputs and measurements, on the nodes 0, 1, …. Its map starts each node that is no input
 * in |+⟩, applies a CZ on each edge and then each node's local Clifford, and projects each measured node onto outcome 0.
 */
export interface OpenGraph {
  readonly kind: 'open-graph';
  /** For each node, ascending. */
  readonly neighbours: readonly (readonly number[])[];
  /** The node of each qubit at the start, and at the end. A node may be both. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  /** For each node; null exactly for the outputs. */
  readonly bases: readonly (Basis | null)[];
  /** For each node. */
  readonly cliffords: readonly LocalClifford[];
}

/** A graph that the caller vouches for, from lists that it hands over: nothing is checked or copied. */
export const assembleGraph = (parts: Omit<OpenGraph, 'kind'>): OpenGraph =>
  Object.freeze({
    kind: 'open-graph',
    neighbours: Object.freeze(parts.neighbours.map((list) => Object.freeze(list))),
    inputs: Object.freeze(parts.inputs),
    outputs: Object.freeze(parts.outputs),
    bases: Object.freeze(parts.bases),
    cliffords: Object.freeze(parts.cliffords),
  });

export const hasNode = (graph: OpenGraph, node: number): boolean =>
  Number.isInteger(node) && node >= 0 && node < graph.neighbours.length;

/** Each edge once, lower node first, in ascending order. */
export const edgesOf = ({ neighbours }: OpenGraph): [number, number][] =>
  neighbours.flatMap((list, a) => list.filter((b) => a < b).map((b): [number, number] => [a, b]));

/** What the node's measurement is to the bare graph state, with its local Clifford taken as a change of basis. */
export function effectiveBasis(graph: OpenGraph, node: number): Basis | null {
  const [basis, clifford] = [graph.bases[node], graph.cliffords[node]];
  return basis === null || clifford === cliffords.id ? basis : turned(inverseOf(clifford), basis);
}

/** The nodes that have an odd number of neighbours in the set, ascending. */
export const oddNeighbours = ({ neighbours }: OpenGraph, nodes: readonly number[]): readonly number[] =>
  signal(nodes.flatMap((node) => neighbours[node]));
