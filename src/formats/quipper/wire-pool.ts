import { fail } from '../source.js';
import type { Span } from '../source.js';

/** How a qubit or a bit was left: known to be 0, or in any state. */
export type Leftover = 'clean' | 'garbage';

/** Gives Quipper's wires, which come and go, places among the qubits or the bits of a circuit. */
export class WirePool {
  size: number;
  /** The places that have been used and are free again. */
  readonly left = new Map<number, Leftover>();
  private readonly homes: ReadonlyMap<number, number>;
  private readonly taken = new Set<number>();
  private readonly spare: number[] = [];

  /** The wires of the main circuit have places of their own, in the order of their numbers. */
  constructor(
    wires: Iterable<number>,
    private readonly noun: string,
    private readonly most: number,
  ) {
    this.homes = new Map([...new Set(wires)].sort((a, b) => a - b).map((wire, place) => [wire, place]));
    this.size = this.homes.size;
  }

  /** A place for a wire of the main circuit or, with no wire, of a subroutine; and whether it may hold anything but 0. */
  take(wire: number | undefined, line: Span): { place: number; dirty: boolean } {
    const home = wire === undefined ? undefined : this.homes.get(wire);
    const place = home !== undefined && !this.taken.has(home) ? home : (this.spare.pop() ?? this.size++);
    if (this.size > this.most) fail(line, `the circuit has more than the limit of ${this.most} ${this.noun}`);
    const dirty = this.left.get(place) === 'garbage';
    this.taken.add(place);
    this.left.delete(place);
    return { place, dirty };
  }

  release(place: number, state: Leftover): void {
    this.taken.delete(place);
    this.left.set(place, state);
    if (place >= this.homes.size) this.spare.push(place);
  }
}
