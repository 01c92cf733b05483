/** The 24 Cliffords on one qubit, up to phase, as indices; and one-qubit circuits as rotations between them. */
import type { Expansion } from '../../../src/circuit/decompose.js';
import { invertGate } from '../../../src/circuit/decompose.js';
import { gate } from '../../../src/circuit/operation.js';
import type { Gate } from '../../../src/circuit/operation.js';
import * as Angles from '../../../src/math/angle.js';
import type { Angle } from '../../../src/math/angle.js';
import { phaseWordOf } from '../../../src/synthesize/phase-word.js';

export const ORDER = 24;

/** A Clifford permutes the points +X, +Y, +Z, -X, -Y and -Z of the Bloch sphere. */
const GENERATORS = { h: [2, 4, 0, 5, 1, 3], s: [1, 3, 2, 4, 0, 5], x: [0, 4, 5, 3, 1, 2] } as const;

const images: (readonly number[])[] = [[0, 1, 2, 3, 4, 5]];
const words: (keyof typeof GENERATORS)[][] = [[]];
const indices = new Map([[images[0].join(''), 0]]);
for (let k = 0; k < images.length; k++) {
  for (const name of ['h', 's', 'x'] as const) {
    const image = images[k].map((point) => GENERATORS[name][point]);
    if (indices.has(image.join(''))) continue;
    indices.set(image.join(''), images.length);
    images.push(image);
    words.push([...words[k], name]);
  }
}
const PRODUCTS = images.map((a) => images.map((b) => indices.get(a.map((point) => b[point]).join('')) ?? 0));

/** First `a`, then `b`. */
export const composed = (a: number, b: number): number => PRODUCTS[a][b];
export const INVERSE: readonly number[] = PRODUCTS.map((row) => row.indexOf(0));

const [H, S] = [1, 2];
export const X = 3;
export const POWERS_OF_S: readonly number[] = [0, S, composed(S, S), INVERSE[S]];

export const cliffordGates = (index: number, qubit: number): Gate[] => words[index].map((name) => gate(name, [qubit]));

/** cliffords[0], p(angles[0]), cliffords[1], …, up to phase. No angle is Clifford. */
export interface Skeleton {
  readonly cliffords: readonly number[];
  readonly angles: readonly Angle[];
}

export function skeletonOf(gates: readonly Gate[]): Skeleton {
  const word = phaseWordOf(gates);
  const [cliffords, angles] = [new Array<number>(), new Array<Angle>()];
  let pending = 0;
  word.angles.forEach((angle, k) => {
    if (k > 0) pending = composed(pending, H);
    if (Angles.isClifford(angle)) pending = composed(pending, POWERS_OF_S[Angles.octant(angle) / 2]);
    else {
      cliffords.push(pending);
      angles.push(angle);
      pending = 0;
    }
  });
  cliffords.push(word.flipped ? composed(pending, X) : pending);
  return { cliffords, angles };
}

/** The gates, with the phase that makes them the original. They must be its rotations, in order, among other Cliffords. */
export function phasedLike(original: readonly Gate[], gates: readonly Gate[]): Expansion {
  const inverses = gates.toReversed().map(invertGate);
  const { phase } = phaseWordOf([...original, ...inverses.flatMap((inverse) => inverse.gates)]);
  return { gates, phase: inverses.reduce((sum, inverse) => Angles.add(sum, inverse.phase), phase) };
}
