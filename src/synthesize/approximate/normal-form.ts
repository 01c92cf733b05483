import type { GateName } from '../../circuit/gate-table.js';
import * as W from '../../math/cyclotomic.js';
import type { Cyclotomic } from '../../math/cyclotomic.js';
import * as R from '../../math/root-two.js';
import type { RootTwo } from '../../math/root-two.js';

type Row = readonly RootTwo[];

/** What a unitary does to the Bloch sphere, times a power of √2. The rows are x, y and z. */
type Rotation = readonly [Row, Row, Row];

const negated = (row: Row): Row => row.map(R.negate);

/** For each gate G, the map from R to G⁻¹·R. */
const undo = {
  h: ([x, y, z]: Rotation): Rotation => [z, negated(y), x],
  s: ([x, y, z]: Rotation): Rotation => [y, negated(x), z],
  sdg: ([x, y, z]: Rotation): Rotation => [negated(y), x, z],
  x: ([x, y, z]: Rotation): Rotation => [x, negated(y), negated(z)],
  z: ([x, y, z]: Rotation): Rotation => [negated(x), negated(y), z],
};

const CLIFFORD_GATES = ['h', 's', 'sdg', 'x', 'z'] as const;

/** Raises the power of √2 by one. */
const undoT = ([x, y, z]: Rotation): Rotation => [
  x.map((entry, k) => R.add(entry, y[k])),
  y.map((entry, k) => R.subtract(entry, x[k])),
  z.map(([a, b]) => [2n * b, a]),
];

const isEven = (row: Row): boolean => row.every(([a]) => (a & 1n) === 0n);

/** With the least power of √2, which is the T-count. */
function reduced(rotation: Rotation): Rotation {
  const lowered = (row: Row): Row => row.map(([a, b]) => [b, a >> 1n]);
  while (rotation.every(isEven)) rotation = [lowered(rotation[0]), lowered(rotation[1]), lowered(rotation[2])];
  return rotation;
}

function rotationOf(u: Cyclotomic, t: Cyclotomic): Rotation {
  const [uu, tt] = [W.conjugate(W.multiply(u, u)), W.multiply(t, t)];
  const twice = (w: Cyclotomic): Cyclotomic => W.add(w, w);
  // The images of the three axes, each as x + iy.
  const images = [
    W.subtract(uu, tt),
    W.multiply([0n, 0n, 1n, 0n], W.add(uu, tt)),
    twice(W.multiply(W.conjugate(u), t)),
  ];
  const ut = twice(W.multiply(u, t));
  const [uLength, tLength] = [W.squaredLength(u), W.squaredLength(t)];
  const z = [
    R.negate(W.twiceReal(ut)),
    R.negate(W.twiceImaginary(ut)),
    R.multiply([2n, 0n], R.subtract(uLength, tLength)),
  ];
  // The scale times its conjugate is a power of two.
  const rescaled = (row: Row): Row => row.map((entry) => R.multiply(entry, R.bullet(R.add(uLength, tLength))));
  return reduced([rescaled(images.map(W.twiceReal)), rescaled(images.map(W.twiceImaginary)), rescaled(z)]);
}

/** A shortest word for a Clifford, leftmost factor first. */
function cliffordWord(rotation: Rotation): GateName[] {
  const queue: [Rotation, GateName[]][] = [[rotation, []]];
  for (let next = 0; ; next++) {
    const [rest, word] = queue[next];
    if (rest.every((row, k) => row[k][0] === 1n)) return word;
    for (const name of CLIFFORD_GATES) queue.push([undo[name](rest), [...word, name]]);
  }
}

/**
 * The Matsumoto–Amano form (T?)(HT|SHT)*·Clifford, which has the fewest T gates, of the matrix [u, −t†; t, u†] up to a
 * scalar, in the order in which the gates act. The norm of u†u + t†t must be a power of two.
 * One row of the Bloch rotation is even, and names the leftmost syllable (Giles and Selinger, arXiv 1312.6584).
 */
export function normalForm(u: Cyclotomic, t: Cyclotomic): GateName[] {
  const word: GateName[] = [];
  let rest = rotationOf(u, t);
  for (let axis = rest.findIndex(isEven); axis >= 0; axis = rest.findIndex(isEven)) {
    const cliffords = ([['h'], ['s', 'h'], []] as const)[axis];
    for (const name of cliffords) rest = undo[name](rest);
    rest = reduced(undoT(rest));
    word.push(...cliffords, 't');
  }
  return word.concat(cliffordWord(rest)).reverse();
}
