/** Towards the inputs, or towards the outputs. */
export type Side = 0 | 1;
export const BEFORE: Side = 0;
export const AFTER: Side = 1;
export const opposite = (side: Side): Side => (1 - side) as Side;

/** No spider, or no rotation. */
export const NONE = 0;

// A spider's cells. Those of spider 0, which does not exist, hold the totals.
const [TURNS, ROTATION, START, ALIVE, QUBIT, COLOUR, CELLS] = [2, 3, 4, 5, 6, 7, 8];
const [FIRST_FREE, SPIDERS, WIRES, EIGHTHS] = [0, 1, 2, 3];

/** Room between times, so that putting one spider off seldom disturbs the next. */
const GAP = 16;
/** A change that needs more spiders put off than this is refused. */
const MOST_DELAYS = 200;

/**
 * A graph-like diagram that is kept with its causal flow, and can undo changes. The flow is a line of spiders for each
 * qubit, joined by Hadamard wires; the first of a line is its input, and the last its output. Any other
 * wire is a CZ. The flow holds if each spider can be given a time to start, and to last until the next on its line
 * starts, so that any two with a CZ overlap.
 */
export class CausalGraph {
  private readonly cells: Int32Array;
  private readonly neighbours: number[][];
  private readonly onPath: Uint8Array;
  /** Pairs: a cell and its old value, or the two ends, the first negated, of a toggled wire. */
  private readonly journal: number[] = [];
  private journalled = 0;
  private delays = 0;
  /** The spiders that have changed since the last `commit` or `undo`, with repeats. */
  readonly touched: number[] = [];
  touches = 0;
  /** No spider has had a higher number. */
  highest = 0;

  constructor(readonly capacity: number) {
    this.cells = new Int32Array(CELLS * (capacity + 1));
    this.neighbours = Array.from({ length: capacity + 1 }, () => []);
    this.onPath = new Uint8Array(capacity + 1);
    for (let v = 0; v < capacity; v++) this.cells[CELLS * v + FIRST_FREE] = v + 1;
  }

  /** The number of CZs. */
  get wires(): number {
    return this.cells[WIRES];
  }

  get spiders(): number {
    return this.cells[SPIDERS];
  }

  /** The global phase, in units of π/4. */
  get eighths(): number {
    return this.cells[EIGHTHS];
  }

  has(v: number): boolean {
    return this.cells[CELLS * v + ALIVE] === 1;
  }

  next(v: number, side: Side): number {
    return this.cells[CELLS * v + side];
  }

  /** The spiders to which it has a CZ, in no order. */
  across(v: number): readonly number[] {
    return this.neighbours[v];
  }

  /** The Clifford part of its phase, in units of π/2. */
  turns(v: number): number {
    return this.cells[CELLS * v + TURNS];
  }

  /** The rest of its phase, as a label that is negated with it. */
  rotation(v: number): number {
    return this.cells[CELLS * v + ROTATION];
  }

  /** For an input, its qubit. */
  qubit(v: number): number {
    return this.cells[CELLS * v + QUBIT];
  }

  start(v: number): number {
    return this.cells[CELLS * v + START];
  }

  /** Whether the circuit shows it as an X spider, between Hadamards. That has no bearing on the meaning. */
  isX(v: number): boolean {
    return this.cells[CELLS * v + COLOUR] === 1;
  }

  paint(v: number, isX: boolean): void {
    this.set(CELLS * v + COLOUR, isX ? 1 : 0);
  }

  touch(v: number): void {
    this.touched[this.touches++] = v;
  }

  turn(v: number, turns: number): void {
    this.touch(v);
    this.set(CELLS * v + TURNS, (this.turns(v) + turns) & 3);
  }

  setRotation(v: number, label: number): void {
    this.touch(v);
    this.set(CELLS * v + ROTATION, label);
  }

  turnAll(eighths: number): void {
    this.set(EIGHTHS, (this.eighths + eighths) & 7);
  }

