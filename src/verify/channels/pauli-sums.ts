/**
 * Unitaries A and B give the same outputs exactly when B·A† commutes with each observed Pauli. What rotations leave of
 * B·A† is often so short that a Pauli pulled back through it stays a small sum, whatever the width.
 */
import { undone } from '../../circuit/decompose.js';
import type { Gate } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import { seeded } from '../../math/random.js';
import { PauliRows } from '../../pauli/pauli-rows.js';
import { xRow, zRow } from '../../pauli/tableau.js';
import type { Deadline } from '../deadline.js';
import { FLOAT_TOLERANCE } from '../miter.js';
import { randomProductState } from '../product-state.js';
import { cancelRotations } from '../rotations.js';
import type { Residue } from '../rotations.js';
import type { Pair } from '../structure.js';
import { EIGENSTATES } from '../tableau.js';
import { Tape } from '../tape.js';
import { both, leastGap, observables, withZeros } from './channels.js';
import type { Channels, Difference, Letters } from './channels.js';

interface Term {
  readonly letters: Letters;
  readonly weight: number;
}

interface Sum {
  readonly terms: readonly Term[];
  readonly error: number;
  /** Whether no rotation touched it, so that no float did. */
  readonly exact: boolean;
}

const NEGLIGIBLE = 1e-14;

/** Commutation tests that making a term is worth. */
const TERM_COST = 64;

/** Pulls Paulis back through a residue, for as long as the work that they share lasts. */
function pullingBack(
  { sequence, error: rounded }: Residue,
  work: number,
  deadline: Deadline,
): (row: number) => Sum | undefined {
  const { axes, angles, clifford } = sequence;
  const rotations = sequence.standing().reverse();
  let left = work;
  return (row) => {
    const rows = new PauliRows(axes.qubits);
    const keyOf = (k: number): string => rows.bits.subarray(2 * k * rows.words, 2 * (k + 1) * rows.words).join();
    const weights = new Map([[rows.push(clifford.rows, row), 1]]);
    const known = new Map([[keyOf(0), 0]]);
    let [error, exact, own] = [2 * rounded, true, work / 8];
    for (const rotation of rotations) {
      const turned: [number, number][] = [];
      for (const [k, weight] of weights) if (rows.anticommutes(k, axes, rotation)) turned.push([k, weight]);
      const cost = weights.size + TERM_COST * turned.length;
      if (Math.min((left -= cost), (own -= cost)) < 0) return undefined;
      if (turned.length === 0) continue;
      deadline.check();
      const angle = angles[rotation];
      if (!angle || Angles.isSymbolic(angle)) return undefined;
      const radians = Angles.toReducedRadians(angle);
      // A rotation about P takes Q to cos·Q − i·sin·Q·P.
      for (const [k, weight] of turned) weights.set(k, weight * Math.cos(radians));
      for (const [k, weight] of turned) {
        const product = rows.push(rows, k);
        rows.multiply(product, axes, rotation);
        rows.turn(product, -1);
        const key = keyOf(product);
        const same = known.get(key) ?? product;
        const sign = rows.phases[same] === rows.phases[product] ? 1 : -1;
        if (same === product) known.set(key, product);
        else rows.length--;
        weights.set(same, (weights.get(same) ?? 0) + sign * weight * Math.sin(radians));
        error += 4 * Number.EPSILON * Math.abs(weight);
      }
      for (const [k, weight] of weights)
        if (Math.abs(weight) < NEGLIGIBLE && weights.delete(k)) error += Math.abs(weight);
      exact = false;
    }
    const terms = [...weights].map(([k, weight]) => ({
      letters: rows.support(k).map((qubit) => [qubit, rows.letter(k, qubit)] as const),
      weight: rows.isNegative(k) ? -weight : weight,
    }));
    return { terms, error, exact };
  };
}

/** The first sum less the second, on inputs that have the zeros, largest term first. */
function subtract(sums: Pair<Sum>, zeros: ReadonlySet<number>): Term[] {
  const merged = new Map<string, Term>();
  sums.forEach(({ terms }, side) => {
    for (const term of terms) {
      if (term.letters.some(([qubit, letter]) => letter !== 'Z' && zeros.has(qubit))) continue;
      const letters = term.letters.filter(([qubit]) => !zeros.has(qubit));
      const key = letters.join();
      merged.set(key, { letters, weight: (merged.get(key)?.weight ?? 0) + (side ? -term.weight : term.weight) });
    }
  });
  return [...merged.values()].sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
}

function expectation({ terms }: Sum, state: string): number {
  const factor = ([qubit, letter]: Letters[number]): number =>
    [0, 1, -1][1 + EIGENSTATES[letter].indexOf(state[state.length - 1 - qubit])];
  return terms.reduce((sum, { letters, weight }) => sum + letters.reduce((p, one) => p * factor(one), weight), 0);
}

/** A bound on the distance, if the circuits are near enough to be equivalent, or else how they differ. */
export function comparePauliSums(
  channels: Channels,
  gates: Pair<readonly Gate[]>,
  work: number,
  deadline: Deadline,
): number | Difference | undefined {
  const { outputs, zeros } = channels;
  const tolerance = channels.tolerance && FLOAT_TOLERANCE;
  const blank = (): Tape => new Tape(outputs.length);
  // Undoing A first is a change of input, which is free only when no qubit must start in |0⟩.
  const free = zeros.size === 0;
  const tapes: Pair<Tape> = free
    ? [blank(), blank().append(gates[0], true).append(gates[1])]
    : both(gates, (side) => blank().append(side));
  const [first, second] = both(tapes, (tape) => cancelRotations({ tape, tolerance }, 0, deadline));
  if (!first || !second) return undefined;
  const pulls = both([first, second], (residue) => pullingBack(residue, work, deadline));
  const random = seeded(7);
  let distance = free ? second.error : Infinity;
  for (const [qubit, letter] of observables(channels)) {
    deadline.check();
    const [a, b] = both(pulls, (pull) => pull((letter === 'X' ? xRow : zRow)(qubit)));
    if (!a || !b) {
      distance = Infinity;
      continue;
    }
    const gaps = subtract([a, b], zeros);
    const size = gaps.reduce((sum, { weight }) => sum + Math.abs(weight), 0);
    distance += size + (b.exact ? 0 : b.error - 2 * second.error);
    const least = leastGap(channels) + a.error + b.error;
    for (let attempt = 0; attempt < 16 && size > least; attempt++) {
      const state = [...randomProductState(outputs.length, random, attempt === 0 ? '0' : undefined)];
      for (const [at, axis] of gaps[attempt % gaps.length].letters)
        state[at] = EIGENSTATES[axis][attempt && random.below(2)];
      const input = withZeros(channels, state.reverse().join(''));
      const means = both([a, b], (sum) => expectation(sum, input));
      if (Math.abs(means[0] - means[1]) <= least + leastGap(channels)) continue;
      const [bit, before] = [outputs[qubit], free ? undone(gates[0]) : []];
      return typeof bit === 'number'
        ? { input, before, outcome: { [bit]: 1 }, letters: [], expectations: both(means, (mean) => (1 - mean) / 2) }
        : { input, before, outcome: {}, letters: [[qubit, letter]], expectations: means };
    }
  }
  return distance <= (channels.tolerance?.accept ?? 0) ? distance : undefined;
}
