import type { PauliRows } from '../../pauli/pauli-rows.js';
import { I, KINDS, X, Z, axisOnA, axisOnB, moved } from './moves.js';
import type { Move } from './moves.js';

const lowest = (word: number): number => 31 - Math.clz32(word & -word);

/** By 16·kind + 4·(letter on a) + (letter on b): how a move changes the number of letters. */
const GROWTH = Int8Array.from({ length: 16 * KINDS }, (_, index) => {
  const count = (letters: number[]): number => letters.filter((letter) => letter !== I).length;
  const letters = [(index >> 2) & 3, index & 3];
  return count(moved(index >> 4, letters[0], letters[1])) - count(letters);
});

/** The axes of a sequence of rotations with one bit for each rotation, and which rotations have to wait for which. */
export class RotationOrder {
  readonly words: number;
  /** For each wire the x bits, then the z bits. */
  readonly planes: Int32Array;
  readonly weights: Int32Array;
  /** For each rotation, all that must come after it, directly or through others. */
  readonly followers: (Int32Array | undefined)[] = [];
  readonly waits: Int32Array;

  constructor(readonly axes: PauliRows) {
    const count = axes.length;
    const words = (this.words = Math.ceil(count / 32));
    const planes = (this.planes = new Int32Array(2 * words * axes.qubits));
    this.weights = new Int32Array(count);
    this.waits = new Int32Array(count);
    this.followers.length = count;
    const clashing = new Int32Array(words);
    for (let rotation = count - 1; rotation >= 0; rotation--) {
      clashing.fill(0);
      for (const wire of axes.support(rotation)) {
        const [x, z, at] = [-axes.x(rotation, wire), -axes.z(rotation, wire), 2 * words * wire];
        for (let k = rotation >> 5; k < words; k++) clashing[k] ^= (planes[at + k] & z) ^ (planes[at + words + k] & x);
        this.weights[rotation]++;
      }
      for (const wire of axes.support(rotation)) {
        planes[2 * words * wire + (rotation >> 5)] |= axes.x(rotation, wire) << rotation;
        planes[2 * words * wire + words + (rotation >> 5)] |= axes.z(rotation, wire) << rotation;
      }
      if (clashing.some((word) => word !== 0)) this.followers[rotation] = this.closure(clashing);
    }
  }

  private closure(direct: Int32Array): Int32Array {
    const { words, waits } = this;
    const all = new Int32Array(words);
    for (let k = 0; k < words; k++) {
      for (let fresh = direct[k] & ~all[k]; fresh !== 0; fresh = direct[k] & ~all[k]) {
        const theirs = this.followers[32 * k + lowest(fresh)];
        all[k] |= fresh & -fresh;
        if (theirs) for (let j = k; j < words; j++) all[j] |= theirs[j];
      }
      for (let rest = all[k]; rest !== 0; rest &= rest - 1) waits[32 * k + lowest(rest)]++;
    }
    return all;
  }
}

/** How much a rotation counts, by how many it waits for, and what one more letter costs, by how many it has. */
export interface Outlook {
  readonly urgency: Float64Array;
  readonly nextLetter: Float64Array;
}

/** The rotations that are still to be done, as they look after the moves so far. One is done once it is ready and on one wire. */
export class PendingRotations {
  /** Those that wait for no other. */
  readonly ready: number[] = [];
  readonly weights: Int32Array;
  /** Words and rotations visited. */
  steps = 0;
  done = 0;
  private readonly planes: Int32Array;
  private readonly waits: Int32Array;
  /** Those that wait for few enough to count. */
  private readonly inView: Int32Array;
  private readonly sums = new Float64Array(16);

  constructor(
    private readonly order: RotationOrder,
    private readonly outlook: Outlook,
    private readonly onDone?: (rotation: number, pending: PendingRotations) => void,
  ) {
    this.planes = order.planes.slice();
    this.weights = order.weights.slice();
    this.waits = order.waits.slice();
    this.inView = new Int32Array(order.words);
    for (let rotation = 0; rotation < this.waits.length; rotation++) this.admit(rotation);
    this.settle();
  }

  letter(rotation: number, wire: number): number {
    const at = 2 * this.order.words * wire + (rotation >> 5);
    return ((this.planes[at] >>> rotation) & 1) | (((this.planes[at + this.order.words] >>> rotation) & 1) << 1);
  }

