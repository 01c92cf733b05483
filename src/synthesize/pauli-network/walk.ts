/**
 * One greedy way through the rotations and on to the final Clifford (Goubault de Brugière and Martiel, arXiv 2404.03280;
 * Schmitz et al., arXiv 2103.08602). Each move shortens one of the shortest rotations that are ready, so the walk ends.
 * Among such moves it takes the one that does most for the rotations ahead and for the Clifford.
 */
import type { Random } from '../../math/random.js';
import { KINDS, sameMove } from './moves.js';
import type { Move } from './moves.js';
import type { PendingClifford } from './pending-clifford.js';
import { PendingRotations } from './pending-rotations.js';
import type { RotationOrder } from './pending-rotations.js';

export interface Problem {
  readonly order: RotationOrder;
  readonly clifford: PendingClifford;
  /** The kinds of move that may be used. */
  readonly kinds: number;
}

/** No one setting suits all circuits, so a search tries many. */
export interface Temper {
  /** A rotation that waits for this many others counts a quarter. */
  readonly horizon: number;
  /** The larger, the more a letter on a long Pauli counts like one on a short Pauli. */
  readonly flatness: number;
  /** How much the Clifford counts while rotations remain. */
  readonly steering: number;
  readonly noise: number;
  /** The most pairs of wires that are scored for one move. */
  readonly pairs: number;
}

const FARTHEST = 256;

function tabulated(length: number, at: (index: number) => number): Float64Array {
  const table = new Float64Array(length);
  for (let index = 0; index < length; index++) table[index] = at(index);
  return table;
}

/** The state of a walk. */
export class Walk {
  readonly moves: Move[] = [];
  /** The number of moves up to the last rotation that was done. */
  needed = 0;
  private readonly rotations: PendingRotations;
  private readonly clifford: PendingClifford;
  private readonly distanceCosts: Float64Array;
  private readonly scores = new Float64Array(KINDS);
  private readonly qubits: number;
  private overhead: number;

  constructor(
    private readonly problem: Problem,
    private readonly temper: Temper,
    private readonly random: Random,
  ) {
    const { horizon, flatness } = temper;
    const qubits = (this.qubits = problem.order.axes.qubits);
    const reach = Math.min(FARTHEST, Math.ceil(8 * horizon), problem.order.axes.length + 1);
    const urgency = tabulated(reach, (waits) => 1 / ((1 + waits / horizon) * (1 + waits / horizon)));
    const nextLetter = tabulated(qubits + 1, (letters) => (1 + flatness) / (letters + flatness));
    this.distanceCosts = new Float64Array(2 * qubits + 4);
    for (let k = 1; k < this.distanceCosts.length; k++) {
      this.distanceCosts[k] = this.distanceCosts[k - 1] + (1 + flatness) / (k + flatness);
    }
    this.rotations = new PendingRotations(problem.order, { urgency, nextLetter });
    this.clifford = problem.clifford.copy();
    this.overhead = 2000 + (qubits * qubits) / 16;
  }

  /** In the units of an allowance. */
  get work(): number {
    return (this.rotations.steps + this.clifford.steps + this.overhead) / 200;
  }

  get rotating(): boolean {
    return this.rotations.ready.length > 0;
  }

  /** How many rotations are done. */
  get done(): number {
    return this.rotations.done;
  }

  take(move: Move): void {
    const { done } = this.rotations;
    this.rotations.apply(move);
    this.clifford.apply(move);
    this.overhead += 60;
    if (this.moves.length > this.needed && sameMove(this.moves.at(-1), move)) this.moves.pop();
    else this.moves.push(move);
    if (this.rotations.done > done) this.needed = this.moves.length;
  }

  /** The next move, or undefined at the end. */
  choose(): Move | undefined {
    const { rotations, clifford, rotating } = this;
    let [least, nearest] = [Infinity, new Array<number>()];
    const count = rotating ? rotations.ready.length : this.qubits;
    for (let k = 0; k < count; k++) {
      const item = rotating ? rotations.ready[k] : k;
      const size = rotating ? rotations.weights[item] : clifford.distances[item];
      if (size === 0 || size > least) continue;
      if (size < least) [least, nearest] = [size, []];
      nearest.push(item);
    }
    this.overhead += count;
    if (nearest.length === 0) return undefined;
    for (let pairs = this.temper.pairs; ; pairs *= 2) {
      const move = this.bestOn(this.pairsOf(nearest, pairs), least);
      if (move) return move;
    }
  }

  /** Pairs of wires under these rotations or qubits, as a·qubits + b with a < b. */
  private pairsOf(items: readonly number[], most: number): Set<number> {
    const { random, qubits } = this;
    const pairs = new Set<number>();
    const add = (a: number, b: number): unknown => pairs.add(a < b ? a * qubits + b : b * qubits + a);
    const first = random.below(items.length);
    for (let k = 0; k < items.length && k < 2 * most && pairs.size < most; k++) {
      const wires = (this.rotating ? this.rotations : this.clifford).support(items[(first + k) % items.length]);
      const { length } = wires;
      if (length * (length - 1) <= 2 * most) {
        for (let i = 1; i < length; i++) for (let j = 0; j < i; j++) add(wires[i], wires[j]);
        continue;
      }
      for (let tries = pairs.size; tries < most; tries++) {
        const i = random.below(length);
        add(wires[i], wires[(i + 1 + random.below(length - 1)) % length]);
      }
    }
    return pairs;
  }

  private bestOn(pairs: ReadonlySet<number>, least: number): Move | undefined {
    const { scores, rotating, qubits } = this;
    const { steering, noise } = this.temper;
    let [best, lowest]: [Move | undefined, number] = [undefined, Infinity];
    for (const pair of pairs) {
      const a = Math.floor(pair / qubits);
      const b = pair % qubits;
      for (let kind = 0; kind < KINDS; kind++) scores[kind] = 0;
      let kinds = rotating && steering === 0 ? 0 : this.clifford.score(a, b, least, this.distanceCosts, scores);
      if (rotating) {
        for (let kind = 0; kind < KINDS; kind++) scores[kind] *= steering;
        kinds = this.rotations.score(a, b, least, scores);
      }
      kinds &= this.problem.kinds;
      for (let kind = 0; kind < KINDS; kind++) {
        if (!((kinds >> kind) & 1)) continue;
        const score = scores[kind] + (noise * this.random.word()) / 2 ** 32;
        if (score >= lowest) continue;
        lowest = score;
        best = { a, b, kind };
      }
    }
    this.overhead += 40 * pairs.size;
    return best;
  }
}
