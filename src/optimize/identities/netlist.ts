import { END, UNUSED, hasTwoWires } from './word.js';

/** Room between the times of neighbours, so that new gates seldom have to push others along. */
const SPACING = 16;

/**
 * Gates linked along their wires. Node n has the ports 2n and 2n + 1, a control first. Node w starts wire w, and node
 * `wires` + w ends it. Times rise along every wire, which bounds the search for a path between two nodes.
 */
export class Netlist {
  readonly kind: Uint8Array;
  /** The turn of a phase gate, or the number of a wall. */
  readonly turn: Int32Array;
  readonly time: Int32Array;
  readonly wire: Int32Array;
  readonly next: Int32Array;
  readonly previous: Int32Array;
  /** The first `size` are the gates and walls, in an order that they could run in when `sort` was last called. */
  readonly order: Int32Array;
  size = 0;
  /** The global phase, in multiples of π/8. */
  phase = 0;
  /** How many more nodes fit. */
  room = 0;

  private readonly spare: Int32Array;
  private readonly stack: Int32Array;
  private readonly half: Uint8Array;

  constructor(
    readonly wires: number,
    gates: number,
  ) {
    const nodes = 2 * wires + gates;
    this.kind = new Uint8Array(nodes).fill(UNUSED).fill(END, 0, 2 * wires);
    this.half = new Uint8Array(nodes);
    this.turn = new Int32Array(nodes);
    this.time = new Int32Array(nodes);
    this.order = new Int32Array(nodes);
    this.spare = new Int32Array(nodes);
    this.stack = new Int32Array(nodes);
    this.wire = new Int32Array(2 * nodes);
    this.next = new Int32Array(2 * nodes);
    this.previous = new Int32Array(2 * nodes);
    for (let node = nodes - 1; node >= 2 * wires; node--) this.spare[this.room++] = node;
    for (let wire = 0; wire < wires; wire++) {
      this.wire[2 * wire] = this.wire[2 * (wires + wire)] = wire;
      this.link(2 * wire, 2 * (wires + wire));
    }
  }

  link(from: number, to: number): void {
    this.next[from] = to;
    this.previous[to] = from;
  }

  /** A new node just after these ports, which are the same for a node on one wire. The caller then calls `delay`. */
  insert(kind: number, turn: number, first: number, second: number): number {
    const node = this.spare[--this.room];
    this.kind[node] = kind;
    this.turn[node] = turn;
    this.time[node] = Math.max(this.time[first >> 1], this.time[second >> 1]) + 1;
    this.splice(2 * node, first);
    if (second !== first) this.splice(2 * node + 1, second);
    return node;
  }

  append(kind: number, turn: number, first: number, second = first): void {
    const { previous, wires } = this;
    this.insert(kind, turn, previous[2 * (wires + first)], previous[2 * (wires + second)]);
  }

  remove(node: number): void {
    const port = 2 * node;
    this.link(this.previous[port], this.next[port]);
    if (hasTwoWires(this.kind[node])) this.link(this.previous[port + 1], this.next[port + 1]);
    this.kind[node] = UNUSED;
    this.spare[this.room++] = node;
  }

  /** Makes all that follows the port later than it. */
  delay(port: number): void {
    const { time, next, kind } = this;
    const pending = [port];
    for (let from = pending.pop(); from !== undefined; from = pending.pop()) {
      const node = next[from] >> 1;
      if (kind[node] === END || time[node] > time[from >> 1]) continue;
      time[node] = time[from >> 1] + 1;
      pending.push(2 * node);
      if (hasTwoWires(kind[node])) pending.push(2 * node + 1);
    }
  }

  /** Renews `order` and the times. It follows a wire as far as it can, so gates that belong together stay together. */
  sort(): void {
    const { kind, next, previous, time, stack, half, order } = this;
    let size = 0;
    let top = 0;
    for (let wire = this.wires - 1; wire >= 0; wire--) stack[top++] = 2 * wire;
    while (top > 0) {
      const from = stack[--top];
      const port = next[from];
      const node = port >> 1;
      if (kind[node] === END) continue;
      time[node] = time[from >> 1] + SPACING;
      if (hasTwoWires(kind[node])) {
        if ((half[node] ^= 1) === 1) continue;
        time[node] = Math.max(time[node], time[previous[port ^ 1] >> 1] + SPACING);
        stack[top++] = port ^ 1;
      }
      stack[top++] = port;
      order[size++] = node;
    }
    this.size = size;
  }

  /** Writes the kind, turn and two wires of each node, in `order`. */
  list(into: Int32Array): Int32Array {
    const { kind, wire, order, size } = this;
    for (let k = 0; k < size; k++) {
      const node = order[k];
      into[4 * k] = kind[node];
      into[4 * k + 1] = this.turn[node];
      into[4 * k + 2] = wire[2 * node];
      into[4 * k + 3] = wire[2 * node + 1];
    }
    return into.subarray(0, 4 * size);
  }

  private splice(port: number, after: number): void {
    this.wire[port] = this.wire[after];
    this.link(port, this.next[after]);
    this.link(after, port);
  }
}