  support(rotation: number): number[] {
    const wires: number[] = [];
    let wire = 0;
    for (; wires.length < this.weights[rotation]; wire++) if (this.letter(rotation, wire) !== I) wires.push(wire);
    this.steps += wire;
    return wires;
  }

  apply({ a, b, kind }: Move): void {
    const { planes, weights } = this;
    const { words } = this.order;
    const xOfA = -(axisOnA(kind) & X);
    const zOfA = -((axisOnA(kind) & Z) >> 1);
    const xOfB = -(axisOnB(kind) & X);
    const zOfB = -((axisOnB(kind) & Z) >> 1);
    for (let k = 0, p = 2 * words * a, q = 2 * words * b; k < words; k++, p++, q++) {
      const onA = planes[p] | planes[p + words];
      const onB = planes[q] | planes[q + words];
      const clashA = (planes[p] & zOfA) ^ (planes[p + words] & xOfA);
      const clashB = (planes[q] & zOfB) ^ (planes[q + words] & xOfB);
      const nowA = (planes[p] ^= clashB & xOfA) | (planes[p + words] ^= clashB & zOfA);
      const nowB = (planes[q] ^= clashA & xOfB) | (planes[q + words] ^= clashA & zOfB);
      for (let rest = (onA ^ nowA) | (onB ^ nowB); rest !== 0; rest &= rest - 1, this.steps++) {
        const bit = lowest(rest);
        weights[32 * k + bit] += 2 * (((nowA & nowB) >>> bit) & 1) - 1;
      }
    }
    this.steps += 3 * words;
    this.settle();
  }

  /** Adds the cost of each kind of move on two wires to `scores`. Returns the kinds that shorten a ready rotation of this weight. */
  score(a: number, b: number, weight: number, scores: Float64Array): number {
    const { planes, weights, waits, inView, sums } = this;
    const { urgency, nextLetter } = this.outlook;
    const { words } = this.order;
    let [wanted, visited] = [0, 0];
    for (let letters = 0; letters < 16; letters++) sums[letters] = 0;
    for (let k = 0, p = 2 * words * a, q = 2 * words * b; k < words; k++, p++, q++) {
      const xa = planes[p];
      const za = planes[p + words];
      const xb = planes[q];
      const zb = planes[q + words];
      const onBoth = (xa | za) & (xb | zb);
      for (let rest = (xa | za | xb | zb) & inView[k]; rest !== 0; rest &= rest - 1, visited++) {
        const bit = lowest(rest);
        const rotation = 32 * k + bit;
        const letters =
          (((za >>> bit) & 1) << 3) | (((xa >>> bit) & 1) << 2) | (((zb >>> bit) & 1) << 1) | ((xb >>> bit) & 1);
        sums[letters] += urgency[waits[rotation]] * nextLetter[weights[rotation] - ((onBoth >>> bit) & 1)];
        if (waits[rotation] === 0 && weights[rotation] === weight) wanted |= 1 << letters;
      }
    }
    let kinds = 0;
    for (let letters = 1; letters < 16; letters++) {
      if (sums[letters] === 0) continue;
      for (let kind = 0; kind < KINDS; kind++) {
        const growth = GROWTH[16 * kind + letters];
        scores[kind] += growth * sums[letters];
        if (growth < 0) kinds |= ((wanted >> letters) & 1) << kind;
      }
    }
    this.steps += 2 * visited + words + 40;
    return kinds;
  }

  private admit(rotation: number): void {
    if (this.waits[rotation] < this.outlook.urgency.length) this.inView[rotation >> 5] |= 1 << rotation;
    if (this.waits[rotation] === 0) this.ready.push(rotation);
  }

  private settle(): void {
    const { ready, weights, waits } = this;
    const horizon = this.outlook.urgency.length;
    let kept = 0;
    for (let place = 0; place < ready.length; place++) {
      const rotation = ready[place];
      if (weights[rotation] > 1) {
        ready[kept++] = rotation;
        continue;
      }
      this.inView[rotation >> 5] &= ~(1 << rotation);
      this.done++;
      this.onDone?.(rotation, this);
      const followers = this.order.followers[rotation];
      for (let k = rotation >> 5; followers && k < followers.length; k++) {
        for (let rest = followers[k]; rest !== 0; rest &= rest - 1, this.steps++) {
          const follower = 32 * k + lowest(rest);
          if (--waits[follower] < horizon) this.admit(follower);
        }
      }
    }
    this.steps += ready.length;
    ready.length = kept;
  }
}
