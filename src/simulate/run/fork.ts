/** Where a run can go several ways: on its way, and at its end. */
import type { Condition } from '../../circuit/condition.js';
import type { Meaning } from './engine.js';

export interface Fork {
  readonly kind: 'fork';
  readonly bits: readonly number[];
  readonly meaning: Meaning;
}

export interface Ending {
  /** The distinct qubits that are measured last. */
  readonly qubits: readonly number[];
  /** The memory once an outcome of those is written. */
  readonly write: (memory: bigint, outcome: bigint) => bigint;
  /** What then happens to the bits alone: nots and readout errors. */
  readonly classical: readonly (Fork & { readonly condition?: Condition })[];
  /** The length of a result's bit strings. */
  readonly width: number;
}
