import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { checkLength, checkQubits, checkWhole } from '../build/arguments.js';
import { invert } from '../build/invert.js';
import { range } from '../build/ranges.js';
import { circuit } from '../circuit.js';
import type { Circuit } from '../circuit.js';
import { gates } from '../gates.js';
import type { Operation } from '../operation.js';
import { phaseGate } from '../rotation.js';

/** The options of `qft`. */
export interface QftOptions {
  /** Without the final swaps, the output's bits are reversed. Default true. */
  readonly swaps?: boolean;
  readonly inverse?: boolean;
  /** Drops the rotations by less than π/2^reach: those between qubits that are further apart than this. */
  readonly reach?: number;
}

/** numerator·π/2^halvings, in (-π, π]. */
export const dyadic = (numerator: bigint, halvings: number): Angle =>
  Angles.centred(Angles.pi(BigInt.asUintN(halvings + 1, numerator), 1n << BigInt(halvings)));

/** |x⟩ → Σ e^(2πi·xy/N)|y⟩/√N, where N = 2^qubits. */
export function qft(qubits: number, { swaps = true, inverse = false, reach = qubits }: QftOptions = {}): Circuit {
  checkQubits('qft', qubits);
  checkWhole('qft: the reach', reach);
  const longest = Math.min(reach, qubits - 1);
  checkLength('qft', (longest + 1) * (qubits - longest / 2));
  const angles = range(longest + 1).map((distance) => dyadic(1n, distance));
  const operations: Operation[] = [];
  for (let high = qubits - 1; high >= 0; high--) {
    operations.push(gates.h(high));
    for (let gap = 1; gap <= Math.min(high, longest); gap++) operations.push(gates.cp(angles[gap], high - gap, high));
  }
  if (swaps) for (const low of range(qubits >> 1)) operations.push(gates.swap(low, qubits - 1 - low));
  const forwards = circuit(qubits, operations);
  return inverse ? invert(forwards) : forwards;
}

/** |x⟩ → e^(2πi·x/N)|x⟩, where N = 2^qubits. */
export function phaseGradient(qubits: number): Circuit {
  checkQubits('phaseGradient', qubits);
  return circuit(
    qubits,
    range(qubits).flatMap((qubit) => phaseGate(dyadic(1n, qubits - 1 - qubit), qubit)),
  );
}
