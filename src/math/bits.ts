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
