import { circuit } from '../../circuit/circuit.js';
import { isPlainGate } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import type { Tolerance } from '../miter.js';
import type { ProductState } from '../product-state.js';
import type { Question } from '../question.js';
import type { Pair } from '../structure.js';
import type { Witness } from '../witness.js';

/** What becomes of a qubit at the end. A number is the bit into which both circuits measure it. */
export type Output = 'kept' | 'ignored' | number;

/** A `Question` in the form that the methods work on, where the measurements that both circuits end with are outputs. */
export interface Channels {
  readonly operations: Pair<readonly Operation[]>;
  readonly zeros: ReadonlySet<number>;
  /** One for each qubit. */
  readonly outputs: readonly Output[];
  /** The bits whose last value in `operations` is compared. */
  readonly bits: readonly number[];
  readonly tolerance?: Tolerance;
}

/** The letters of a Pauli, by qubit. */
export type Letters = readonly (readonly [qubit: number, letter: string])[];

export type Outcome = Readonly<Record<number, number>>;

/** An experiment with two results, as in an `outcome` witness. */
export interface Difference {
  readonly input: ProductState;
  readonly before?: readonly Gate[];
  readonly after?: readonly Gate[];
  readonly outcome: Outcome;
  readonly letters: Letters;
  readonly expectations: Pair<number>;
  /** A bound on the error of each. */
  readonly error?: number;
}

export const both = <A, B>([a, b]: Pair<A>, change: (side: A) => B): Pair<B> => [change(a), change(b)];

export function channelsOf({ qubits, operations, zeros, ignored, tolerance }: Question): Channels {
  const outputs = Array<Output>(qubits).fill('kept');
  for (const qubit of ignored) outputs[qubit] = 'ignored';
  const written = operations.flatMap((side) => side.flatMap((one) => (one.kind === 'measure' ? one.bit : [])));
  return {
    operations: both(operations, (side) => side.filter(({ kind }) => kind !== 'barrier')),
    zeros: new Set(zeros),
    outputs,
    bits: [...new Set(written)].sort((a, b) => a - b),
    tolerance,
  };
}

/** The two lists of gates, if neither circuit has anything else. */
export const plainGates = ({ operations }: Channels): Pair<Gate[]> | undefined =>
  operations.every((side) => side.every(isPlainGate))
    ? both(operations, (side) => side.filter(isPlainGate))
    : undefined;

/** Expectations further apart than this show a difference: they move by at most twice the distance. */
export const leastGap = ({ tolerance }: Channels): number => 2 * (tolerance?.refute ?? 1e-10);

/** One-qubit Paulis that generate everything that can be observed of the qubits. */
export const observables = ({ outputs }: Channels): Letters =>
  outputs.flatMap((output, qubit) =>
    [...(output === 'ignored' ? '' : output === 'kept' ? 'ZX' : 'Z')].map((letter) => [qubit, letter] as const),
  );

/** The state with the qubits that must start in |0⟩ put there. */
export const withZeros = ({ zeros }: Channels, state: ProductState): ProductState =>
  [...state].map((letter, k) => (zeros.has(state.length - 1 - k) ? '0' : letter)).join('');

export function witnessOf({ input, before, after, outcome, letters, expectations, error = 0 }: Difference): Witness {
  const pauli = Array<string>(input.length).fill('I');
  for (const [qubit, letter] of letters) pauli[qubit] = letter;
  return {
    kind: 'outcome',
    input,
    ...(before?.length && { before: circuit(input.length, before) }),
    ...(after?.length && { after: circuit(input.length, after) }),
    outcome,
    observable: `+${pauli.reverse().join('')}`,
    expectations,
    ...(error > 1e-9 && { errorBound: error }),
  };
}
