import type { Random } from '../../math/random.js';
import { LONGEST, cosets } from './cosets.js';
import { INSTANT } from './network.js';
import type { Network } from './network.js';
import { MOST_ROTATIONS, PathSearch } from './path-search.js';
import { letterOf, newX, newZ, turn, vectorOf } from './turn.js';

/** The most entanglers that are moved out of one block's way. */
const EVICTIONS = 8;

/** A convex part of a network on two or three wires, which are its slots, and the means to replace it. */
export class Block {
  readonly search: PathSearch;
  entanglers = 0;
  /** Entanglers moved out of the way of all blocks so far. */
  evicted = 0;

  private readonly graph = cosets();
  private width = 0;
  /** For each slot, the legs just outside the block. */
  private readonly entries = new Int32Array(3);
  private readonly exits = new Int32Array(3);
  /** X and Z of each slot, in terms of those at the entries. */
  private readonly frames = new Int32Array(6);
  private readonly exitFrames = new Int32Array(6);
  readonly entanglerLegs = new Int32Array(LONGEST);
  private readonly rotationLegs = new Int32Array(MOST_ROTATIONS);
  /** The coset after each entangler. */
  private readonly trail = new Int32Array(LONGEST + 1);

  constructor(
    private readonly network: Network,
    private readonly random: Random,
  ) {
    this.search = new PathSearch(random);
  }

  /** Grows the block forwards in time from an entangler, to at most so many of them. */
  gather(seed: number, most: number): void {
    const { network, exits, entries, frames, search } = this;
    const { times, previous, firstRotation, firstEntangler } = network;
    this.resetFrames();
    this.entanglers = search.rotations = 0;
    this.width = 2;
    entries[0] = previous[(exits[0] = seed)];
    entries[1] = previous[(exits[1] = seed ^ 1)];
    let open = 0b11;
    let firstClosed = 1;
    let evictions = EVICTIONS;
    while (open !== 0 && this.entanglers < most) {
      let slot = open & 1 ? 0 : open & 2 ? 1 : 2;
      if (open & 2 && times[exits[1]] < times[exits[slot]]) slot = 1;
      if (open & 4 && times[exits[2]] < times[exits[slot]]) slot = 2;
      const leg = exits[slot];
      if (leg < firstRotation) break;
      if (leg < firstEntangler) {
        if (search.rotations === MOST_ROTATIONS) break;
        this.pass(slot);
        this.rotationLegs[search.rotations] = leg;
        search.addRotation(frames[2 * slot + 1]);
        continue;
      }
      const mate = leg ^ 1;
      let other = exits[0] === mate ? 0 : exits[1] === mate ? 1 : this.width === 3 && exits[2] === mate ? 2 : -1;
      if (other < 0 && evictions > 0 && this.evict(slot)) {
        evictions--;
        continue;
      }
      // With every entry earlier than every exit, no path leaves the block and comes back.
      if (other < 0 && this.width === 2 && times[previous[mate]] < firstClosed) {
        entries[2] = previous[(exits[2] = mate)];
        other = this.width++;
        open |= 4;
      }
      if (other < 0) {
        open ^= 1 << slot;
        firstClosed = Math.min(firstClosed, times[leg]);
        if ((open & (open - 1)) === 0 && this.width === 3) break;
        continue;
      }
      this.pass(slot);
      this.pass(other);
      this.entangle(slot, other);
      this.entanglerLegs[this.entanglers++] = leg;
      this.trail[this.entanglers] = this.graph.of(frames);
    }
  }

  /** Replaces the block by a random one of at most so many entanglers, if the search finds one. */
  replace(most: number): boolean {
    const { search, trail, entanglers } = this;
    const length = search.find(trail[entanglers], most, this.width === 2);
    let same = length === entanglers;
    for (let k = 1; same && k < length; k++) same = search.path[k] === trail[length - k];
    return length >= 0 && !same && this.write(length);
  }

  /** Makes way for the block, by postponing an entangler that would lead out of it. */
  private evict(slot: number): boolean {
    const { network, exits, width } = this;
    const { wires, next, previous } = network;
    const leg = exits[slot];
    for (let k = 0; k < width; k++) if (wires[exits[k]] === wires[leg ^ 1]) return false;
    if (width === 2 && this.random.word() < 0) return false;
    const last = previous[leg];
    if (!network.postpone(leg, this.random)) return false;
    exits[slot] = next[last];
    this.evicted++;
    return true;
  }

