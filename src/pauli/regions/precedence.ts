import type { Angle } from '../../math/angle.js';
import type { PauliRows } from '../pauli-rows.js';

/** Multiplies the −1 eigenspace of the signed Pauli in a row by e^(i·angle). Rows never change, so lists can share them. */
export interface Turn {
  readonly row: number;
  readonly angle: Angle;
}

/** A list of rotations in another order that does the same, in which those of `region` stand together and commute. */
export interface Cut {
  readonly before: readonly Turn[];
  readonly region: readonly Turn[];
  readonly after: readonly Turn[];
}

/** Which rotations of a list must stay before which: those that a chain of anticommuting pairs leads from. */
export class Precedence {
  /** Pairs about one axis that nothing parts. */
  readonly twins: [number, number][] = [];
  /** Words and pairs looked at, as a measure of work. */
  steps = 0;
  private readonly words: number;
  private readonly ancestors: Int32Array;

  constructor(
    axes: PauliRows,
    readonly turns: readonly Turn[],
  ) {
    const words = (this.words = (turns.length + 31) >> 5);
    const ancestors = (this.ancestors = new Int32Array(turns.length * words));
    for (let late = 1; late < turns.length; late++) {
      const [own, { row }] = [late * words, turns[late]];
      for (let word = (late - 1) >> 5, open = -1 >>> (31 - ((late - 1) & 31)); word >= 0; word--, open = -1) {
        for (open &= ~ancestors[own + word]; open !== 0; open &= ~ancestors[own + word]) {
          const bit = 31 - Math.clz32(open);
          const early = 32 * word + bit;
          open ^= 1 << bit;
          this.steps += axes.words;
          if (axes.anticommutes(row, axes, turns[early].row)) {
            for (let k = 0; k <= word; k++) ancestors[own + k] |= ancestors[early * words + k];
            ancestors[own + word] |= 1 << bit;
          } else if (axes.parallel(row, axes, turns[early].row)) this.twins.push([early, late]);
        }
      }
      this.steps += words;
    }
  }

  /** Takes each candidate in turn that can stand beside all those taken so far. */
  gather(candidates: Iterable<number>): number[] {
    const { words, ancestors } = this;
    const [members, earlier] = [new Int32Array(words), new Int32Array(words)];
    const region: number[] = [];
    for (const place of candidates) {
      if (has(earlier, place) || has(members, place) || this.follows(place, members)) continue;
      region.push(place);
      members[place >> 5] |= 1 << place;
      for (let k = 0; k < words; k++) earlier[k] |= ancestors[place * words + k];
    }
    return region.sort((a, b) => a - b);
  }

  /** The cut at a region that `gather` found. */
  cut(places: readonly number[]): Cut {
    const members = new Int32Array(this.words);
    for (const place of places) members[place >> 5] |= 1 << place;
    const [before, region, after]: Turn[][] = [[], [], []];
    const last = places[places.length - 1];
    this.turns.forEach((turn, place) => {
      (has(members, place) ? region : place > last || this.follows(place, members) ? after : before).push(turn);
    });
    return { before, region, after };
  }

  private follows(place: number, set: Int32Array): boolean {
    const { words, ancestors } = this;
    for (let k = place >> 5; k >= 0; k--) if (ancestors[place * words + k] & set[k]) return true;
    return false;
  }
}

const has = (set: Int32Array, place: number): boolean => (set[place >> 5] & (1 << place)) !== 0;
