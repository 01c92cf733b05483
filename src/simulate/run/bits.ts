/** Classical memory is a bigint, with bit 0 lowest. */
import type { Condition } from '../../circuit/condition.js';

export const bitString = (value: bigint, width: number): string =>
  width === 0 ? '' : value.toString(2).padStart(width, '0');

export const valueOfBits = (text: string): bigint => BigInt(`0b0${text}`);

export const readBits = (memory: bigint, bits: readonly number[]): bigint =>
  bits.reduceRight((value, bit) => (value << 1n) | ((memory >> BigInt(bit)) & 1n), 0n);

export const writeBits = (memory: bigint, bits: readonly number[], value: bigint): bigint =>
  bits.reduce(
    (all, bit, k) => ((value >> BigInt(k)) & 1n ? all | (1n << BigInt(bit)) : all & ~(1n << BigInt(bit))),
    memory,
  );

export const holds = (condition: Condition | undefined, memory: bigint): boolean =>
  !condition || readBits(memory, condition.bits) === condition.value;

/** Writes bit `from` of an outcome to bit `to` of the memory. Neighbours move together, since registers can be wide. */
export function copier(moves: readonly (readonly [from: number, to: number])[]) {
  const runs: { from: number; to: number; length: number }[] = [];
  for (const [from, to] of moves) {
    const last = runs.at(-1);
    if (last && last.from + last.length === from && last.to + last.length === to) last.length++;
    else runs.push({ from, to, length: 1 });
  }
  const shifts = runs.map(({ from, to, length }) => [BigInt(from), BigInt(to), (1n << BigInt(length)) - 1n]);
  const kept = ~shifts.reduce((all, [, to, mask]) => all | (mask << to), 0n);
  return (memory: bigint, outcome: bigint): bigint =>
    shifts.reduce((all, [from, to, mask]) => all | (((outcome >> from) & mask) << to), memory & kept);
}

export function tally<K>(totals: Map<K, number>, key: K, amount: number): void {
  totals.set(key, (totals.get(key) ?? 0) + amount);
}

export function byBitString(totals: ReadonlyMap<bigint, number>, width: number): Record<string, number> {
  const record: Record<string, number> = {};
  for (const [value, total] of [...totals].sort(([a], [b]) => (a < b ? -1 : 1)))
    record[bitString(value, width)] = total;
  return record;
}
