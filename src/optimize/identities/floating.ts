import type { Random } from '../../math/random.js';
import type { Loaded } from './loaded.js';
import { CX, CZ, PHASE, X, hasTwoWires, negated } from './word.js';

const NONE = -1;

/**
 * Finds the places that hold the same parity, where a phase gate may stand just as well (Nam et al., arXiv 1710.07345).
 * Every h and wall starts a new variable. A parity is known by the XOR of 64 random bits for each of its variables.
 */
export class Floating {
  /** For each parity, its one phase gate or -1, and a place drawn from all that hold it. A place is 2·port + negated. */
  readonly gate: Int32Array;
  readonly place: Int32Array;
  readonly gateNegated: Uint8Array;
  parities = 0;

  private readonly places: Int32Array;
  private readonly low: Int32Array;
  private readonly high: Int32Array;
  private readonly buckets: Int32Array;
  /** For each wire, 2·parity + negated. */
  private readonly held: Int32Array;

  constructor(
    private readonly loaded: Loaded,
    private readonly random: Random,
  ) {
    const { next, wires } = loaded.netlist;
    this.gate = new Int32Array(next.length);
    this.place = new Int32Array(next.length);
    this.gateNegated = new Uint8Array(next.length);
    this.places = new Int32Array(next.length);
    this.low = new Int32Array(next.length);
    this.high = new Int32Array(next.length);
    this.buckets = new Int32Array(2 << (32 - Math.clz32(next.length / 2)));
    this.held = new Int32Array(wires);
  }

  /** Merges the phase gates on each parity of a freshly sorted netlist, and draws the places. */
  gather(): void {
    const { kind, wire, order, size, wires } = this.loaded.netlist;
    const { held, low, high } = this;
    this.buckets.fill(NONE);
    this.parities = 0;
    for (let start = 0; start < wires; start++) this.renew(2 * start);
    for (let k = 0; k < size; k++) {
      const node = order[k];
      const port = 2 * node;
      const first = held[wire[port]];
      if (kind[node] === PHASE) this.merge(node, first >> 1, first & 1);
      else if (kind[node] === X) this.hold(port, first ^ 1);
      else if (kind[node] === CX) {
        const second = held[wire[port + 1]];
        const sum = this.parityOf(low[first >> 1] ^ low[second >> 1], high[first >> 1] ^ high[second >> 1]);
        this.hold(port, first);
        this.hold(port + 1, 2 * sum + ((first ^ second) & 1));
      } else if (kind[node] === CZ) {
        this.hold(port, first);
        this.hold(port + 1, held[wire[port + 1]]);
      } else {
        this.renew(port);
        if (hasTwoWires(kind[node])) this.renew(port + 1);
      }
    }
  }

  private merge(node: number, parity: number, isNegated: number): void {
    const { netlist } = this.loaded;
    const { turn } = netlist;
    const home = this.gate[parity];
    if (home === NONE) {
      this.gate[parity] = node;
      this.gateNegated[parity] = isNegated;
    } else {
      const opposed = isNegated !== this.gateNegated[parity];
      if (opposed) netlist.phase = (netlist.phase + 2 * turn[node]) & 15;
      turn[home] = this.loaded.sum(turn[home], opposed ? negated(turn[node]) : turn[node]);
      netlist.remove(node);
    }
    if (turn[this.gate[parity]] !== 0) return;
    netlist.remove(this.gate[parity]);
    this.gate[parity] = NONE;
  }

  private renew(port: number): void {
    this.hold(port, 2 * this.parityOf(this.random.word(), this.random.word()));
  }

  private hold(port: number, value: number): void {
    const parity = value >> 1;
    this.held[this.loaded.netlist.wire[port]] = value;
    const seen = ++this.places[parity];
    if (seen === 1 || (this.random.word() >>> 2) % seen === 0) this.place[parity] = 2 * port + (value & 1);
  }

  private parityOf(low: number, high: number): number {
    const { buckets } = this;
    let at = low & (buckets.length - 1);
    for (; buckets[at] !== NONE; at = (at + 1) & (buckets.length - 1)) {
      if (this.low[buckets[at]] === low && this.high[buckets[at]] === high) return buckets[at];
    }
    const parity = (buckets[at] = this.parities++);
    this.low[parity] = low;
    this.high[parity] = high;
    this.gate[parity] = NONE;
    this.places[parity] = 0;
    return parity;
  }
}
