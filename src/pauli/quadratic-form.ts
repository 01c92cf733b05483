/** A set of small numbers, 32 to a word: the variables of a parity. */
export type Bits = Int32Array;

export const noBits = (size: number): Bits => new Int32Array((size + 31) >> 5);

export const has = (bits: Bits, k: number): boolean => (bits[k >> 5] & (1 << k)) !== 0;

export function flip(bits: Bits, k: number): Bits {
  bits[k >> 5] ^= 1 << k;
  return bits;
}

export function addBits(target: Bits, source: Bits): void {
  for (let word = 0; word < target.length; word++) target[word] ^= source[word];
}

export function keepShared(target: Bits, source: Bits): Bits {
  for (let word = 0; word < target.length; word++) target[word] &= source[word];
  return target;
}

/** Ascending. */
export function membersOf(bits: Bits): number[] {
  const members: number[] = [];
  for (let at = 0; at < bits.length; at++) {
    for (let word = bits[at]; word !== 0; word &= word - 1) members.push(32 * at + 31 - Math.clz32(word & -word));
  }
  return members;
}

export function shareOddly(a: Bits, b: Bits): boolean {
  let word = 0;
  for (let at = 0; at < a.length; at++) word ^= a[at] & b[at];
  for (let shift = 16; shift > 0; shift >>= 1) word ^= word >>> shift;
  return (word & 1) === 1;
}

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
