/** The circuits of bench:simulate, as lists that every simulator can be given, and the check on their final states. */
import { seeded } from '../../src/math/random.js';
import type { Random } from '../../src/math/random.js';
import { shuffled } from '../../src/testing/arbitraries/drawn.js';

export type Line = readonly [name: 'u' | 'h' | 'cz' | 'cp' | 'swap', qubits: number[], params: number[]];

const LAYERS = 8;

const upTo = (count: number): number[] => [...Array(count).keys()];

/** A Haar-random gate on each qubit. */
const rotations = (qubits: number, random: Random): Line[] =>
  upTo(qubits).map((qubit) => {
    const turn = (): number => 2 * Math.PI * random.float();
    return ['u', [qubit], [Math.acos(1 - 2 * random.float()), turn(), turn()]];
  });

export const families = {
  /** Layers of rotations, each followed by `cz` on a random pairing of the qubits. */
  random: (qubits: number): Line[] => {
    const random = seeded(qubits);
    return upTo(LAYERS).flatMap(() => {
      const order = shuffled(random, upTo(qubits));
      const pairs = upTo(qubits >> 1).map((k): Line => ['cz', order.slice(2 * k, 2 * k + 2), []]);
      return [...rotations(qubits, random), ...pairs];
    });
  },
  /** The Fourier transform, with its swaps, of a random product state. */
  qft: (qubits: number): Line[] => [
    ...rotations(qubits, seeded(qubits)),
    ...upTo(qubits)
      .reverse()
      .flatMap((high): Line[] => [
        ['h', [high], []],
        ...upTo(high).map((k): Line => ['cp', [high, high - 1 - k], [Math.PI / 2 ** (k + 1)]]),
      ]),
    ...upTo(qubits >> 1).map((k): Line => ['swap', [k, qubits - 1 - k], []]),
  ],
};

/**
 * All real and imaginary parts, added into 64 sums with pseudo-random signs, as in simulate_peers.py. The distance of
 * two such count sketches estimates that of the states, global phase included.
 */
export function sketchOf(parts: ArrayLike<number>): number[] {
  const sums = new Float64Array(64);
  for (let k = 0; k < parts.length; k++) {
    const mixed = Math.imul(k, 0x9e3779b1);
    sums[k & 63] += (1 + 2 * (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >> 31)) * parts[k];
  }
  return [...sums];
}
