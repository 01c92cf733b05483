import type { Allowance } from '../../math/allowance.js';
import { base64 } from '../../math/simd/compiled/parities.js';
import { kernel, type Memory } from '../../math/simd/kernel.js';
import { variablesOf } from './masks.js';

/** The exports of kernels/parities.ts. */
interface Kernel {
  readonly memory: Memory;
  prepare(variables: number, capacity: number, seed: number): number;
  startFrom(length: number): void;
  saveTable(): number;
  tableLength(): number;
  stepsSpent(): number;
  descend(steps: number, breadth: number, drift: number, patience: number): number;
  kick(tries: number): void;
}

/** Parities, packed as the kernel reads them. */
export interface Table {
  readonly length: number;
  readonly words: Int32Array;
}

/** How a descent picks its moves. */
export interface Gait {
  /** Each move is the best of this many that gain. */
  readonly breadth: number;
  /** The chance of making a level move that turns up. */
  readonly drift: number;
  /** The descent ends when this many sweeps over all pairs of parities have gained nothing. */
  readonly patience: number;
}

/** A table that changes in place, and keeps its signature tensor. */
export interface Walker {
  readonly start: Table;
  length(): number;
  /** The work done so far. */
  spent(): number;
  canGoOn(): boolean;
  load(table: Table): void;
  save(): Table;
  /** Never lengthens the table. */
  descend(gait: Gait): void;
  /** Lengthens the table by at most 7: the more tries, the less. */
  kick(tries: number): void;
  paritiesOf(table: Table): bigint[];
}

const STEPS_PER_UNIT = 1000;
const UNITS_PER_POLL = 10_000;
const ROOM_TO_CLIMB = 48;

const instantiate = kernel<Kernel>(base64);
let shared: Kernel | undefined;

/** Walkers share one instance of the kernel, so making one ends the one before. */
export function walkerOn(parities: readonly bigint[], { seed, work, expired }: Allowance): Walker {
  const engine = (shared ??= instantiate());
  const used = variablesOf(parities.reduce((all, parity) => all | parity, 0n));
  const stride = 4 * Math.ceil(used.length / 128);
  const capacity = parities.length + ROOM_TO_CLIMB;
  const address = engine.prepare(used.length, capacity, seed);
  const port = new Int32Array(engine.memory.buffer, address, capacity * stride);
  const spent = (): number => engine.stepsSpent() / STEPS_PER_UNIT;
  const canGoOn = (): boolean => spent() < work && !expired();
  return {
    start: pack(parities, used, stride),
    length: () => engine.tableLength(),
    spent,
    canGoOn,
    load({ length, words }) {
      port.set(words);
      engine.startFrom(length);
    },
    save() {
      const length = engine.saveTable();
      return { length, words: port.slice(0, length * stride) };
    },
    descend({ breadth, drift, patience }) {
      while (canGoOn()) {
        const steps = Math.ceil(Math.min(work - spent(), UNITS_PER_POLL) * STEPS_PER_UNIT);
        if (engine.descend(steps, breadth, 256 * drift, patience)) return;
      }
    },
    kick: (tries) => engine.kick(tries),
    paritiesOf: (table) => unpack(table, used, stride),
  };
}

function pack(parities: readonly bigint[], used: readonly number[], stride: number): Table {
  const places = new Int32Array((used.at(-1) ?? 0) + 1);
  used.forEach((variable, place) => (places[variable] = place));
  const words = new Int32Array(parities.length * stride);
  parities.forEach((parity, index) => {
    for (const variable of variablesOf(parity))
      words[index * stride + (places[variable] >> 5)] |= 1 << places[variable];
  });
  return { length: parities.length, words };
}

function unpack({ length, words }: Table, used: readonly number[], stride: number): bigint[] {
  const masks = used.map((variable) => 1n << BigInt(variable));
  return Array.from({ length }, (_, index) => {
    let parity = 0n;
    for (let at = 0; at < stride; at++) {
      for (let word = words[index * stride + at]; word !== 0; word &= word - 1) {
        parity |= masks[32 * at + 31 - Math.clz32(word & -word)];
      }
    }
    return parity;
  });
}
