import type { Random } from '../../math/random.js';
import type { PauliRows } from '../../pauli/pauli-rows.js';
import { INSTANT, UNUSED } from './network.js';
import type { Network } from './network.js';
import { PHASE, X, Y, Z, facing, followedBy, newX, newZ, vectorOf } from './turn.js';

const NONE = -1;

/** In place of a letter: the axis is the product of an entangler's two. */
const ACROSS = 0;

/** For each rotation, the nearest earlier and later ones that anticommute with it: those that imply all the rest. */
function precedence(axes: PauliRows): { before: number[][]; after: number[][] } {
  const words = Math.ceil(axes.length / 32);
  const ancestors = new Int32Array(words * axes.length);
  const [before, after] = [0, 1].map(() => Array.from({ length: axes.length }, (): number[] => []));
  for (let late = 0; late < axes.length; late++) {
    for (let early = late - 1; early >= 0; early--) {
      if ((ancestors[words * late + (early >> 5)] >>> early) & 1 || !axes.anticommutes(late, axes, early)) continue;
      before[late].push(early);
      after[early].push(late);
      for (let k = early >> 5; k >= 0; k--) ancestors[words * late + k] |= ancestors[words * early + k];
    }
  }
  return { before, after };
}

/**
 * Moves rotations to other places where a wire holds their axis, however far away, unless one that anticommutes stands
 * between. Axes are seen from the start of the circuit, where no move changes them, through a linear hash of 64 bits.
 */
export class Relocation {
  /** Legs and neighbours looked at so far. */
  steps = 0;

  private readonly before: number[][];
  private readonly after: number[][];
  /** For each wire, the low words of the hashes of X and Z, then the high words. */
  private readonly startFrames: Int32Array;
  private readonly frames: Int32Array;
  private readonly hashes: Int32Array;
  private readonly buckets: Int32Array;
  private readonly chain: Int32Array;
  private readonly cursors: Int32Array;
  /** The times that each rotation has had in this round. Others keep clear of all of them. */
  private readonly earliest: Float64Array;
  private readonly latest: Float64Array;
  /** Triples of a rotation, a leg, and the letter that is the rotation's axis after that leg. */
  private readonly offers: number[] = [];
  private readonly lastOffers: Int32Array;
  /** The links at the start of the round. A gap that has changed since may hide a quarter turn, so it takes nothing. */
  private readonly surveyed: Int32Array;

  constructor(
    private readonly network: Network,
    axes: PauliRows,
    private readonly random: Random,
  ) {
    const { qubits, rotations } = network;
    ({ before: this.before, after: this.after } = precedence(axes));
    this.startFrames = Int32Array.from({ length: 4 * qubits }, () => random.word());
    this.frames = new Int32Array(4 * qubits);
    this.surveyed = network.next.slice();
    this.cursors = new Int32Array(qubits);
    this.hashes = new Int32Array(2 * rotations);
    this.buckets = new Int32Array(8 << (32 - Math.clz32(rotations))).fill(NONE);
    [this.chain, this.lastOffers] = [new Int32Array(rotations), new Int32Array(rotations)];
    [this.earliest, this.latest] = [new Float64Array(rotations), new Float64Array(rotations)];
    for (let rotation = 0; rotation < rotations; rotation++) {
      for (const wire of axes.support(rotation)) {
        const letter = X * axes.x(rotation, wire) + Z * axes.z(rotation, wire);
        const [xLow, zLow, xHigh, zHigh] = this.startFrames.subarray(4 * wire);
        this.hashes[2 * rotation] ^= vectorOf(letter, xLow, zLow);
        this.hashes[2 * rotation + 1] ^= vectorOf(letter, xHigh, zHigh);
      }
      const bucket = this.hashes[2 * rotation] & (this.buckets.length - 1);
      this.chain[rotation] = this.buckets[bucket];
      this.buckets[bucket] = rotation;
    }
  }

  /** One round, in which each rotation moves at most once. */
  run(): void {
    const { offers, random } = this;
    this.survey();
    const count = offers.length / 3;
    for (let k = 0, start = random.below(count); k < count; k++) {
      const at = 3 * ((start + k) % count);
      if (offers[at] === NONE) continue;
      if (offers[at + 2] === ACROSS || random.word() < 0) this.accept(offers[at], offers[at + 1], offers[at + 2]);
    }
  }

