/** Measurement keys as classical registers. */
import { limits } from '../../circuit/limits.js';
import type { Register } from '../../circuit/register.js';
import * as D from '../json/decoder.js';
import type { Decoder } from '../json/decoder.js';
import { orElse } from './values.js';

/** The path of a key, and then its name. */
export type Key = readonly string[];

export const key: Decoder<Key> = (json) =>
  typeof json === 'string'
    ? json.split(':')
    : [...D.field(json, 'path', orElse(D.array(D.string), [])), D.field(json, 'name', D.string)];

/** Starts the tag of a circuit that we wrote, which lists its classical registers: keys alone do not tell their order. */
export const REGISTERS_TAG = 'zxfold-bits-v1 ';

/** The tags of an identity gate that stands for a wall. */
export const WALL_TAGS = { barrier: 'zxfold-barrier', tick: 'zxfold-tick' } as const;

export const bitKey = ({ name, size }: Register, index: number): string => (size === 1 ? name : `${name}[${index}]`);

export function declaredRegisters(tags: readonly string[]): Register[] {
  const text = tags.find((tag) => tag.startsWith(REGISTERS_TAG))?.slice(REGISTERS_TAG.length) ?? '[]';
  try {
    return D.array(D.object<Register>({ name: D.string, size: D.natural }))(JSON.parse(text));
  } catch {
    return D.refuse(`the tag ${REGISTERS_TAG}is damaged`, '.tags');
  }
}

export class Records {
  readonly registers: Register[] = [];
  private bits = 0;
  /** For each key, the bits of each of its measurements, the highest first. */
  private readonly history = new Map<string, (readonly number[])[]>();
  private readonly declared = new Map<string, readonly number[]>();

  constructor(declared: readonly Register[]) {
    for (const register of declared) {
      const bits = this.allocate(register);
      bits.toReversed().forEach((bit, index) => this.declared.set(bitKey(register, index), [bit]));
      this.declared.set(register.name, bits);
    }
  }

  private allocate(register: Register): number[] {
    this.bits += register.size;
    if (this.bits > limits.bits) D.refuse(`the circuit measures more than the limit of ${limits.bits} bits`);
    this.registers.push(register);
    return Array.from({ length: register.size }, (_, k) => this.bits - 1 - k);
  }

  /** Cirq keeps every result under a key, so each gets a register of its own, unless the circuit has declared one. */
  measure(measured: Key, size: number): readonly number[] {
    const name = measured.join(':');
    const declared = this.declared.get(name);
    const bits = declared?.length === size ? declared : this.allocate({ name, size });
    const history = this.history.get(name) ?? [];
    history.push(bits);
    this.history.set(name, history);
    return bits;
  }

  /** The bits of a result, looked for under this path and then under each shorter one. */
  recall(wanted: Key, path: readonly string[], index: number): readonly number[] {
    for (let length = path.length; length >= 0; length--) {
      const history = this.history.get([...path.slice(0, length), ...wanted].join(':')) ?? [];
      const bits = history.at(index);
      if (bits && bits === history.at(-1) && index !== -1 && index !== history.length - 1)
        D.refuse('a later measurement has overwritten this result in its declared register');
      if (bits) return bits;
    }
    return D.refuse(`no measurement with the key "${wanted.join(':').slice(0, 40)}" comes before this condition`);
  }
}

/** The same registers, with a number after each name that is empty or taken. */
export function distinctlyNamed(registers: readonly Register[]): Register[] {
  const given = new Set(registers.map(({ name }) => name));
  const uses = new Map([['', 1]]);
  return registers.map(({ name, size }) => {
    let use = (uses.get(name) ?? 0) + 1;
    while (use > 1 && given.has(`${name}#${use}`)) use++;
    uses.set(name, use);
    return { name: use === 1 ? name : `${name}#${use}`, size };
  });
}
