import type { Meter } from './meter.js';

/** Vectors over GF(2) from which to span a target space. The first word of each is its part along the target. */
export interface Candidates {
  readonly count: number;
  readonly words: number;
  readonly coordinates: Int32Array;
  readonly targetDimension: number;
  /** A permutation of the candidates. Those of one cycle are taken or left together. */
  readonly successor: Int32Array;
}

/** Adds a vector to an echelon basis indexed by leading bit. Returns 1 if it was independent. */
function insert(echelon: Int32Array, vector: number): number {
  while (vector !== 0) {
    const lead = Math.clz32(vector);
    if (echelon[lead] === 0) {
      echelon[lead] = vector;
      return 1;
    }
    vector ^= echelon[lead];
  }
  return 0;
}

/**
 * A space that holds the target and some chosen cycles, which are kept as unit vectors, as in the simplex method.
 * Candidates that lie in it are its members. They span it when their parts along the target have full rank.
 */
class Enclosure {
  private readonly table: Int32Array;
  /** For each word, the coordinates that are outside the space. */
  private readonly outside: Int32Array;
  /** For each chosen cycle, its coordinates. */
  readonly chosen: number[][] = [];
  members: number[] = [];
  /** How many dimensions of the target the members reach. */
  reach = 0;
  /** Candidates that would join together, as the first of each class and a list through the rest. */
  private readonly firsts: Int32Array;
  private classes = 0;
  private readonly fellow: Int32Array;
  private readonly keys: Int32Array;
  private readonly buckets: Int32Array;
  private readonly reached = new Int32Array(32);
  private readonly trial = new Int32Array(32);

  constructor(
    private readonly candidates: Candidates,
    private readonly meter: Meter,
  ) {
    const { count, words, coordinates } = candidates;
    this.table = coordinates.slice();
    this.outside = new Int32Array(words).fill(-1, 1);
    this.firsts = new Int32Array(count);
    this.fellow = new Int32Array(count);
    this.keys = new Int32Array(count);
    this.buckets = new Int32Array(4 << Math.ceil(Math.log2(count)));
  }

  /** Finds the members, and sorts the other candidates by a hash of their part outside. */
  survey(): void {
    const { table, outside, buckets, keys, fellow, firsts, reached } = this;
    const { count, words } = this.candidates;
    const shift = Math.clz32(buckets.length) + 1;
    const members: number[] = (this.members = []);
    let classes = 0;
    buckets.fill(-1);
    for (let point = 0; point < count; point++) {
      let key = 0;
      let any = 0;
      for (let w = 1; w < words; w++) {
        const word = table[point * words + w] & outside[w];
        any |= word;
        key = Math.imul(key ^ (key >>> 15) ^ word, 0x9e3779b1);
      }
      if (any === 0) {
        members.push(point);
        continue;
      }
      let at = key >>> shift;
      while (buckets[at] >= 0 && keys[buckets[at]] !== key) at = (at + 1) & (buckets.length - 1);
      const first = buckets[at];
      if (first < 0) {
        buckets[at] = firsts[classes++] = point;
        keys[point] = key;
        fellow[point] = -1;
      } else {
        fellow[point] = fellow[first];
        fellow[first] = point;
      }
    }
    this.classes = classes;
    reached.fill(0);
    this.reach = 0;
    for (const point of members) this.reach += insert(reached, table[point * words]);
    this.meter.spent += 0.5 + count / 70;
  }

  /** Takes in a class, with odds that grow by the factor `greed` for each dimension it gains. False if none is left. */
  grow(greed: number): boolean {
    const { table, firsts, fellow, trial, reached, classes } = this;
    const { words } = this.candidates;
    const { random } = this.meter;
    if (classes === 0) return false;
    let [pick, total] = [firsts[random.below(classes)], classes];
    for (let k = 0; k < classes; k++) {
      const first = firsts[k];
      if (fellow[first] < 0) continue;
      trial.set(reached);
      let odds = 1;
      for (let point = fellow[first]; point >= 0; point = fellow[point]) {
        if (insert(trial, table[point * words] ^ table[first * words]) === 1) odds *= greed;
      }
      total += odds - 1;
      if (odds > 1 && random.float() * total < odds - 1) pick = first;
      this.meter.spent += 0.08;
    }
    this.take(pick);
    return true;
  }

  /** Puts a random member in the place of a chosen cycle that it depends on. The space stays the same. */
  exchange(): void {
    const { members, chosen, table } = this;
    const { random } = this.meter;
    const point = members[random.below(members.length)];
    const row = point * this.candidates.words;
    const start = random.below(chosen.length);
    for (let k = 0; k < chosen.length; k++) {
      const index = (start + k) % chosen.length;
      if (!chosen[index].some((bit) => table[row + (bit >> 5)] & (1 << bit))) continue;
      this.release(index);
      this.take(point);
      return;
    }
  }

  release(index: number): void {
    for (const bit of this.chosen.splice(index, 1)[0]) this.outside[bit >> 5] |= 1 << bit;
  }

  private take(first: number): void {
    const bits: number[] = [];
    let point = first;
    do {
      const bit = this.pivot(point);
      if (bit >= 0) bits.push(bit);
      point = this.candidates.successor[point];
    } while (point !== first);
    this.chosen.push(bits);
  }

  /** Makes a candidate a unit vector inside the space, and returns its coordinate; -1 if it was inside already. */
  private pivot(point: number): number {
    const { table, outside } = this;
    const { words, count } = this.candidates;
    const row = point * words;
    let word = 1;
    while (word < words && (table[row + word] & outside[word]) === 0) word++;
    if (word === words) return -1;
    const bit = 31 - Math.clz32(table[row + word] & outside[word]);
    outside[word] ^= 1 << bit;
    // The column of the pivot stays as it is, so the words can be done one at a time.
    for (let w = 0; w < words; w++) {
      const change = w === word ? table[row + w] ^ (1 << bit) : table[row + w];
      if (change === 0) continue;
      for (let at = 0; at < table.length; at += words) table[at + w] ^= change & -((table[at + word] >>> bit) & 1);
      this.meter.spent += count / 400;
    }
    return 32 * word + bit;
  }
}

/**
 * The candidates in the smallest space found that holds the target and is spanned by candidates. Barbulescu, Detrey,
 * Estibals and Zimmermann search such spaces exhaustively ("Finding optimal formulae for computing bilinear maps");
 * this walks among those of one dimension until one is spanned, and then goes a dimension down.
 */
export function smallestCover(candidates: Candidates, patience: number, meter: Meter): number[] | undefined {
  const { targetDimension, count } = candidates;
  const space = new Enclosure(candidates, meter);
  const greed = 16 << meter.random.below(5);
  for (space.survey(); space.reach < targetDimension; space.survey()) {
    if (meter.left <= 0 || !space.grow(count)) return undefined;
  }
  let best = space.members;
  for (let idle = 0; idle < patience && meter.left > 0; idle++) {
    const spanned = space.reach === targetDimension;
    if (spanned) [best, idle] = [space.members, 0];
    if (space.chosen.length === 0) break;
    space.exchange();
    space.release(meter.random.below(space.chosen.length));
    space.survey();
    if (spanned) continue;
    space.grow(greed);
    space.survey();
  }
  return best;
}