  /** Walks the whole network, each wire until it has to wait for another. */
  private survey(): void {
    const { network, frames, cursors, offers, lastOffers } = this;
    const { next, wires, times, firstRotation, firstEntangler } = network;
    frames.set(this.startFrames);
    this.surveyed.set(next);
    offers.length = 0;
    lastOffers.fill(NONE);
    cursors.fill(NONE);
    const ready: number[] = [];
    for (let wire = 0; wire < network.qubits; wire++) {
      for (let letter = X; letter <= Y; letter++) this.offerLetter(2 * wire, letter);
      ready.push(next[2 * wire]);
    }
    for (let leg = ready.pop(); leg !== undefined; leg = ready.pop()) {
      for (; leg >= firstRotation; leg = next[leg]) {
        const wire = wires[leg];
        this.turnInto(leg);
        if (leg < firstEntangler) {
          const rotation = (leg - firstRotation) >> 1;
          this.earliest[rotation] = this.latest[rotation] = times[leg];
          // The latest offer was of the place where it already is.
          offers[lastOffers[rotation]] = NONE;
          continue;
        }
        cursors[wire] = leg;
        if (cursors[wires[leg ^ 1]] !== (leg ^ 1)) break;
        this.entangle(leg);
        ready.push(next[leg ^ 1]);
      }
    }
    this.steps += 2 * network.entanglers + network.rotations + network.qubits;
  }

  private turnInto(leg: number): void {
    const { frames } = this;
    const by = this.network.turns[leg];
    for (let at = 4 * this.network.wires[leg], end = at + 4; at < end; at += 2) {
      const x = frames[at];
      frames[at] = vectorOf(newX(by), x, frames[at + 1]);
      frames[at + 1] = vectorOf(newZ(by), x, frames[at + 1]);
    }
  }

  private entangle(leg: number): void {
    const { frames } = this;
    const a = 4 * this.network.wires[leg];
    const b = 4 * this.network.wires[leg ^ 1];
    for (let word = 0; word < 4; word += 2) {
      frames[a + word] ^= frames[b + word + 1];
      frames[b + word] ^= frames[a + word + 1];
    }
    this.offer(frames[a + 1] ^ frames[b + 1], frames[a + 3] ^ frames[b + 3], leg, ACROSS);
    for (let k = 0; k < 4; k++) this.offerLetter(leg ^ (k & 1), k & 2 ? X : Y);
  }

  private offerLetter(leg: number, letter: number): void {
    const { frames } = this;
    const at = 4 * this.network.wires[leg];
    const low = vectorOf(letter, frames[at], frames[at + 1]);
    this.offer(low, vectorOf(letter, frames[at + 2], frames[at + 3]), leg, letter);
  }

  private offer(low: number, high: number, leg: number, letter: number): void {
    const { hashes, buckets, offers } = this;
    for (let rotation = buckets[low & (buckets.length - 1)]; rotation !== NONE; rotation = this.chain[rotation]) {
      if (hashes[2 * rotation] !== low || hashes[2 * rotation + 1] !== high) continue;
      if (letter !== ACROSS) this.lastOffers[rotation] = offers.length;
      offers.push(rotation, leg, letter);
      this.steps++;
    }
  }

  private accept(rotation: number, place: number, letter: number): void {
    const { network, earliest, latest } = this;
    const { times, turns, next } = network;
    const leg = network.firstRotation + 2 * rotation;
    if (earliest[rotation] !== latest[rotation] || network.wires[place] === UNUSED) return;
    if (next[place] !== this.surveyed[place] || next[place] === leg) return;
    const time = letter === ACROSS ? times[place] : (times[place] + times[next[place]]) / 2;
    if (letter !== ACROSS && time - times[place] < INSTANT) return;
    const forwards = time > times[leg];
    for (const other of forwards ? this.after[rotation] : this.before[rotation]) {
      if (forwards ? earliest[other] <= time : latest[other] >= time) return;
    }
    (forwards ? latest : earliest)[rotation] = time;

    if (letter === ACROSS) {
      // A cz is a quarter turn about each of its two axes and one about their product, which joins the rotation.
      for (const each of [leg, place, place ^ 1]) turns[each] = followedBy(turns[each], PHASE);
      network.remove(place);
      network.remove(place ^ 1);
      return network.release(place);
    }
    // It may leave a quarter turn behind, and take the opposite one along.
    const splits = this.random.word() < 0;
    if (splits) turns[leg] = followedBy(turns[leg], PHASE);
    network.remove(leg);
    turns[next[place]] = followedBy(facing(letter), turns[next[place]]);
    network.insert(leg, place, splits ? followedBy(facing(letter), PHASE) : facing(letter), time);
  }
}
