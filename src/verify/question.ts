import { isPlainGate } from '../circuit/operation.js';
import type { Operation } from '../circuit/operation.js';
import type { Tolerance } from './miter.js';
import type { Pair } from './structure.js';

/**
 * Every meaning of "equivalent", in one form: are these the same channel? Each circuit starts with its bits at 0, the
 * `zeros` in |0⟩ and the other qubits in any joint state, and ends with its bits and all qubits but the `ignored`.
 */
export interface Question {
  readonly qubits: number;
  readonly bits: number;
  readonly operations: Pair<readonly Operation[]>;
  readonly zeros: readonly number[];
  readonly ignored: readonly number[];
  /** Absent when the comparison is exact. */
  readonly tolerance?: Tolerance;
}

/** Whether it asks no more and no less than whether two unitaries are equal up to global phase. */
export const isUnitaryQuestion = ({ operations, zeros, ignored }: Question): boolean =>
  zeros.length + ignored.length === 0 &&
  operations.every((side) => side.every((operation) => isPlainGate(operation) || operation.kind === 'barrier'));
