/**
 * Pauli rotations in few layers. Those of a layer commute and are independent, so one Clifford puts each on a wire of
 * its own. This is matroid partitioning (Amy, Maslov and Mosca, arXiv 1303.2042), kept to the order of rotations that anticommute.
 */
import type { Allowance } from '../../math/allowance.js';
import { seeded } from '../../math/random.js';
import type { PauliRows } from '../../pauli/pauli-rows.js';

/** Independent axes, and an echelon form in which the low bits of a row say which members add up to it. */
class Layer {
  members: number[] = [];
  private rows: { pivot: bigint; row: bigint }[] = [];
  private readonly shift: bigint;

  constructor(
    private readonly vectors: readonly bigint[],
    qubits: number,
  ) {
    this.shift = BigInt(qubits);
  }

  /** The members that the rotation's axis is a product of, if it is one. It can take the place of any of them. */
  dependenceOf(rotation: number): number[] | undefined {
    const rest = this.reduced(rotation);
    return rest >> this.shift === 0n ? this.members.filter((_, k) => (rest >> BigInt(k)) & 1n) : undefined;
  }

  add(rotation: number): void {
    const rest = this.reduced(rotation);
    const axis = rest >> this.shift;
    this.rows.push({ pivot: (axis & -axis) << this.shift, row: rest | (1n << BigInt(this.members.length)) });
    this.members.push(rotation);
  }

  refill(members: readonly number[]): void {
    [this.members, this.rows] = [[], []];
    for (const member of members) this.add(member);
  }

  private reduced(rotation: number): bigint {
    let rest = this.vectors[rotation] << this.shift;
    for (const { pivot, row } of this.rows) if (rest & pivot) rest ^= row;
    return rest;
  }
}

/** For each rotation, those that must come before it and after it. */
interface Order {
  readonly earlier: readonly number[][];
  readonly later: readonly number[][];
}

/** The most rotations that one search for a chain of exchanges looks at. */
const REACH = 60;

class Partition {
  readonly layers: Layer[] = [];
  readonly layerOf: Int32Array;
  spent = 0;

  constructor(
    private readonly axes: PauliRows,
    private readonly vectors: readonly bigint[],
    private readonly order: Order,
  ) {
    this.layerOf = new Int32Array(axes.length).fill(-1);
  }

  /** Puts a rotation in the first layer with room for it, unless exchanges make room before that. */
  place(rotation: number): void {
    const lowest = this.lowestFor(rotation);
    let open = lowest;
    while (open < this.layers.length && this.dependence(open, rotation)) open++;
    if (open > lowest && this.exchange(rotation, open)) return;
    (this.layers[open] ??= new Layer(this.vectors, this.axes.qubits)).add(rotation);
    this.layerOf[rotation] = open;
  }

  private dependence(layer: number, rotation: number): number[] | undefined {
    this.spent += 1 + this.layers[layer].members.length / 5;
    return this.layers[layer].dependenceOf(rotation);
  }

  private lowestFor(rotation: number): number {
    const earlier = this.order.earlier[rotation];
    this.spent += 1 + earlier.length / 100;
    return earlier.reduce((lowest, other) => Math.max(lowest, this.layerOf[other] + 1), 0);
  }

  /** Edmonds' search for a shortest chain, in which each rotation takes the place of the next and the last finds room. */
  private exchange(start: number, limit: number): boolean {
    const { layerOf } = this;
    const chains = new Map([[start, [start]]]);
    let looked = 0;
    for (const [rotation, chain] of chains) {
      if (looked++ === REACH) break;
      // Their ranges were found with the others standing still.
      if (chain.some((other) => this.axes.anticommutes(other, this.axes, rotation))) continue;
      const placed = this.order.later[rotation].filter((other) => layerOf[other] >= 0);
      const end = placed.reduce((first, other) => Math.min(first, layerOf[other]), limit);
      for (let layer = this.lowestFor(rotation); layer < end; layer++) {
        if (layer === layerOf[rotation]) continue;
        const rivals = this.dependence(layer, rotation);
        if (!rivals) return this.shift(chain, layer);
        for (const rival of rivals) if (!chains.has(rival)) chains.set(rival, [...chain, rival]);
      }
    }
    return false;
  }

  /** With chains left out, one may not be a shortest, and only those are sure to keep every layer independent. */
  private shift(chain: readonly number[], last: number): boolean {
    const homes = [...chain.slice(1).map((rotation) => this.layerOf[rotation]), last];
    const rebuilt = new Map<number, Layer>();
    for (const home of new Set(homes)) {
      const layer = new Layer(this.vectors, this.axes.qubits);
      layer.refill(this.layers[home].members.filter((member) => !chain.includes(member)));
      this.spent += layer.members.length ** 2 / 10;
      for (const rotation of chain.filter((_, k) => homes[k] === home)) {
        if (layer.dependenceOf(rotation)) return false;
        layer.add(rotation);
      }
      rebuilt.set(home, layer);
    }
    for (const [home, layer] of rebuilt) this.layers[home] = layer;
    chain.forEach((rotation, k) => (this.layerOf[rotation] = homes[k]));
    return true;
  }
}

function orderOf(axes: PauliRows): Order {
  const [earlier, later] = [0, 1].map(() => Array.from({ length: axes.length }, (): number[] => []));
  for (let second = 0; second < axes.length; second++) {
    for (let first = 0; first < second; first++) {
      if (!axes.anticommutes(first, axes, second)) continue;
      earlier[second].push(first);
      later[first].push(second);
    }
  }
  return { earlier, later };
}

function vectorOf({ bits, words }: PauliRows, row: number): bigint {
  const own = bits.subarray(2 * words * row, 2 * words * (row + 1));
  return own.reduce((vector, word) => (vector << 32n) | BigInt(word >>> 0), 0n);
}

/** Rounds without a gain after which the rest of an allowance is left unspent. */
const PATIENCE = 40;

/**
 * The rows in layers, in order of time. No axis may be the identity. Rounds go forwards and backwards in turn, and each
 * places first what the one before placed last, which is what had the least room to move.
 */
export function layersOf(axes: PauliRows, { seed, work, expired }: Allowance): number[][] {
  const random = seeded(seed);
  const rotations = [...Array(axes.length).keys()];
  const vectors = rotations.map((row) => vectorOf(axes, row));
  const forwards = orderOf(axes);
  const orders = [{ earlier: forwards.later, later: forwards.earlier }, forwards];
  let best = rotations.map((rotation) => [rotation]);
  let urgency: readonly number[] = rotations;
  for (let round = 0, gained = 0, spent = 0; round < 2 || (spent < work && round < gained + PATIENCE); round++) {
    const partition = new Partition(axes, vectors, orders[round & 1]);
    const keys = urgency.map((level) => level + random.float());
    for (const rotation of rotations.toSorted((a, b) => keys[b] - keys[a])) {
      if (expired()) return best;
      partition.place(rotation);
    }
    spent += partition.spent;
    urgency = [...partition.layerOf];
    if (partition.layers.length >= best.length) continue;
    const layers = partition.layers.map(({ members }) => members);
    [best, gained] = [round & 1 ? layers : layers.toReversed(), round];
  }
  return best;
}
