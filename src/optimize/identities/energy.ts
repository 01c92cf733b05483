import type { Netlist } from './netlist.js';
import type { Window } from './window.js';
import { CX, CZ, PHASE, WALL, hasTwoWires, isCliffordTurn, isOneQubit } from './word.js';
import type { Word } from './word.js';

/** What the annealer takes a circuit to cost. A gate is about 1. */
export interface Prices {
  /** By kind. A cz at Infinity is never used. */
  readonly gates: readonly number[];
  /** A phase gate by its octant, and last with any other angle. */
  readonly phases: readonly number[];
  /** A run of one-qubit gates, where that will be packed into one gate. Otherwise 0. */
  readonly run: number;
  /** A layer of depth. */
  readonly layer: number;
  /** Whether only non-Clifford rotations take a layer. */
  readonly tLayers: boolean;
}

/**
 * Depth is flat almost everywhere, so moves are judged by log(Σ e^(sharpness·length)) / sharpness over all paths,
 * which also rewards shortening one of several longest paths.
 */
const SHARPNESS = { gates: 2, rotations: 12 } as const;

const logSum = (a: number, b: number): number => Math.max(a, b) + Math.log(1 + Math.exp(-Math.abs(a - b)));

export class Energy {
  /** The share of a layer's price that moves pay for now. */
  pressure = 1;
  /** For each node, the log of that sum over the paths up to and with it, and over those after it. */
  private readonly head: Float64Array;
  private readonly tail: Float64Array;
  private all = 0;
  private readonly levels: Int32Array;
  private readonly reach = new Float64Array(3);
  private readonly entry = new Float64Array(3);
  private readonly exit = new Float64Array(3);
  /** The share of all paths that went through the last word weighed. */
  private share = 0;
  private readonly sharpness: number;
  private readonly stretch: number;

  constructor(
    private readonly netlist: Netlist,
    private readonly prices: Prices,
  ) {
    this.head = new Float64Array(netlist.kind.length);
    this.tail = new Float64Array(netlist.kind.length);
    this.sharpness = prices.tLayers ? SHARPNESS.rotations : SHARPNESS.gates;
    this.stretch = Math.exp(this.sharpness);
    this.levels = new Int32Array(netlist.wires);
  }

  /** The price of a freshly sorted netlist, with its true depth. Until the next call, paths are only updated locally. */
  survey(): number {
    const { kind, turn, order, size, wire } = this.netlist;
    const { run, layer } = this.prices;
    const levels = this.levels.fill(0);
    let total = 0;
    let depth = 0;
    for (let k = 0; k < size; k++) {
      const node = order[k];
      if (kind[node] <= CZ) total += this.priceOf(kind[node], turn[node]) + (this.opensRun(node) ? run : 0);
      if (layer === 0) continue;
      const layers = this.layersOf(node);
      const first = wire[2 * node];
      const second = hasTwoWires(kind[node]) ? wire[2 * node + 1] : first;
      depth = Math.max(depth, (levels[first] = levels[second] = Math.max(levels[first], levels[second]) + layers));
      this.measureHead(node);
    }
    if (layer === 0) return total;
    for (let k = size - 1; k >= 0; k--) this.measureTail(order[k]);
    this.all = 0;
    for (let start = 0; start < this.netlist.wires; start++) this.all = logSum(this.all, this.pathsFrom(2 * start));
    // Depth comes first, and gates only break ties.
    return depth + total / 2 ** 24;
  }

  /** What putting `fresh` in the window would add. */
  change(window: Window, fresh: Word): number {
    const { layer } = this.prices;
    if (layer === 0) return this.weigh(window, fresh) - this.weigh(window, window.word);
    const base = this.head[window.before[0] >> 1];
    for (let place = 0; place < window.width; place++) {
      this.entry[place] = Math.exp(Math.min(this.head[window.before[place] >> 1] - base, 300));
      this.exit[place] = Math.exp(Math.min(this.tail[window.after[place] >> 1] + base - this.all, 300));
    }
    const old = this.weigh(window, window.word);
    const lost = this.share;
    const price = this.weigh(window, fresh) - old;
    const ratio = lost < 1 ? 1 - lost + this.share : this.share / lost;
    return price + (this.pressure * layer * Math.log(ratio)) / this.sharpness;
  }

