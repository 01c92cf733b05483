import type { Pauli } from './frame.js';

/** Pauli axes in order of arrival, 32 to a block, indexed so that one can be tested against all that came later. */
export class AxisQueue {
  /** How many axes still stand. */
  size = 0;
  private arrivals = 0;
  /** For each block, which of its axes still stand. */
  private readonly standing: number[] = [];
  /** For each factor: a block, which of its axes have the factor, the next such block, and so on. */
  private readonly columns = new Map<number, number[]>();
  /** Zero between tests. */
  private readonly clashes: number[] = [];

  /** Returns the axis's position. */
  push({ factors }: Pauli): number {
    const position = this.arrivals++;
    const [block, bit] = [position >> 5, 1 << (position & 31)];
    if (block === this.standing.length) [this.standing[block], this.clashes[block]] = [0, 0];
    this.standing[block] |= bit;
    for (const factor of factors) {
      const column = this.columns.get(factor);
      if (!column) this.columns.set(factor, [block, bit]);
      else if (column.at(-2) === block) column[column.length - 1] |= bit;
      else column.push(block, bit);
    }
    this.size++;
    return position;
  }

  remove(position: number): void {
    this.standing[position >> 5] &= ~(1 << (position & 31));
    this.size--;
  }

  /** Whether the Pauli commutes with every standing axis after this position: each has an even number of opposite factors. */
  commutesAfter(position: number, { factors }: Pauli): boolean {
    const { standing, clashes } = this;
    const first = (position + 1) >> 5;
    const touched: number[] = [];
    for (const factor of factors) {
      const column = this.columns.get(factor ^ 1);
      if (!column) continue;
      let kept = column.length;
      while (kept > 0 && column[kept - 2] >= first) kept -= 2;
      // Blocks in which nothing stands any more are dropped on the way, so that they are passed only once.
      for (let k = kept; k < column.length; k += 2) {
        const block = column[k];
        const axes = column[k + 1] & standing[block];
        if (axes === 0) continue;
        if (clashes[block] === 0) touched.push(block);
        clashes[block] ^= axes;
        column[kept++] = block;
        column[kept++] = axes;
      }
      if (kept < column.length) column.length = kept;
    }
    let found = 0;
    for (const block of touched) {
      found |= block === first ? clashes[block] & (-1 << ((position + 1) & 31)) : clashes[block];
      clashes[block] = 0;
    }
    return found === 0;
  }
}
