import { buildNet } from './net.js';
import type { Net } from './net.js';
import * as H from './quaternion.js';
import type { Quaternion } from './quaternion.js';

/** A letter to a power, which may be negative. */
export type Syllable = readonly [letter: number, power: number];

/** A set of gates, prepared for approximation. */
export interface Alphabet {
  /** Over the steps. */
  readonly net: Net;
  /** Each letter that can be inverted, and some powers of those that turn little. */
  readonly steps: readonly Syllable[];
  /** The letters that cannot be inverted. */
  readonly unused: readonly number[];
  /** The same gate as letters alone, with neighbouring powers merged. */
  spell(syllables: readonly Syllable[]): number[];
}

const NET_SIZE = 2 ** 15;

/** Inverses that are not powers are looked for among this many short words. */
const INVERSE_NET_SIZE = 2 ** 10;

const LARGEST_ORDER = 4096;

/** Gates this close differ only by rounding. */
const SAME = 1e-13;

function orderOf(letter: Quaternion): number | undefined {
  for (let order = 1, power = letter; order <= LARGEST_ORDER; order++, power = H.multiply(power, letter)) {
    if (H.distance(power, H.identity) < SAME + order * Number.EPSILON) return order;
  }
  return undefined;
}

/** A little less than the distance from T to the identity. */
const SMALL_TURN = 0.38;

/** Short words in a small turn all stay near the identity, so it is doubled until it is large. */
function doublings(letter: Quaternion): Quaternion[] {
  const powers = [letter];
  for (let q = letter; H.distance(q, H.identity) < SMALL_TURN && 2 ** powers.length <= LARGEST_ORDER; powers.push(q)) {
    q = H.multiply(q, q);
  }
  return powers;
}

function merged(syllables: readonly Syllable[], orders: readonly (number | undefined)[]): Syllable[] {
  const kept: Syllable[] = [];
  for (const [letter, power] of syllables) {
    const sum = power + (kept.at(-1)?.[0] === letter ? (kept.pop()?.[1] ?? 0) : 0);
    const order = orders[letter];
    const reduced = order ? ((sum % order) + order) % order : sum;
    if (reduced !== 0) kept.push([letter, reduced]);
  }
  return kept;
}

export function alphabetOf(letters: readonly Quaternion[]): Alphabet {
  const short = buildNet(letters, INVERSE_NET_SIZE);
  const shortWord = (q: Quaternion): number[] | undefined => {
    const entry = short.nearest(q, SAME);
    return entry === undefined ? undefined : short.wordOf(entry);
  };
  const orders = letters.map(orderOf);
  const inverses = letters.map((letter) => shortWord(H.inverse(letter)));
  const unused = [...letters.keys()].filter((letter) => !orders[letter] && !inverses[letter]);

  const spellSyllable = ([letter, power]: Syllable): number[] => {
    const step = power < 0 ? H.inverse(letters[letter]) : letters[letter];
    const repeats = Array<Quaternion>(Math.abs(power)).fill(step);
    return (
      shortWord(repeats.reduce(H.multiply)) ?? repeats.flatMap(() => (power < 0 ? (inverses[letter] ?? []) : letter))
    );
  };
  const spellings = new Map<number, number[]>();
  const spelled = (syllable: Syllable): number[] => {
    const key = syllable[1] * letters.length + syllable[0];
    let word = spellings.get(key);
    if (!word) spellings.set(key, (word = spellSyllable(syllable)));
    return word;
  };
  const powers = letters.map((letter, index) => (unused.includes(index) ? [] : doublings(letter)));
  return {
    net: buildNet(powers.flat(), NET_SIZE),
    steps: powers.flatMap((row, letter) => row.map((_, k): Syllable => [letter, 2 ** k])),
    unused,
    spell: (syllables) => merged(syllables, orders).flatMap(spelled),
  };
}
