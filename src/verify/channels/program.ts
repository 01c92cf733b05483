import type { Condition, Operation } from '../../circuit/operation.js';
import { emitPrimitives } from '../../circuit/primitives.js';
import { Tape } from '../tape.js';

export type Step = { readonly condition?: Condition } & (
  | { readonly tape: Tape }
  /** A measurement, or with no bit a reset. */
  | { readonly qubit: number; readonly bit?: number }
);

/** A circuit with no opaque gate, ready to be run many times. */
export function programOf(operations: readonly Operation[], qubits: number): Step[] {
  const steps: Step[] = [];
  for (const operation of operations) {
    const { condition } = operation;
    if (operation.kind === 'gate') {
      const last = steps.at(-1);
      const open = last && 'tape' in last && last.condition === condition ? last.tape : undefined;
      const tape = open ?? new Tape(qubits);
      emitPrimitives(operation, tape);
      if (!open) steps.push({ condition, tape });
    } else {
      steps.push({
        condition,
        qubit: operation.qubits[0],
        ...(operation.kind === 'measure' && { bit: operation.bit }),
      });
    }
  }
  return steps;
}

export const bitOf = (memory: bigint, bit: number): number => Number((memory >> BigInt(bit)) & 1n);

export const withBit = (memory: bigint, bit: number, value: number): bigint =>
  bitOf(memory, bit) === value ? memory : memory ^ (1n << BigInt(bit));

/** The number with these binary digits, low digit first. Setting them one by one would be quadratic in a wide register. */
export const fromDigits = (digits: ArrayLike<number>): bigint => BigInt(`0b0${Array.from(digits).reverse().join('')}`);

export function maskOf(bits: readonly number[]): bigint {
  const digits = new Uint8Array(bits.reduce((most, bit) => Math.max(most, bit + 1), 0));
  for (const bit of bits) digits[bit] = 1;
  return fromDigits(digits);
}

export function runs({ condition }: Step, memory: bigint): boolean {
  if (!condition) return true;
  const text = memory.toString(2);
  return fromDigits(condition.bits.map((bit) => Number(text.at(-1 - bit) === '1'))) === condition.value;
}
