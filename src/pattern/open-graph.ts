import type { Basis } from './basis.js';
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
