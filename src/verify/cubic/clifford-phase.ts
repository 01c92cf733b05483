import { addBits, flip, has, membersOf } from '../../math/bits.js';
import type { Bits } from '../../math/bits.js';
import { ONE } from './bits.js';

/** The phase of a diagonal Clifford, in quarter turns: Σ turns[i]·x_i + 2·Σ_{i<j} pairs[i][j]·x_i·x_j modulo 4. */
export class CliffordPhase {
  readonly turns: Uint8Array;
  /** Symmetric, with the low bits of `turns` on its diagonal. */
  private readonly pairs: (Bits | undefined)[];

  constructor(private readonly words: number) {
    this.turns = new Uint8Array(32 * words);
    this.pairs = Array<Bits | undefined>(32 * words).fill(undefined);
  }

  row(variable: number): Bits {
    return (this.pairs[variable] ??= new Int32Array(this.words));
  }

  s(parity: Bits, power: number): void {
    for (const variable of membersOf(parity)) {
      this.turns[variable] = (this.turns[variable] + power) & 3;
      if (power & 1) addBits(this.row(variable), parity);
    }
  }

  cz(a: Bits, b: Bits): void {
    for (const variable of membersOf(b)) addBits(this.row(variable), a);
    for (const variable of membersOf(a)) {
      addBits(this.row(variable), b);
      if (has(b, variable)) this.turns[variable] ^= 2;
    }
  }

  /** Flipping the variables of `direction` adds `turns`, and half a turn where `parity` holds. */
  derivative(direction: Bits): { turns: number; parity: Bits } {
    const parity = new Int32Array(this.words);
    let turns = 0;
    for (const variable of membersOf(direction)) {
      turns += this.turns[variable] + (has(parity, variable) ? 2 : 0);
      addBits(parity, this.row(variable));
    }
    return { turns: turns & 3, parity };
  }

  /** The variables on which it depends. */
  support(): number[] {
    const variables = [...this.turns.keys()];
    return variables.filter((variable) => {
      if (variable === ONE) return false;
      const row = this.pairs[variable];
      const partners = row ? membersOf(row) : [];
      const turns = this.turns[variable] ^ (partners[0] === ONE ? 2 : 0);
      return turns !== 0 || partners.some((partner) => partner !== ONE);
    });
  }

  /** Puts a parity of other variables, or else 0, in the place of this one. */
  substitute(variable: number, value?: Bits): void {
    const [neighbours, turns] = [this.row(variable), this.turns[variable]];
    [this.pairs[variable], this.turns[variable]] = [undefined, 0];
    if (turns & 1) flip(neighbours, variable);
    for (const neighbour of membersOf(neighbours)) flip(this.row(neighbour), variable);
    if (!value) return;
    this.s(value, turns);
    this.cz(value, neighbours);
  }
}
