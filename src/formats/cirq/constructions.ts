/** Gates that Cirq gives by a table of values, for which a circuit has to be found. */
import { gate, onQubits } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import { pauliRotation } from '../../circuit/operators/constructors.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { Tableau } from '../../pauli/tableau.js';
import { undoClifford } from '../../synthesize/clifford.js';
import * as D from '../json/decoder.js';
import type { Meaning } from './application.js';
import { controlled, joined, piece } from './piece.js';
import type { Piece } from './piece.js';
import { flag } from './values.js';

/** A rotation for each parity, by the Walsh-Hadamard transform of the angles. */
export function diagonal(angles: readonly Angle[], qubits: readonly number[]): Piece {
  if (angles.length !== 2 ** qubits.length) D.refuse(`expected ${2 ** qubits.length} angles`, '.diag_angles_radians');
  const weights = [...angles];
  for (let bit = 1; bit < weights.length; bit *= 2) {
    for (let k = 0; k < weights.length; k++) {
      if (k & bit) continue;
      const [a, b] = [Angles.half(weights[k]), Angles.half(weights[k | bit])];
      [weights[k], weights[k | bit]] = [Angles.add(a, b), Angles.subtract(a, b)];
    }
  }
  const rotations = weights.flatMap((weight, mask) => {
    const support = qubits.filter((_, k) => (mask >> (qubits.length - 1 - k)) & 1);
    if (mask === 0 || Angles.isZero(weight)) return [];
    return [pauliRotation('Z'.repeat(support.length), Angles.scale(weight, -2), support)];
  });
  return piece(rotations, weights[0]);
}

/** The state of qubit k moves to qubit `permutation[k]`. */
export const permutation: Meaning = ({ field, qubits }) => {
  const goals = field('permutation', D.array(D.natural));
  if (goals.length !== qubits.length || goals.toSorted((a, b) => a - b).some((goal, k) => goal !== k))
    D.refuse('expected a permutation of the qubits', '.permutation');
  const swaps: Operation[] = [];
  for (let k = 0; k < goals.length; k++) {
    for (let goal = goals[k]; goal !== k; goal = goals[k]) {
      swaps.push(gate('swap', [qubits[k], qubits[goal]]));
      [goals[k], goals[goal]] = [goals[goal], goal];
    }
  }
  return piece(swaps);
};

/** A tableau has no global phase, so neither has this. Its rows are the images of each X, and then of each Z. */
export const clifford: Meaning = ({ field, qubits }) => {
  const width = qubits.length;
  const [xs, zs] = ['xs', 'zs'].map((key) => field(key, D.array(D.array(flag))));
  const signs = field('rs', D.array(flag));
  if (
    [xs, zs, signs].some(({ length }) => length !== 2 * width) ||
    [...xs, ...zs].some(({ length }) => length !== width)
  )
    D.refuse('the tableau does not fit the qubits');
  const crossings = (a: number, b: number): number => xs[a].filter((x, k) => x && zs[b][k]).length;
  const inverse = new Tableau(width);
  inverse.rows.bits.fill(0);
  signs.forEach((negated, given) => {
    for (let other = 0; other < given; other++) {
      if ((crossings(given, other) + crossings(other, given)) % 2 !== Number(given - other === width))
        D.refuse('this is not the tableau of a Clifford gate');
    }
    const row = 2 * (given % width) + Number(given >= width);
    inverse.rows.turn(row, 2 * Number(negated) + crossings(given, given));
    for (let k = 0; k < width; k++) {
      if (xs[given][k]) inverse.rows.flipX(row, k);
      if (zs[given][k]) inverse.rows.flipZ(row, k);
    }
  });
  return piece(
    undoClifford(inverse).map((part) =>
      onQubits(
        part.qubits.map((k) => qubits[k]),
        part,
      ),
    ),
  );
};

/** The circuit of Shukla and Vedula (arXiv 2306.11747), which is what Cirq means by the gate on every other input too. */
export const uniformSuperposition: Meaning = ({ field, qubits }) => {
  const states = field('m_value', D.natural);
  if (states === 0 || states > 2 ** qubits.length) D.refuse('the qubits do not have this many states', '.m_value');
  const wires = qubits.toReversed();
  const ones = [...states.toString(2)].reverse().flatMap((digit, k) => (digit === '1' ? [k] : []));
  const spread = (from: number, to: number): Piece => piece(wires.slice(from, to).map((wire) => gate('h', [wire])));
  const unless = (k: number, inner: Piece): Piece => controlled([wires[k]], [[false]], inner);
  const parts = [piece(ones.slice(1).map((k) => gate('x', [wires[k]]))), spread(0, ones[0])];
  let left = states;
  for (let k = 1; k < ones.length; k++) {
    const [low, high] = [ones[k - 1], ones[k]];
    const split = piece([gate('ry', [wires[high]], [Angles.radians(-2 * Math.acos(Math.sqrt(2 ** low / left)))])]);
    parts.push(k === 1 ? split : unless(low, split), unless(high, spread(low, high)));
    left -= 2 ** low;
  }
  return joined(parts);
};
