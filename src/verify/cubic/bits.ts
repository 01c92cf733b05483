/** Sets of variables. As a function, a set is the parity of its members. */
import { flip } from '../../math/bits.js';
import type { Bits } from '../../math/bits.js';
import { parity } from '../../pauli/pauli-rows.js';

/** The variable that is always 1, which makes a parity affine. */
export const ONE = 0;

export function singleton(words: number, member: number): Bits {
  const bits = new Int32Array(words);
  flip(bits, member);
  return bits;
}

/** The least member, or -1. */
export function least(bits: Bits): number {
  for (let word = 0; word < bits.length; word++) {
    if (bits[word] !== 0) return 32 * word + 31 - Math.clz32(bits[word] & -bits[word]);
  }
  return -1;
}

const occupiedWords = (bits: Bits): number[] => {
  const words: number[] = [];
  for (let word = 0; word < bits.length; word++) if (bits[word] !== 0) words.push(word);
  return words;
};

/** Tests whether a parity changes when the variables of `direction` all flip. */
export function changesAlong(direction: Bits): (bits: Bits) => boolean {
  const words = occupiedWords(direction);
  return (bits) => {
    let shared = 0;
    for (let k = 0; k < words.length; k++) shared ^= bits[words[k]] & direction[words[k]];
    return parity(shared) === 1;
  };
}

/** Tests whether a set has a member in common with this one. */
export function meets(set: Bits): (bits: Bits) => boolean {
  const words = occupiedWords(set);
  return (bits) => {
    for (let k = 0; k < words.length; k++) if ((bits[words[k]] & set[words[k]]) !== 0) return true;
    return false;
  };
}
