import { pauliOf } from '../basis.js';
import type { PauliAxis, Plane } from '../basis.js';
import { effectiveBasis } from '../open-graph.js';
import type { OpenGraph } from '../open-graph.js';

/** From the narrowest to the widest: a flow of one kind is also one of each later kind. */
export const flowKinds = Object.freeze(['causal', 'gflow', 'pauli'] as const);

/** Causal flow, gflow or Pauli flow. */
export type FlowKind = (typeof flowKinds)[number];

/**
 * How to run an open graph deterministically (Browne, Kashefi, Mhalla and Perdrix, quant-ph/0702212). Outcome 1 at a
 * node is undone by X on its correction set and Z on that set's odd neighbours, wherever those are in later layers.
 * The Paulis act on the bare graph state, before any local Clifford.
 */
export interface Flow {
  readonly kind: FlowKind;
  /** For each node, ascending. Empty for an output. */
  readonly corrections: readonly (readonly number[])[];
  /** In the order of measurement. The last holds just the outputs, and is there even if there are none. */
  readonly layers: readonly (readonly number[])[];
}

/** All that a flow knows of a measurement. */
export type Label = Plane | PauliAxis;

/** For each node; null for the outputs. Only Pauli flow tells a Pauli measurement from the plane that it is given in. */
export const labelsOf = (graph: OpenGraph, kind: FlowKind): (Label | null)[] =>
  graph.bases.map((_, node) => {
    const basis = effectiveBasis(graph, node);
    return basis && ((kind === 'pauli' ? pauliOf(basis)?.axis : undefined) ?? basis.plane);
  });

/** The number of rounds of measurements. */
export const flowDepth = ({ layers }: Flow): number => layers.length - 1;

/** What a search has found on its way back from the outputs. */
export interface Peeled {
  readonly corrections: (readonly number[])[];
  /** The outputs first. */
  readonly layers: (readonly number[])[];
}
