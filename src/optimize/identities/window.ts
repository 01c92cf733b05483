import type { Netlist } from './netlist.js';
import { END, LONGEST, Word, hasTwoWires } from './word.js';

/** Connected gates that follow each other on up to three wires of a netlist. */
export class Window {
  readonly word = new Word();
  width = 0;
  /** For each of its wires, the port just outside on either side. */
  readonly before = new Int32Array(3);
  readonly after = new Int32Array(3);
  /** The node of each gate of the word. */
  readonly nodes = new Int32Array(2 * LONGEST);

  private readonly marks: Int32Array;
  private readonly stack: Int32Array;
  private mark = 0;

  constructor(private readonly netlist: Netlist) {
    this.marks = new Int32Array(netlist.kind.length);
    this.stack = new Int32Array(netlist.next.length);
  }

  /** Becomes the one gate. */
  open(node: number): void {
    const { kind, turn } = this.netlist;
    this.width = 0;
    this.admit(2 * node);
    if (hasTwoWires(kind[node])) this.admit(2 * node + 1);
    this.word.clear();
    this.nodes[this.word.end] = node;
    this.word.push(kind[node], 0, this.width - 1, turn[node]);
  }

  /** Becomes the empty place after a port. */
  openAfter(port: number): void {
    this.width = 1;
    this.before[0] = port;
    this.after[0] = this.netlist.next[port];
    this.word.clear();
  }

  /** Takes in the neighbour on one side of one of its wires, if that fits and its kind is in the bit set. */
  grow(place: number, forwards: boolean, kinds: number): boolean {
    const { netlist, word } = this;
    const edge = forwards ? this.after : this.before;
    const links = forwards ? netlist.next : netlist.previous;
    const port = edge[place];
    const kind = netlist.kind[port >> 1];
    if (((kinds >> kind) & 1) === 0) return false;
    let other = place;
    if (hasTwoWires(kind)) {
      const wire = netlist.wire[port ^ 1];
      for (other = 0; other < this.width && netlist.wire[edge[other]] !== wire;) other++;
      if (other === 3 || (other < this.width && edge[other] !== (port ^ 1))) return false;
      if (other === this.width) this.admit(port ^ 1);
      edge[other] = links[port ^ 1];
    }
    edge[place] = links[port];
    const at = forwards ? word.end++ : --word.start;
    this.nodes[at] = port >> 1;
    word.set(at, kind, port & 1 ? other : place, port & 1 ? place : other, netlist.turn[port >> 1]);
    return true;
  }

  /** Whether no path leaves the window and comes back. On two wires none can. */
  isConvex(): boolean {
    if (this.width < 3) return true;
    const { kind, time, next } = this.netlist;
    const { marks, stack, before } = this;
    const mark = ++this.mark;
    const latest = Math.max(time[before[0] >> 1], time[before[1] >> 1], time[before[2] >> 1]);
    let top = 0;
    for (let place = 0; place < 3; place++) stack[top++] = this.after[place];
    while (top > 0) {
      const node = stack[--top] >> 1;
      if (time[node] > latest || kind[node] === END || marks[node] === mark) continue;
      if (node === before[0] >> 1 || node === before[1] >> 1 || node === before[2] >> 1) return false;
      marks[node] = mark;
      stack[top++] = next[2 * node];
      if (hasTwoWires(kind[node])) stack[top++] = next[2 * node + 1];
    }
    return true;
  }

  /** Puts other gates in the place of a convex window. `nodes` are then theirs, and the window is spent. */
  replace(fresh: Word): void {
    const { netlist, word, nodes, before, after } = this;
    for (let k = word.start; k < word.end; k++) netlist.remove(nodes[k]);
    for (let k = fresh.start; k < fresh.end; k++) {
      const first = fresh.first[k];
      const second = fresh.second[k];
      nodes[k] = netlist.insert(fresh.kind[k], fresh.turn[k], before[first], before[second]);
      before[second] = 2 * nodes[k] + 1;
      before[first] = 2 * nodes[k];
    }
    for (let place = 0; place < this.width; place++) {
      if (netlist.time[after[place] >> 1] <= netlist.time[before[place] >> 1]) netlist.delay(before[place]);
    }
  }

  private admit(port: number): void {
    this.before[this.width] = this.netlist.previous[port];
    this.after[this.width++] = this.netlist.next[port];
  }
}
