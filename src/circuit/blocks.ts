/** Named sub-circuits, and the measurements and resets that are written as such. */
import * as Angles from '../math/angle.js';
import { ZxfoldError } from '../failure.js';
import type { Condition } from './condition.js';
import { block, gate, measure, reset, when } from './operation.js';
import type { Block, Operation } from './operation.js';

/** The gates that take each Pauli to Z, and those that take Z back to it. */
const BASIS_CHANGES = {
  x: [['h'], ['h']],
  y: [
    ['sdg', 'h'],
    ['h', 's'],
  ],
  z: [[], []],
} as const;

type Basis = keyof typeof BASIS_CHANGES;

const toZ = (basis: Basis, qubit: number): Operation[] => BASIS_CHANGES[basis][0].map((name) => gate(name, [qubit]));
const fromZ = (basis: Basis, qubit: number): Operation[] => BASIS_CHANGES[basis][1].map((name) => gate(name, [qubit]));

function known(name: string, qubits: number, bits: number, operations: Operation[]) {
  const body = Object.freeze({ qubits, bits, operations: Object.freeze(operations), phase: Angles.zero });
  return (...wires: number[]): Block => block(name, body, wires.slice(0, qubits), wires.slice(qubits));
}

const measureIn = (basis: Basis): ((qubit: number, bit: number) => Block) =>
  known(`measure_${basis}`, 1, 1, [...toZ(basis, 0), measure(0, 0), ...fromZ(basis, 0)]);

/** The parity is gathered on the second qubit and then undone, so nothing else is learnt of either. */
const measurePair = (basis: Basis): ((first: number, second: number, bit: number) => Block) =>
  known(`measure_${basis}${basis}`, 2, 1, [
    ...[0, 1].flatMap((qubit) => toZ(basis, qubit)),
    ...[gate('cx', [0, 1]), measure(1, 0), gate('cx', [0, 1])],
    ...[0, 1].flatMap((qubit) => fromZ(basis, qubit)),
  ]);

const measureAndReset = (basis: Basis): ((qubit: number, bit: number) => Block) =>
  known(`measure_reset_${basis}`, 1, 1, [...toZ(basis, 0), measure(0, 0), reset(0), ...fromZ(basis, 0)]);

const resetIn = (basis: Basis): ((qubit: number) => Block) =>
  known(`reset_${basis}`, 1, 0, [reset(0), ...fromZ(basis, 0)]);

/** The bit is 0 for the eigenvalue +1, and the qubits are left in the eigenspace that was found. */
export const measureX = measureIn('x');

/** Measures a qubit in the Y basis. */
export const measureY = measureIn('y');

/** Measures the parity X⊗X of two qubits into one bit. */
export const measureXX = measurePair('x');

/** Measures the parity Y⊗Y of two qubits into one bit. */
export const measureYY = measurePair('y');

/** Measures the parity Z⊗Z of two qubits into one bit. */
export const measureZZ = measurePair('z');

/** These leave the qubit in the state of eigenvalue +1: |+⟩, |+i⟩ or |0⟩. */
export const measureResetX = measureAndReset('x');

/** Measures Y, and leaves the qubit in |+i⟩. */
export const measureResetY = measureAndReset('y');

/** Measures Z, and leaves the qubit in |0⟩. */
export const measureResetZ = measureAndReset('z');

/** Resets a qubit to |+⟩. */
export const resetX = resetIn('x');

/** Resets a qubit to |+i⟩. */
export const resetY = resetIn('y');

/** `when`, for any operation and a condition in short: one bit that must be 1, or bits and the number that they spell. */
export function ifThen<Op extends Operation>(
  test: number | { readonly bits: readonly number[]; readonly value: bigint | number },
  operation: Op,
): Op {
  const { bits, value } = typeof test === 'number' ? { bits: [test], value: 1n } : test;
  if (typeof value === 'number' && !Number.isSafeInteger(value)) {
    const message = `a condition compares with a whole number, not ${value}; above 2^53, use a bigint`;
    throw new ZxfoldError({ kind: 'invalid-circuit', message });
  }
  const condition: Condition = { bits, value: BigInt(value) };
  return operation.kind === 'barrier' ? operation : when(condition, operation);
}
