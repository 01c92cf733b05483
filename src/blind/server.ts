import type { Angle } from '../math/angle.js';
import type { Qubit } from './qubit.js';

/** What the server is sent at the start of a round. Only the qubits change from round to round. */
export interface Delivery {
  /** For each node, ascending. */
  readonly neighbours: readonly (readonly number[])[];
  /** The order in which the nodes will be asked for. */
  readonly order: readonly number[];
  /** For each node. */
  readonly qubits: readonly Qubit[];
}

/** The outcome of measuring the node in XY at the angle, or `redo` to start the round again with fresh secrets. */
export type Measurer = (node: number, angle: Angle) => 0 | 1 | 'redo';

/** The untrusted party. It is meant to apply a CZ on each edge, and to measure as it is asked. */
export interface Server {
  round(delivery: Delivery): Measurer;
  /** Hears the client's last message. */
  finish?(verdict: 'ok' | 'abort'): void;
}