  private write(length: number): boolean {
    const { network, entries, exits, frames, exitFrames, width, search } = this;
    const { times, turns } = network;
    let time = 0;
    let until = 1;
    for (let slot = 0; slot < width; slot++) {
      time = Math.max(time, times[entries[slot]]);
      until = Math.min(until, times[exits[slot]]);
    }
    const step = (until - time) / (length + search.rotations + 1);
    if (step < INSTANT) return false;

    for (let slot = 0; slot < width; slot++) {
      this.turnBy(slot, turns[exits[slot]]);
      network.join(entries[slot], exits[slot]);
    }
    for (let k = 0; k < 6; k++) exitFrames[k] = frames[k];
    for (let k = 0; k < this.entanglers; k++) network.release(this.entanglerLegs[k]);
    this.entanglers = 0;
    this.resetFrames();
    for (let depth = length; depth >= 0; depth--) {
      const due = (depth > 0 ? search.pending[depth - 1] : (1 << search.rotations) - 1) ^ search.pending[depth];
      for (let rest = due; rest !== 0; rest &= rest - 1) {
        const k = 31 - Math.clz32(rest & -rest);
        const axis = search.axes[k];
        this.append(this.rotationLegs[k], this.has(0, axis) ? 0 : this.has(1, axis) ? 1 : 2, axis, (time += step));
      }
      if (depth > 0) this.appendEntangler(search.path[depth - 1], (time += step));
    }
    for (let slot = 0; slot < width; slot++) {
      turns[exits[slot]] = this.turnTo(slot, exitFrames[2 * slot], exitFrames[2 * slot + 1]);
    }
    return true;
  }

  /** The entangler that leads to a neighbouring coset keeps one Pauli on each of its wires, and all on the third. */
  private appendEntangler(coset: number, time: number): void {
    const { graph, frames } = this;
    const leg = (this.entanglerLegs[this.entanglers++] = this.network.allocate());
    let first = -1;
    for (let slot = 0; slot < this.width; slot++) {
      const x = frames[2 * slot];
      const z = frames[2 * slot + 1];
      const keepsX = graph.holds(coset, x);
      const keepsZ = graph.holds(coset, z);
      if (keepsX && keepsZ) continue;
      this.append(first < 0 ? leg : leg + 1, slot, keepsX ? x : keepsZ ? z : x ^ z, time);
      if (first >= 0) return this.entangle(first, slot);
      first = slot;
    }
  }

  private append(leg: number, slot: number, axis: number, time: number): void {
    const { network, frames } = this;
    const x = frames[2 * slot] === axis ? frames[2 * slot + 1] : frames[2 * slot];
    network.insert(leg, network.previous[this.exits[slot]], this.turnTo(slot, x, axis), time);
    frames[2 * slot] = x;
    frames[2 * slot + 1] = axis;
  }

  private has(slot: number, pauli: number): boolean {
    const x = this.frames[2 * slot];
    const z = this.frames[2 * slot + 1];
    return pauli === z || pauli === x || pauli === (x ^ z);
  }

  private turnTo(slot: number, toX: number, toZ: number): number {
    const x = this.frames[2 * slot];
    const z = this.frames[2 * slot + 1];
    return turn(letterOf(toX, x, z), letterOf(toZ, x, z));
  }

  private turnBy(slot: number, by: number): void {
    const x = this.frames[2 * slot];
    const z = this.frames[2 * slot + 1];
    this.frames[2 * slot] = vectorOf(newX(by), x, z);
    this.frames[2 * slot + 1] = vectorOf(newZ(by), x, z);
  }

  /** Takes the leg at a slot's exit into the block. */
  private pass(slot: number): void {
    const leg = this.exits[slot];
    this.turnBy(slot, this.network.turns[leg]);
    this.exits[slot] = this.network.next[leg];
  }

  private entangle(a: number, b: number): void {
    this.frames[2 * a] ^= this.frames[2 * b + 1];
    this.frames[2 * b] ^= this.frames[2 * a + 1];
  }

  private resetFrames(): void {
    for (let k = 0; k < 6; k++) this.frames[k] = 1 << k;
  }
}
