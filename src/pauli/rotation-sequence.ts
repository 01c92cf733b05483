import type { PrimitiveSink } from '../circuit/primitives.js';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import { CommutingFrame } from './commuting-frame.js';
import { PauliRows } from './pauli-rows.js';
import { Tableau, zRow } from './tableau.js';

const NONE = -1;

export interface Merge {
  /** The rotation that is gone, and the one that took its angle. */
  readonly earlier: number;
  readonly later: number;
  /** The earlier one's angle, and whether its axis was the negative of the later one's. */
  readonly moved: Angle;
  readonly opposite: boolean;
  /** What the later one turns by now, and how far floats may have taken that from the true sum. */
  readonly angle: Angle;
  readonly error: number;
}

export interface SequenceOptions {
  readonly onMerge?: (merge: Merge) => void;
  /** Replaces the sum of two merged angles. A verifier rounds floats here, and keeps count of the error. */
  readonly round?: (angle: Angle) => Angle;
}

/**
 * A circuit as Pauli rotations followed by one Clifford, built gate by gate. A new rotation takes in the last one
 * about the same axis if all between them commute with it, and joins the Clifford if that leaves a Clifford angle
 * (Zhang and Chen, arXiv 1903.12456). One pass reaches the fixed point: whatever parts two rotations cannot be
 * merged away while the second still stands.
 *
 * Each non-Clifford `p` and each wall gets the next number, which is its row in `axes`.
 */
export class RotationSequence implements PrimitiveSink {
  readonly clifford: Tableau;
  readonly axes: PauliRows;
  /** Undefined for a wall. */
  readonly angles: (Angle | undefined)[] = [];

  private readonly frame: CommutingFrame;
  private readonly pivots: number[] = [];
  private readonly pivotsUpTo: number[] = [];
  /** Itself while a rotation stands, and afterwards a later number with none standing between. */
  private readonly skip: number[] = [];
  private readonly newestWithHash = new Map<number, number>();
  private readonly olderWithHash: number[] = [];

  constructor(
    qubits: number,
    private readonly options: SequenceOptions = {},
  ) {
    this.clifford = new Tableau(qubits);
    this.frame = new CommutingFrame(qubits);
    this.axes = new PauliRows(qubits);
  }

  h(qubit: number): void {
    this.clifford.h(qubit);
    this.frame.h(qubit);
  }

  x(qubit: number): void {
    this.clifford.x(qubit);
  }

  cx(control: number, target: number): void {
    this.clifford.cx(control, target);
    this.frame.cx(control, target);
  }

  cz(a: number, b: number): void {
    this.clifford.cz(a, b);
    this.frame.cz(a, b);
  }

  p(qubit: number, given: Angle): void {
    const { onMerge, round } = this.options;
    let angle = given;
    if (this.absorb(qubit, angle)) return;

    const later = this.axes.push(this.clifford.rows, zRow(qubit));
    const hash = this.axes.hash(later);
    let older = this.newestWithHash.get(hash) ?? NONE;
    while (older !== NONE && !this.stands(older)) older = this.olderWithHash[older];
    const earlier = this.lastParallel(later, older);
    const moved = earlier === NONE ? undefined : this.angles[earlier];

    if (moved && this.commutesUpTo(earlier, later)) {
      const opposite = this.axes.phases[earlier] !== this.axes.phases[later];
      const addend = opposite ? Angles.negate(moved) : moved;
      const error = Angles.errorOfSum(angle, addend);
      angle = Angles.modulo(Angles.add(angle, addend));
      if (round) angle = round(angle);
      onMerge?.({ earlier, later, moved, opposite, angle, error });
      this.skip[earlier]++;
    }
    this.newestWithHash.set(hash, later);
    this.enter(qubit, angle, older, !this.absorb(qubit, angle));
  }

  /** Something that only rotations commuting with Z on this qubit may cross. */
  wall(qubit: number): void {
    this.axes.push(this.clifford.rows, zRow(qubit));
    this.enter(qubit, undefined, NONE, true);
  }

  /** The numbers of the rotations and walls that remain, in order. */
  standing(): number[] {
    return [...this.skip.keys()].filter((rotation) => this.stands(rotation));
  }

  private stands(rotation: number): boolean {
    return this.skip[rotation] === rotation;
  }

  private absorb(qubit: number, angle: Angle): boolean {
    const octant = Angles.octant(angle);
    if (octant & 1) return false;
    this.clifford.s(qubit, octant / 2);
    if (octant & 2) this.frame.s(qubit);
    return true;
  }

  private enter(qubit: number, angle: Angle | undefined, older: number, stands: boolean): void {
    const rotation = this.angles.push(angle) - 1;
    if (stands && this.frame.admit(qubit)) this.pivots.push(rotation);
    this.pivotsUpTo.push(this.pivots.length);
    this.skip.push(stands ? rotation : rotation + 1);
    this.olderWithHash.push(older);
  }

  private lastParallel(rotation: number, newest: number): number {
    let other = newest;
    while (other !== NONE && !(this.stands(other) && this.axes.parallel(other, this.axes, rotation))) {
      other = this.olderWithHash[other];
    }
    return other;
  }

  private nextStanding(from: number): number {
    const { skip } = this;
    let at = from;
    while (at < skip.length && skip[at] !== at) {
      if (skip[at] < skip.length) skip[at] = skip[skip[at]];
      at = skip[at];
    }
    return at;
  }

  /**
   * Either the standing rotations or the pivots can settle this, and either list can be far the longer, so both are
   * read in step. A pivot that has been merged away proves nothing when it anticommutes.
   */
  private commutesUpTo(earlier: number, later: number): boolean {
    const { axes, pivots } = this;
    let next = this.pivotsUpTo[earlier];
    for (let other = this.nextStanding(earlier + 1); other < later; other = this.nextStanding(other + 1)) {
      if (next === pivots.length) return true;
      if (axes.anticommutes(other, axes, later)) return false;
      if (next === NONE) continue;
      if (!axes.anticommutes(pivots[next], axes, later)) next++;
      else if (this.stands(pivots[next])) return false;
      else next = NONE;
    }
    return true;
  }
}
