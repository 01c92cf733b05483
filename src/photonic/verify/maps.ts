/** Comparing the Gaussian maps of two circuits. */
import * as A from '../../math/angle.js';
import { isGaussianGate, isPassive } from '../circuit/maps.js';
import type { PhotonicCircuit, PhotonicOperation } from '../circuit/operation.js';
import type { Channel } from '../decompose/channel.js';
import { MOST_WIRES, channelOf, combOf, haveSameWalls, piecesOf, wireName } from './comb.js';
import type { Comb, Piece } from './comb.js';
import { regauging } from './gauge.js';
import { LARGEST_BOUND, THRESHOLD } from './verdict.js';
import type { PhotonicProofMethod, PhotonicVerdict, PhotonicWitness } from './verdict.js';

type Pair = readonly [Channel, Channel];

const unknown = (reason: string): PhotonicVerdict => ({ verdict: 'unknown', reason });

const overPieces = (pairs: readonly Pair[], size: (...pair: Pair) => number): number =>
  Math.sqrt(pairs.reduce((sum, pair) => sum + size(...pair) ** 2, 0));

const distanceOf = (pairs: readonly Pair[]): number => overPieces(pairs, (a, b) => a.distanceTo(b));

function largestGap(comb: Comb, pairs: readonly Pair[]): PhotonicWitness {
  let [widest, witness]: [number, PhotonicWitness] = [-1, { kind: 'entry', entry: '', values: [0, 0] }];
  for (const [a, b] of pairs) {
    const names = ['x', 'p'].flatMap((quadrature) => a.modes.map((wire) => quadrature + wireName(comb, wire)));
    for (const part of ['x', 'y', 'd'] as const) {
      a[part].forEach((row, i) =>
        row.forEach((value, j) => {
          const other = b[part][i][j];
          if (Math.abs(value - other) <= widest) return;
          const entry = part === 'd' ? `d[${names[i]}]` : `${part.toUpperCase()}[${names[i]}, ${names[j]}]`;
          [widest, witness] = [Math.abs(value - other), { kind: 'entry', entry, values: [value, other] }];
        }),
      );
    }
  }
  return witness;
}

const isExact = ({ name, params }: PhotonicOperation): boolean =>
  params.every(A.isExact) && name !== 'interferometer' && name !== 'transform' && name !== 'gaussian';

const methodFor = (operations: readonly PhotonicOperation[]): PhotonicProofMethod =>
  operations.every(isPassive) ? 'unitary' : operations.every(isGaussianGate) ? 'symplectic' : 'channel';

/** Without walls but homodyne detectors, (X, Y, d) is all there is to a circuit, so a gap in it is a difference. */
const isWhollyGaussian = ({ wires }: Comb): boolean =>
  [...wires.values()].every(({ to }) => !to || (to.name === 'measureHomodyne' && !to.select));

/** A gap on one side of a wall grows with the squeezing on the other, so gains multiply at each wall, even within a piece. */
function compounded(comb: Comb, pieces: readonly Piece[], gains: readonly number[]): number {
  const pieceOf = new Map(pieces.flatMap(({ wires }, k) => wires.map((wire) => [wire, k] as const)));
  const reached = [...gains];
  for (const [wire, { from }] of comb.wires) {
    const after = pieceOf.get(wire) ?? 0;
    const before = (from?.modes ?? []).map((entering) => reached[pieceOf.get(entering) ?? 0]);
    reached[after] = Math.max(reached[after], ...before.map((gain) => gain * gains[after]));
  }
  return reached.reduce((most, gain) => Math.max(most, gain), 1);
}

export function compareMaps(first: PhotonicCircuit, second: PhotonicCircuit): PhotonicVerdict {
  const [a, b] = [combOf(first), combOf(second)];
  if (!haveSameWalls(a, b)) return unknown('their non-Gaussian or symbolic operations do not match');
  const pieces = piecesOf(a, b);
  if (pieces.some(({ wires }) => wires.length > MOST_WIRES))
    return unknown(`they join more than ${MOST_WIRES} stretches of mode into one Gaussian map`);
  const pairs = pieces.map(({ wires, sides }): Pair => [channelOf(a, wires, sides[0]), channelOf(b, wires, sides[1])]);
  const rounding = overPieces(pairs, (ours, theirs) => ours.rounding + theirs.rounding);
  const operations = [...first.operations, ...second.operations];
  const method = isWhollyGaussian(a) ? methodFor(operations) : 'piecewise';
  let distance = distanceOf(pairs);
  const allowed = operations.every(isExact) ? Math.min(THRESHOLD, 100 * rounding) : THRESHOLD;
  if (method !== 'piecewise') {
    if (distance > allowed + 4 * rounding) return { verdict: 'different', method, witness: largestGap(a, pairs) };
  } else if (distance > allowed) {
    const wrap = regauging(a, pairs);
    distance = distanceOf(
      pieces.map(({ wires, sides }, k) => [pairs[k][0], channelOf(b, wires, wrap(wires, sides[1]))]),
    );
    if (distance > allowed + 4 * rounding)
      return unknown('their Gaussian parts differ, but the operations between them may hide that');
  }
  const gain =
    method === 'piecewise' && distance > 0
      ? compounded(
          a,
          pieces,
          pairs.map(([ours]) => ours.gain),
        )
      : 1;
  const errorBound = distance * gain ** 2 + rounding;
  return errorBound < LARGEST_BOUND
    ? { verdict: 'equivalent', method, errorBound }
    : unknown('the squeezing or the displacement is so large that rounding hides the answer');
}

/** The most by which the Gaussian parts of a circuit can magnify an error made within them. */
export function magnification(circuit: PhotonicCircuit): number {
  const comb = combOf(circuit);
  const pieces = piecesOf(comb, comb);
  const gains = pieces.map(({ wires, sides: [operations] }) => {
    if (operations.every((operation) => isPassive(operation) || !isGaussianGate(operation))) return 1;
    return wires.length > MOST_WIRES ? Infinity : channelOf(comb, wires, operations).gain;
  });
  return compounded(comb, pieces, gains) ** 2;
}
