/** Our bits as Cirq's measurement keys. Cirq cannot edit a result, so later nots and noise go into the gate that measures it. */
import { canHold } from '../../circuit/condition.js';
import type { Condition, Effect } from '../../circuit/operation.js';
import type { Register } from '../../circuit/register.js';
import { field, refuse } from '../json/decoder.js';
import type { Json } from '../json/decoder.js';
import { confusion } from '../noise-data.js';
import { bitKey } from './keys.js';
import { typed } from './values.js';

/** One measurement. Its digits are listed as in Cirq, the highest first. */
export interface Result {
  readonly key: string;
  readonly bits: readonly number[];
  readonly inverted: boolean[];
  /** Absent if the gate can have no readout error. */
  readonly confusions?: [places: number[], rows: number[][]][];
  readonly invertible: boolean;
  read: boolean;
}

export function keyJson(key: string): Json {
  const path = key.split(':');
  return typed('MeasurementKey', { name: path.pop(), path });
}

export class Results {
  private readonly latest = new Map<number, { readonly result: Result; readonly place: number }>();
  private readonly owners: { readonly register: Register; readonly index: number }[];

  constructor(registers: readonly Register[]) {
    this.owners = registers.flatMap((register) =>
      Array.from({ length: register.size }, (_, index) => ({ register, index })),
    );
    const names = new Set(registers.map(({ name }) => name));
    const clash = this.owners.find(({ register, index }) => register.size > 1 && names.has(bitKey(register, index)));
    if (clash) refuse(`a register is named like a bit of ${clash.register.name}`);
  }

  /** The bits of the register that this one is in, the highest first. */
  registerOf(bit: number): number[] {
    const { register, index } = this.owners[bit];
    return Array.from({ length: register.size }, (_, k) => bit - index + register.size - 1 - k);
  }

  sharesRegister(a: number, b: number): boolean {
    return this.owners[a].register === this.owners[b].register;
  }

  sizeAround(bit: number): number {
    return this.owners[bit].register.size;
  }

  /** `bits` are one bit, or a whole register from its highest. */
  record(bits: readonly number[], by: 'measurement' | 'pauli' | 'channel'): Result {
    const { register, index } = this.owners[bits[0]];
    const result: Result = {
      key: bits.length === 1 ? bitKey(register, index) : register.name,
      bits,
      inverted: bits.map(() => false),
      confusions: by === 'measurement' ? [] : undefined,
      invertible: by !== 'channel',
      read: false,
    };
    bits.forEach((bit, place) => this.latest.set(bit, { result, place }));
    return result;
  }

  invert(bit: number): void {
    const found = this.latest.get(bit);
    if (!found?.result.invertible) refuse('the format has no classical not, and this one follows no measurement');
    found.result.inverted[found.place] = !found.result.inverted[found.place];
  }

  confuse({ bits, data }: Effect): void {
    const rows = field(data, 'probabilities', confusion(bits.length));
    const found = bits.map((bit) => this.latest.get(bit) ?? refuse('a readout error must follow a measurement'));
    const { confusions, inverted, read } = found[0].result;
    const places = found.map(({ place }) => place);
    if (!confusions || read || found.some(({ result }) => result !== found[0].result))
      refuse('a readout error must follow one plain measurement, before its result is used');
    if (confusions.some(([taken]) => taken.some((place) => places.includes(place))))
      refuse('a measurement there has one readout error on each bit');
    // Cirq confuses first and inverts afterwards.
    const flips = places.reduce((mask, place, k) => mask | (Number(inverted[place]) << k), 0);
    confusions.push([places.toReversed(), rows.map((row, a) => row.map((_, b) => rows[a ^ flips][b ^ flips]))]);
  }

  /** Cirq's conditions, to be asked for once every not is known, or undefined if the condition cannot hold. */
  tests(condition: Condition): (() => Json)[] | undefined {
    if (!canHold(condition)) return undefined;
    const tests: (() => Json)[] = [];
    for (const [k, bit] of condition.bits.entries()) {
      const [one, found] = [((condition.value >> BigInt(k)) & 1n) === 1n, this.latest.get(bit)];
      if (!found && one) return undefined;
      if (!found) continue;
      const { result, place } = found;
      if (!result.invertible && result.bits.length > 1)
        refuse('a condition cannot test part of the branch of a channel');
      const [key, before, bitmask] = [
        keyJson(result.key),
        result.inverted[place],
        2 ** (result.bits.length - 1 - place),
      ];
      result.read = true;
      tests.push(() => {
        const set = one === (result.inverted[place] === before);
        if (set && result.bits.length === 1) return typed('KeyCondition', { key, index: -1 });
        return typed('BitMaskKeyCondition', { key, index: -1, target_value: 0, equal_target: !set, bitmask });
      });
    }
    return tests;
  }
}