  /** A spider with no phase and no wire. There must be room for it. */
  add(qubit: number, start = 0): number {
    const v = this.cells[FIRST_FREE];
    this.set(FIRST_FREE, this.cells[CELLS * v + FIRST_FREE]);
    this.set(SPIDERS, this.spiders + 1);
    for (let cell = 0; cell < START; cell++) this.set(CELLS * v + cell, 0);
    this.set(CELLS * v + START, start);
    this.set(CELLS * v + ALIVE, 1);
    this.set(CELLS * v + QUBIT, qubit);
    if (v > this.highest) this.highest = v;
    return v;
  }

  /** Frees a spider that nothing leads to. */
  remove(v: number): void {
    this.touch(v);
    this.set(CELLS * v + ALIVE, 0);
    this.set(CELLS * v + FIRST_FREE, this.cells[FIRST_FREE]);
    this.set(FIRST_FREE, v);
    this.set(SPIDERS, this.spiders - 1);
  }

  /** Makes `other`, which may be `NONE`, the next on that side of `v`. */
  link(v: number, side: Side, other: number): void {
    this.set(CELLS * v + side, other);
    this.touch(v);
    if (other === NONE) return;
    this.set(CELLS * other + opposite(side), v);
    this.touch(other);
  }

  /** A CZ comes or goes. Between a spider and itself it is a Z. */
  toggle(a: number, b: number): void {
    if (a === b) return this.turn(a, 2);
    this.flipWire(a, b);
    this.journal[this.journalled++] = -a;
    this.journal[this.journalled++] = b;
    this.touch(a);
    this.touch(b);
  }

  commit(): void {
    this.journalled = this.touches = 0;
  }

  /** Back to the last `commit`. */
  undo(): void {
    const { journal, cells } = this;
    for (let k = this.journalled - 2; k >= 0; k -= 2) {
      if (journal[k] < 0) this.flipWire(-journal[k], journal[k + 1]);
      else cells[journal[k]] = journal[k + 1];
    }
    this.commit();
  }

  /** Puts off spiders until the times fit the changes. If that fails, the flow may be lost: `undo`. */
  keepsFlow(): boolean {
    this.delays = 0;
    for (let k = 0; k < this.touches; k++) {
      const v = this.touched[k];
      if (!this.has(v)) continue;
      if (!this.delayFollowers(v)) return false;
      const across = this.neighbours[v];
      for (let j = 0; j < across.length; j++) if (!this.delay(this.next(v, AFTER), this.start(across[j]))) return false;
    }
    return true;
  }

  /** The spiders, by the time at which they start. */
  inOrder(): number[] {
    const order: number[] = [];
    for (let v = 1; v <= this.highest; v++) if (this.has(v)) order.push(v);
    return order.sort((a, b) => this.start(a) - this.start(b));
  }

  /** Spaces the times evenly again. It cannot be undone. */
  respace(): void {
    this.inOrder().forEach((v, k) => (this.cells[CELLS * v + START] = GAP * k));
  }

  /** Makes the spider start after `time`. To come back to one that is being put off is to have found a cycle. */
  private delay(v: number, time: number): boolean {
    if (v === NONE || this.start(v) > time) return true;
    if (this.onPath[v] === 1 || this.delays++ > MOST_DELAYS) return false;
    this.set(CELLS * v + START, time + 1);
    return this.delayFollowers(v);
  }

  private delayFollowers(v: number): boolean {
    const across = this.neighbours[v];
    const time = this.start(v);
    this.onPath[v] = 1;
    let fits = this.delay(this.next(v, AFTER), time);
    for (let k = 0; fits && k < across.length; k++) fits = this.delay(this.next(across[k], AFTER), time);
    this.onPath[v] = 0;
    return fits;
  }

  private set(cell: number, value: number): void {
    if (this.cells[cell] === value) return;
    this.journal[this.journalled++] = cell;
    this.journal[this.journalled++] = this.cells[cell];
    this.cells[cell] = value;
  }

  private flipWire(a: number, b: number): void {
    flipMember(this.neighbours[a], b);
    this.cells[WIRES] += flipMember(this.neighbours[b], a);
  }
}

/** Returns the growth. */
function flipMember(list: number[], item: number): number {
  for (let k = list.length - 1; k >= 0; k--) {
    if (list[k] !== item) continue;
    list[k] = list[list.length - 1];
    list.pop();
    return -1;
  }
  list.push(item);
  return 1;
}
