/** Channels one after another, and side by side. Pauli channels stay Pauli channels, so Stim can still hold them. */
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import { dimensionsOf, krausOf, pauli, pauliBranches, refuse, requireRoom, trusted } from './channel.js';
import type { Channel, PauliChannel } from './channel.js';
import { minimal } from './forms.js';

/** In this order, the product of two letters is at the XOR of their places, but for a phase. */
const LETTERS = 'IXYZ';

const times = (a: string, b: string): string =>
  Array.from(a, (letter, k) => LETTERS[LETTERS.indexOf(letter) ^ LETTERS.indexOf(b[k])]).join('');

function jointErrors(a: PauliChannel, b: PauliChannel, join: (a: string, b: string) => string): PauliChannel {
  const [firsts, seconds] = [a, b].map(pauliBranches);
  requireRoom(firsts.length * seconds.length, 'the table of joint errors');
  const table: Record<string, number> = {};
  for (const [first, p] of firsts) {
    for (const [second, q] of seconds) {
      const letters = join(first, second);
      table[letters] = Math.min(1, (table[letters] ?? 0) + p * q);
    }
  }
  return pauli(table);
}

function jointOperators(a: Channel, b: Channel, entries: number, join: (a: Matrix, b: Matrix) => Matrix): Channel {
  const [firsts, seconds] = [a, b].map(krausOf);
  requireRoom(firsts.length * seconds.length * entries, 'the joint Kraus operators');
  const joint = trusted(seconds.flatMap((second) => firsts.map((first) => join(first, second))));
  return joint.operators.length > entries ? minimal(joint) : joint;
}

function followedBy(a: Channel, b: Channel): Channel {
  const [first, second] = [a, b].map(dimensionsOf);
  if (first.output !== second.input)
    refuse(`a channel that gives dimension ${first.output} cannot be followed by one that takes ${second.input}`);
  if (a.kind === 'pauli' && b.kind === 'pauli') return jointErrors(a, b, times);
  return jointOperators(a, b, first.input * second.output, (early, late) => M.multiply(late, early));
}

function beside(a: Channel, b: Channel): Channel {
  if (a.kind === 'pauli' && b.kind === 'pauli') return jointErrors(a, b, (low, high) => low + high);
  const entries = [a, b].map(dimensionsOf).reduce((all, { input, output }) => all * input * output, 1);
  return jointOperators(a, b, entries, (low, high) => M.kronecker(high, low));
}

/** The channels in the order given: the first acts first. */
export const compose = (first: Channel, ...later: readonly Channel[]): Channel => later.reduce(followedBy, first);

/** The channels side by side: the first has the lowest qubits. */
export const tensor = (lowest: Channel, ...higher: readonly Channel[]): Channel => higher.reduce(beside, lowest);
