import { NEVER } from './command.js';
import type { Signal } from './command.js';

/** A sparse bit set: the index of each word that is not zero, ascending, and after each index that word. */
type Blocks = readonly number[];

/**
 * Rewrites signals when outcomes are replaced by sums of others. Such sums grow as long as the pattern, so they are
 * added 32 nodes at a time.
 */
export class Substitution {
  /** The node of each bit, ascending. */
  private readonly nodes: Int32Array;
  /** What each outcome stands for. */
  private readonly values: Blocks[] = [];
  private readonly signals = new Map<Blocks, Signal>();
  /** The sum being made, and the words of it that have been written. All zero between calls. */
  private readonly words: Int32Array;
  private readonly isTouched: Uint8Array;
  private readonly touched: Int32Array;
  private readonly listed: Int32Array;

  /** The outcomes of the `kept` nodes start as themselves. Any other must be replaced before it is read. */
  constructor(kept: readonly number[]) {
    this.nodes = Int32Array.from(kept).sort();
    const bits = new Int32Array((this.nodes.at(-1) ?? 0) + 1);
    this.nodes.forEach((node, bit) => (bits[node] = bit));
    for (const node of kept) this.values[node] = [bits[node] >> 5, 1 << bits[node]];
    this.words = new Int32Array((kept.length >> 5) + 1);
    this.isTouched = new Uint8Array(this.words.length);
    this.touched = new Int32Array(this.words.length);
    this.listed = new Int32Array(kept.length);
  }

  readonly apply = (domain: Signal): Signal => (domain.length === 0 ? NEVER : this.signalOf(this.sum(domain)));

  /** From now on the node's outcome stands for the domain's sum, which is returned as `apply` would give it. */
  replace(node: number, domain: Signal): Signal {
    return this.signalOf((this.values[node] = this.sum(domain)));
  }

  /** As `replace`, but the sum is added to the node's own outcome. */
  shift(node: number, domain: Signal): Signal {
    const shift = this.apply(domain);
    if (shift.length > 0) this.values[node] = this.sum([node, ...domain]);
    return shift;
  }

  private sum(domain: readonly number[]): Blocks {
    const { values, words, isTouched, touched } = this;
    if (domain.length === 1) return values[domain[0]];
    let count = 0;
    for (let k = 0, length = domain.length; k < length; k++) {
      const blocks = values[domain[k]];
      for (let j = 0; j < blocks.length; j += 2) {
        const index = blocks[j];
        words[index] ^= blocks[j + 1];
        if (isTouched[index] === 1) continue;
        isTouched[index] = 1;
        touched[count++] = index;
      }
    }
    touched.subarray(0, count).sort();
    const sum: number[] = [];
    for (let k = 0; k < count; k++) {
      const index = touched[k];
      if (words[index] !== 0) sum.push(index, words[index]);
      words[index] = isTouched[index] = 0;
    }
    return sum;
  }

  private signalOf(blocks: Blocks): Signal {
    const known = blocks.length === 0 ? NEVER : this.signals.get(blocks);
    if (known) return known;
    const { nodes, listed } = this;
    let size = 0;
    for (let j = 0; j < blocks.length; j += 2) {
      const top = 32 * blocks[j] + 31;
      for (let word = blocks[j + 1]; word !== 0; word &= word - 1)
        listed[size++] = nodes[top - Math.clz32(word & -word)];
    }
    const signal = new Array<number>(size);
    for (let k = 0; k < size; k++) signal[k] = listed[k];
    this.signals.set(blocks, Object.freeze(signal));
    return signal;
  }
}
