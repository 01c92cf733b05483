/** The gates that the annealer works in, and short lists of them on three wires. */
export const H = 0;
export const X = 1;
export const PHASE = 2;
export const CX = 3;
export const CZ = 4;
/** Ties one more wire to a wall. */
export const TIE = 5;
export const WALL = 6;
/** Either end of a wire. */
export const END = 7;
export const UNUSED = 8;

export const isOneQubit = (kind: number): boolean => kind <= PHASE;
export const hasTwoWires = (kind: number): boolean => kind >= CX && kind <= TIE;

/**
 * A turn is an angle as a small integer, 8·rest + octant. It stands for p(octant·π/4) times rz of an angle that is kept
 * in a list, at the place |rest| and with the sign of rest. So only the octant gives a global phase when an x passes.
 */
export const negated = (turn: number): number => (-(turn >> 3) << 3) | (-turn & 7);

export const shifted = (turn: number, octants: number): number => (turn & ~7) | ((turn + octants) & 7);

export const isCliffordTurn = (turn: number): boolean => (turn & ~6) === 0;

/** The most gates that a word takes on either side of where it began. */
export const LONGEST = 32;

/** The gates from `start` up to `end`. One on a single wire has it as both `first` and `second`. */
export class Word {
  readonly kind = new Uint8Array(2 * LONGEST);
  readonly first = new Uint8Array(2 * LONGEST);
  readonly second = new Uint8Array(2 * LONGEST);
  readonly turn = new Int32Array(2 * LONGEST);
  start = LONGEST;
  end = LONGEST;

  get length(): number {
    return this.end - this.start;
  }

  clear(): void {
    this.start = this.end = LONGEST;
  }

  set(at: number, kind: number, first: number, second: number, turn: number): void {
    this.kind[at] = kind;
    this.first[at] = first;
    this.second[at] = second;
    this.turn[at] = turn;
  }

  push(kind: number, first: number, second: number, turn: number): void {
    this.set(this.end++, kind, first, second, turn);
  }
}
