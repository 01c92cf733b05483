import type { Random } from '../../math/random.js';
import { STRAIGHT, Z, followedBy, newZ } from './turn.js';
import type { Turn } from './turn.js';

export const UNUSED = -1;

/** Times closer than this are left alone, so that rounding never makes two neighbours simultaneous. */
export const INSTANT = 1e-11;

/** Between 0 and 1, and never very near either. */
const fraction = (random: Random): number => ((random.word() >>> 2) + 2 ** 20) / (2 ** 30 + 2 ** 21);

/**
 * A circuit up to signs: `cz` gates and Z rotations on linked wires, with a turn in front of each.
 *
 * Node k has the legs 2k and 2k + 1. The first nodes are the wires, whose legs are their two ends. The rotations follow,
 * with one leg each, and then the entanglers. Times lie between 0 and 1 and grow along every wire.
 */
export class Network {
  readonly next: Int32Array;
  readonly previous: Int32Array;
  readonly wires: Int32Array;
  readonly turns: Int32Array;
  readonly times: Float64Array;
  /** The first leg of a rotation, and of an entangler. */
  readonly firstRotation: number;
  readonly firstEntangler: number;
  /** No leg from here on has been used. */
  end: number;
  entanglers = 0;
  private readonly links: Int32Array;
  /** The first of the freed entanglers, which are chained through `next`. */
  private spare = UNUSED;

  constructor(
    readonly qubits: number,
    readonly rotations: number,
    readonly capacity: number,
  ) {
    const legs = 2 * (qubits + rotations + capacity);
    this.links = new Int32Array(4 * legs);
    const column = (k: number): Int32Array => this.links.subarray(k * legs, (k + 1) * legs);
    [this.next, this.previous, this.wires, this.turns] = [column(0), column(1), column(2), column(3)];
    this.times = new Float64Array(legs);
    this.firstRotation = 2 * qubits;
    this.end = this.firstEntangler = 2 * (qubits + rotations);
    this.wires.fill(UNUSED);
    this.turns.fill(STRAIGHT);
    for (let wire = 0; wire < qubits; wire++) {
      this.join(2 * wire, 2 * wire + 1);
      this.wires[2 * wire] = this.wires[2 * wire + 1] = wire;
      this.times[2 * wire + 1] = 1;
    }
  }

  /** Takes on the state of a network of the same size. */
  assign(other: Network): this {
    this.links.set(other.links);
    this.times.set(other.times);
    [this.end, this.entanglers, this.spare] = [other.end, other.entanglers, other.spare];
    return this;
  }

  copy(): Network {
    return new Network(this.qubits, this.rotations, this.capacity).assign(this);
  }

  /** The first leg of a new entangler, which is on no wire yet. */
  allocate(): number {
    this.entanglers++;
    const leg = this.spare;
    if (leg === UNUSED) return (this.end += 2) - 2;
    this.spare = this.next[leg];
    return leg;
  }

  release(leg: number): void {
    this.entanglers--;
    this.wires[leg] = this.wires[leg ^ 1] = UNUSED;
    this.next[leg & ~1] = this.spare;
    this.spare = leg & ~1;
  }

  join(earlier: number, later: number): void {
    this.next[earlier] = later;
    this.previous[later] = earlier;
  }

  insert(leg: number, after: number, turn: Turn, time: number): void {
    this.join(leg, this.next[after]);
    this.join(after, leg);
    this.wires[leg] = this.wires[after];
    this.turns[leg] = turn;
    this.times[leg] = time;
  }

  /** Takes a leg off its wire, and leaves its turn there. */
  remove(leg: number): void {
    const later = this.next[leg];
    this.turns[later] = followedBy(this.turns[leg], this.turns[later]);
    this.join(this.previous[leg], later);
  }

  /** The first legs of the rotations and entanglers, in order of time. */
  inOrder(): number[] {
    const legs: number[] = [];
    for (let leg = this.firstRotation; leg < this.end; leg += 2) if (this.wires[leg] !== UNUSED) legs.push(leg);
    return legs.sort((a, b) => this.times[a] - this.times[b]);
  }

  /** Moves a rotation or an entangler to a random time, past whatever commutes with it on the way. */
  slide(leg: number, random: Random): void {
    const paired = leg >= this.firstEntangler;
    const from = paired ? Math.max(this.earliest(leg), this.earliest(leg ^ 1)) : this.earliest(leg);
    const to = paired ? Math.min(this.latest(leg), this.latest(leg ^ 1)) : this.latest(leg);
    if (to - from < 1000 * INSTANT) return;
    const time = from + (to - from) * fraction(random);
    this.moveTo(leg, time);
    if (paired) this.moveTo(leg ^ 1, time);
  }

  /** Moves an entangler nearly as late as it can go, if that takes this leg past the next one on its wire. */
  postpone(leg: number, random: Random): boolean {
    const later = this.next[leg];
    if (later < this.firstRotation || newZ(this.turns[later]) !== Z) return false;
    const to = Math.min(this.latest(leg), this.latest(leg ^ 1));
    const room = to - this.times[later];
    if (room < 1000 * INSTANT) return false;
    const time = to - (room / 4) * fraction(random);
    this.moveTo(leg, time);
    this.moveTo(leg ^ 1, time);
    return true;
  }

  private earliest(leg: number): number {
    const { previous, turns, firstRotation } = this;
    while (newZ(turns[leg]) === Z && previous[leg] >= firstRotation) leg = previous[leg];
    return this.times[previous[leg]];
  }

  private latest(leg: number): number {
    const { next, turns, firstRotation } = this;
    do leg = next[leg];
    while (leg >= firstRotation && newZ(turns[leg]) === Z);
    return this.times[leg];
  }

  private moveTo(leg: number, time: number): void {
    const { next, previous, times, turns } = this;
    let after = previous[leg];
    let before = next[leg];
    if (times[before] < time) {
      while (times[next[before]] < time) before = next[before];
      this.remove(leg);
      this.insert(leg, before, STRAIGHT, time);
    } else if (times[after] > time) {
      while (times[previous[after]] > time) after = previous[after];
      this.remove(leg);
      this.insert(leg, previous[after], turns[after], time);
      turns[after] = STRAIGHT;
    } else times[leg] = time;
  }
}
