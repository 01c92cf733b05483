import { addBits, flip, has, membersOf, noBits } from '../math/bits.js';
import type { Bits } from '../math/bits.js';

/**
 * A Clifford phase, densely packed: yᵀMy quarter turns for a symmetric M. Off the diagonal only an entry's parity
 * matters, so `rows` holds M modulo 2, and `diagonal` its diagonal modulo 4.
 */
export class QuadraticForm {
  readonly rows: readonly Bits[];
  readonly diagonal: Uint8Array;

  constructor(size: number) {
    this.rows = Array.from({ length: size }, () => noBits(size));
    this.diagonal = new Uint8Array(size);
  }

  /** Adds quarter turns where the parity is odd. Modulo 4, a parity is the square of a sum. */
  turn(parity: Bits, quarters: number): void {
    for (const v of membersOf(parity)) {
      this.diagonal[v] = (this.diagonal[v] + quarters) & 3;
      if (quarters & 1) addBits(this.rows[v], parity);
    }
  }

  /** Adds a half turn where both parities are odd. */
  multiply(f: Bits, g: Bits): void {
    for (const v of membersOf(g)) addBits(this.rows[v], f);
    for (const v of membersOf(f)) {
      addBits(this.rows[v], g);
      if (has(g, v)) this.diagonal[v] ^= 2;
    }
  }

  /** The form at y ⊕ direction exceeds that at y by `quarters`, and by a half turn where the parity of y is odd. */
  derivative(direction: Bits): { quarters: number; parity: Bits } {
    const parity = noBits(this.rows.length);
    let quarters = 0;
    for (const v of membersOf(direction)) {
      quarters += this.diagonal[v] + (has(parity, v) ? 2 : 0);
      addBits(parity, this.rows[v]);
    }
    return { quarters: quarters & 3, parity };
  }

  /** Sets the variable to 0. */
  drop(v: number): void {
    for (const other of membersOf(this.rows[v])) flip(this.rows[other], v);
    this.rows[v].fill(0);
    this.diagonal[v] = 0;
  }
}
