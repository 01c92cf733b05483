import type { Random } from '../../math/random.js';
import { COSETS, DEGREE, LONGEST, anticommute, cosets } from './cosets.js';

export const MOST_ROTATIONS = 16;

/** The cosets that one search may visit. */
const PATIENCE = 50;

/**
 * Finds a random circuit on three wires for a given Clifford and given rotations: a path in the graph of cosets, from
 * the circuit's end back to the identity, that holds each rotation's axis in its turn.
 */
export class PathSearch {
  /** The path that was found, and at each of its cosets the set of rotations that are left for earlier ones. */
  readonly path = new Int32Array(LONGEST + 1);
  readonly pending = new Int32Array(LONGEST + 1);
  readonly axes = new Int32Array(MOST_ROTATIONS);
  rotations = 0;
  /** Cosets visited by all searches so far. */
  visits = 0;

  private readonly graph = cosets();
  /** For each rotation, the set of later ones that anticommute with it. */
  private readonly followers = new Int32Array(MOST_ROTATIONS);
  private lastVisit = 0;
  private narrow = false;

  constructor(private readonly random: Random) {}

  addRotation(axis: number): void {
    const added = this.rotations++;
    this.axes[added] = axis;
    this.followers[added] = 0;
    for (let k = 0; k < added; k++) if (anticommute(this.axes[k], axis)) this.followers[k] |= 1 << added;
  }

  /** The length of a path of at most `most` entanglers, or -1. A narrow path leaves the third wire alone. */
  find(coset: number, most: number, narrow: boolean): number {
    if (this.graph.distances[coset] > most) return -1;
    this.narrow = narrow;
    this.lastVisit = this.visits + PATIENCE;
    return this.descend(coset, 0, most, (1 << this.rotations) - 1);
  }

  private descend(coset: number, depth: number, left: number, waiting: number): number {
    const { graph, axes, followers, path } = this;
    let low = 0;
    let high = 0;
    for (let rest = waiting; rest !== 0;) {
      const k = 31 - Math.clz32(rest);
      rest ^= 1 << k;
      if ((followers[k] & waiting) === 0 && graph.holds(coset, axes[k])) waiting ^= 1 << k;
      else if (axes[k] < 32) low |= 1 << axes[k];
      else high |= 1 << axes[k];
    }
    path[depth] = coset;
    this.pending[depth] = waiting;
    this.visits++;
    if (coset === 0 && waiting === 0) return depth;

    const { neighbours, reach, held } = graph;
    const choices = left === 0 ? 0 : graph.within(coset, left - 1);
    const back = depth > 0 ? path[depth - 1] : coset;
    const bare = depth > 0 && waiting === this.pending[depth - 1];
    let choice = choices > 1 ? ((this.random.word() >>> 16) * choices) >>> 16 : 0;
    for (let tried = 0; tried < choices; tried++) {
      if (++choice === choices) choice = 0;
      const other = neighbours[DEGREE * coset + choice];
      const at = 2 * (COSETS * (left - 1) + other);
      if (((low & ~reach[at]) | (high & ~reach[at + 1])) !== 0 || other === back) continue;
      if (this.narrow && (held[2 * other + 1] & held[1]) !== held[1]) continue;
      if (bare && graph.fuse(back, coset, other)) continue;
      const length = this.descend(other, depth + 1, left - 1, waiting);
      if (length >= 0 || this.visits > this.lastVisit) return length;
    }
    return -1;
  }
}
