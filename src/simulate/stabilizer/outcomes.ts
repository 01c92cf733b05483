/** The outcomes of measuring a stabilizer state are an affine space over GF(2), and all are as likely. */
import { addBits, flip, membersOf, noBits } from '../../math/bits.js';
import type { Bits } from '../../math/bits.js';
import type { Random } from '../../math/random.js';
import { PauliRows } from '../../pauli/pauli-rows.js';
import { zRow } from '../../pauli/tableau.js';
import type { Tableau } from '../../pauli/tableau.js';
import { firstFlipped } from './measurement.js';

/** The offset plus any sum of directions, which are independent. Bit k is the outcome of the kth qubit measured. */
export interface OutcomeSpace {
  readonly offset: Bits;
  readonly directions: readonly Bits[];
}

/** Gaussian elimination: a measurement is free, unless its product with some free ones before it is certain. */
export function outcomeSpace({ rows }: Tableau, qubits: readonly number[]): OutcomeSpace {
  const reduced = new PauliRows(rows.qubits);
  const [offset, directions]: [Bits, Bits[]] = [noBits(qubits.length), []];
  const free: { row: number; pivot: number; factors: Bits }[] = [];
  for (const qubit of qubits) {
    const [row, factors] = [reduced.push(rows, zRow(qubit)), noBits(qubits.length)];
    for (const earlier of free) {
      if (!reduced.x(row, earlier.pivot)) continue;
      reduced.multiply(row, reduced, earlier.row);
      addBits(factors, earlier.factors);
    }
    const pivot = firstFlipped(reduced, row);
    if (pivot >= 0) {
      free.push({ row, pivot, factors: flip(factors, free.length) });
      directions.push(flip(noBits(qubits.length), row));
    } else {
      if (reduced.phases[row] !== 0) flip(offset, row);
      for (const factor of membersOf(factors)) flip(directions[factor], row);
    }
  }
  return { offset, directions };
}

export function bigintOf(bits: Bits): bigint {
  if (bits.length === 1) return BigInt(bits[0] >>> 0);
  let digits = '0x0';
  for (let at = bits.length - 1; at >= 0; at--) digits += (bits[at] >>> 0).toString(16).padStart(8, '0');
  return BigInt(digits);
}

/** A direction is kept as pairs of a place and a word that is not zero, since most have few. */
export function samplerOf({ offset, directions }: OutcomeSpace): (random: Random) => bigint {
  const entries = directions.map((direction) =>
    Int32Array.from([...direction.entries()].filter(([, word]) => word !== 0).flat()),
  );
  const outcome = offset.slice();
  return (random) => {
    outcome.set(offset);
    for (let first = 0; first < entries.length; first += 32) {
      let coins = random.word() & (-1 >>> Math.max(0, first + 32 - entries.length));
      for (; coins !== 0; coins &= coins - 1) {
        const pairs = entries[first + 31 - Math.clz32(coins & -coins)];
        for (let k = 0; k < pairs.length; k += 2) outcome[pairs[k]] ^= pairs[k + 1];
      }
    }
    return bigintOf(outcome);
  };
}

/** The probability of each outcome of a few qubits, by index. */
export function marginalOf({ offset, directions }: OutcomeSpace, width: number): Float64Array {
  const probabilities = new Float64Array(2 ** width);
  const count = 2 ** directions.length;
  // A Gray code visits the whole space, one direction at a time.
  for (let k = 0, index = offset.at(0) ?? 0; k < count; k++) {
    if (k > 0) index ^= directions[31 - Math.clz32(k & -k)][0];
    probabilities[index] = 1 / count;
  }
  return probabilities;
}