  /** Measures the paths through the gates that have just replaced a window. */
  settle({ nodes, after, width }: Window, { start, end }: Word): void {
    if (this.prices.layer === 0) return;
    for (let k = start; k < end; k++) this.measureHead(nodes[k]);
    for (let k = end - 1; k >= start; k--) this.measureTail(nodes[k]);
    for (let place = 0; place < width; place++) this.measureHead(after[place] >> 1);
  }

  private priceOf(kind: number, turn: number): number {
    return kind === PHASE ? this.prices.phases[turn >> 3 === 0 ? turn : 8] : this.prices.gates[kind];
  }

  private weigh({ before, after, width }: Window, { kind, first, second, turn, start, end }: Word): number {
    const { run, layer } = this.prices;
    let total = 0;
    for (let k = start; k < end; k++) total += this.priceOf(kind[k], turn[k]);
    if (run === 0 && layer === 0) return total;

    const { reach, stretch } = this;
    const { tLayers } = this.prices;
    const step = tLayers ? 1 : stretch;
    const kinds = this.netlist.kind;
    let inRun = 0;
    for (let place = 0; place < width; place++) {
      reach[place] = this.entry[place];
      if (run > 0 && isOneQubit(kinds[before[place] >> 1])) inRun |= 1 << place;
    }
    for (let k = start; k < end; k++) {
      const place = first[k];
      if (tLayers && !isCliffordTurn(turn[k])) reach[place] *= stretch;
      if (kind[k] >= CX) {
        reach[place] = reach[second[k]] = (reach[place] + reach[second[k]]) * step;
        inRun &= ~((1 << place) | (1 << second[k]));
      } else if (((inRun >> place) & 1) === 0) {
        reach[place] *= step;
        total += run;
        if (run > 0) inRun |= 1 << place;
      }
    }
    this.share = 0;
    for (let place = 0; place < width; place++) {
      const node = after[place] >> 1;
      const opens = 1 - ((inRun >> place) & 1);
      if (isOneQubit(kinds[node])) total += opens * run;
      const layers = isOneQubit(kinds[node]) && !tLayers ? opens : this.layersOf(node);
      this.share += reach[place] * (layers === 1 ? stretch : 1) * this.exit[place];
    }
    return total;
  }

  private opensRun(node: number): boolean {
    const { kind, previous } = this.netlist;
    return isOneQubit(kind[node]) && !isOneQubit(kind[previous[2 * node] >> 1]);
  }

  private layersOf(node: number): number {
    const { kind, turn } = this.netlist;
    if (this.prices.tLayers) return kind[node] === PHASE && !isCliffordTurn(turn[node]) ? 1 : 0;
    if (isOneQubit(kind[node])) return this.prices.run === 0 || this.opensRun(node) ? 1 : 0;
    return kind[node] <= CZ ? 1 : kind[node] === WALL ? turn[node] & 1 : 0;
  }

  private measureHead(node: number): void {
    const { previous, kind } = this.netlist;
    const first = this.head[previous[2 * node] >> 1];
    const both = hasTwoWires(kind[node]) ? logSum(first, this.head[previous[2 * node + 1] >> 1]) : first;
    this.head[node] = both + this.sharpness * this.layersOf(node);
  }

  private pathsFrom(port: number): number {
    const node = this.netlist.next[port] >> 1;
    return this.tail[node] + this.sharpness * this.layersOf(node);
  }

  private measureTail(node: number): void {
    const first = this.pathsFrom(2 * node);
    this.tail[node] = hasTwoWires(this.netlist.kind[node]) ? logSum(first, this.pathsFrom(2 * node + 1)) : first;
  }
}
