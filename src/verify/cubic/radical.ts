import * as Angles from '../../math/angle.js';
import { addBits, flip, has, membersOf } from '../../math/bits.js';
import type { Bits } from '../../math/bits.js';
import { least, meets } from './bits.js';
import type { CubicSum } from './cubic-sum.js';

/** A fixed table of random words. */
function noise(length: number): Int32Array {
  return Int32Array.from({ length }, (_, index) => scramble(index + 1));
}

function scramble(key: number): number {
  let word = Math.imul(key, 0x9e3779b1);
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** Words of equations beyond one equation for each unknown. */
const SLACK = 4;

/**
 * Finds directions v that change no wire and no angle but multiples of π/4, and for which the signature tensor
 * T(v, ·, ·) of those vanishes. It asks only that T(v, r, s) = 0 for some random r and s, so what it finds are guesses.
 */
export class Radical {
  private table: Int32Array = new Int32Array(0);

  constructor(private readonly sum: CubicSum) {}

  /** A basis of those that flip only these variables. */
  among(variables: readonly number[]): Bits[] {
    const { words } = this.sum;
    const size = Math.ceil(variables.length / 32) + SLACK;
    const rows = this.signatures(variables, size);
    const basis: { pivot: number; bits: Bits }[] = [];
    const directions: Bits[] = [];
    rows.forEach((row, k) => {
      flip(row, 32 * size + k);
      for (const { pivot, bits } of basis) if (has(row, pivot)) addBits(row, bits);
      const pivot = least(row);
      if (pivot < 32 * size) return void basis.push({ pivot, bits: row });
      const direction = new Int32Array(words);
      for (const member of membersOf(row)) flip(direction, variables[member - 32 * size]);
      directions.push(direction);
    });
    return directions;
  }

  /** For each variable, `size` words of coefficients, and room to record a sum of variables. */
  private signatures(variables: readonly number[], size: number): Bits[] {
    const { words, wires, gadgets } = this.sum;
    if (this.table.length < 64 * words * size) this.table = noise(64 * words * size);
    const { table } = this;
    const [window, places] = [new Int32Array(words), new Int32Array(32 * words).fill(-1)];
    variables.forEach((variable, k) => {
      flip(window, variable);
      places[variable] = k;
    });
    const rows = variables.map(() => new Int32Array(2 * size - SLACK));
    const [inWindow, values] = [meets(window), new Int32Array(2 * size)];
    let fixed = 0;
    const enter = (parity: Bits, isT: boolean): void => {
      const held = membersOf(parity);
      if (isT) {
        values.fill(0);
        for (const variable of held) {
          for (let k = 0, at = 2 * size * variable; k < 2 * size; k++) values[k] ^= table[at + k];
        }
        for (let k = 0; k < size; k++) values[k] &= values[size + k];
      } else for (let k = 0; k < size; k++) values[k] = scramble(--fixed);
      for (const variable of held) {
        if (places[variable] < 0) continue;
        const row = rows[places[variable]];
        for (let k = 0; k < size; k++) row[k] ^= values[k];
      }
    };
    for (const wire of wires) if (inWindow(wire)) enter(wire, false);
    for (const { parity, angle } of gadgets) if (inWindow(parity)) enter(parity, Angles.octant(angle) >= 0);
    return rows;
  }
}
