import type { Random } from '../../../math/random.js';
import { variablesOf } from '../masks.js';
import type { Term } from './form.js';
import type { Meter } from './meter.js';

/** How far plus transitions may take the rank above the lowest seen. */
const SLACK = 2;
const BATCH = 2048;

/** For a slot 1..7 of a term, eight ways to complete it to a basis, each as two slots of three bits. */
const COMPLETIONS = Uint8Array.from({ length: 8 * 8 }, (_, index) => {
  const [slot, way] = [index >> 3, index & 7];
  const others = [1, 2, 3, 4, 5, 6, 7].filter((other) => other < (other ^ slot));
  const kept = way % 3;
  return (others[kept] << 3) | others[(kept + 1 + ((way >> 2) & 1)) % 3];
});

/** The same, when each factor must stay in its own part of the variables: only slots 1, 2 and 4 take part. */
const AXIAL_COMPLETIONS = COMPLETIONS.map((_, index) => {
  const [u, v] = [1, 2, 4].filter((axis) => axis !== index >> 3);
  return index & 1 ? (u << 3) | v : (v << 3) | u;
});

/**
 * A sum of terms, with the places where two share a factor. Term t keeps its seven nonzero vectors in slots 8t + 1 to
 * 8t + 7, so that slots add as their vectors do. Slots with the same key, a linear hash, form a ring.
 */
class Scheme {
  /** The numbers of the terms in use come first. */
  private readonly order: Int32Array;
  rank = 0;
  private readonly words: number;
  private readonly vectors: Int32Array;
  private readonly keys: Int32Array;
  private readonly rings: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** The slots that are not alone in their ring, and the place of each in that list. */
  private readonly crowded: Int32Array;
  private readonly places: Int32Array;
  private crowd = 0;

  private readonly used: readonly number[];
  private readonly completions: Uint8Array;

  constructor(
    terms: readonly Term[],
    variables: number,
    private readonly axial: boolean,
    random: Random,
  ) {
    this.used = axial ? [1, 2, 4] : [1, 2, 3, 4, 5, 6, 7];
    this.completions = axial ? AXIAL_COMPLETIONS : COMPLETIONS;
    const capacity = terms.length + SLACK + 1;
    const slots = (): Int32Array => new Int32Array(8 * capacity);
    this.order = Int32Array.from({ length: capacity }, (_, term) => term);
    this.words = (variables + 31) >> 5;
    this.vectors = new Int32Array(8 * capacity * this.words);
    this.rings = new Int32Array(2 ** Math.min(18, 9 + Math.ceil(Math.log2(capacity))));
    this.keys = slots();
    this.next = slots();
    this.previous = slots();
    this.crowded = slots();
    this.places = slots();
    const hashes = Array.from({ length: variables }, () => random.below(this.rings.length));
    for (const term of terms) {
      const base = 8 * this.rank++;
      for (const slot of this.used) {
        const vector = term.reduce((sum, factor, k) => (slot & (1 << k) ? sum ^ factor : sum), 0n);
        for (const variable of variablesOf(vector)) {
          this.vectors[(base + slot) * this.words + (variable >> 5)] |= 1 << variable;
          this.keys[base + slot] ^= hashes[variable];
        }
        this.link(base + slot);
      }
    }
  }

  /** A copy that costs little until it is read. */
  snapshot(): () => Term[] {
    const [vectors, terms, words] = [this.vectors.slice(), this.order.slice(0, this.rank), this.words];
    const read = (slot: number): bigint =>
      vectors.subarray(slot * words, (slot + 1) * words).reduceRight((all, w) => (all << 32n) | BigInt(w >>> 0), 0n);
    return () => Array.from(terms, (term): Term => [read(8 * term + 1), read(8 * term + 2), read(8 * term + 4)]);
  }

  /** Tries up to `steps` random flips, and stops when the rank falls. Returns how many it tried. */
  wander(steps: number, seed: number): number {
    const { rank, crowded, next } = this;
    let [step, bits] = [0, seed | 1];
    for (; step < steps && this.crowd > 0 && this.rank === rank; step++) {
      bits ^= bits << 13;
      bits ^= bits >>> 17;
      bits ^= bits << 5;
      const one = crowded[((bits >>> 17) * this.crowd) >>> 15];
      let other = next[one];
      if (bits & 64 && next[other] !== one) other = next[other];
      if (one >> 3 !== other >> 3 && this.equal(one, other)) this.flip(one, other, bits);
    }
    return step;
  }

  /** Splits a term in two, a∧b∧c = (a + d)∧b∧c + d∧b∧c, and flips one half with the term that d came from. */
  plus(random: Random): void {
    const anySlot = (): number => this.used[random.below(this.used.length)];
    const a = 8 * this.order[random.below(this.rank)] + anySlot();
    const d = 8 * this.order[random.below(this.rank)] + (this.axial ? a & 7 : anySlot());
    const [base, copy] = [a & ~7, 8 * this.order[this.rank]];
    for (const slot of this.used) if (this.equal(base + slot, d)) return;
    this.rank++;
    this.vectors.copyWithin(copy * this.words, base * this.words, (base + 8) * this.words);
    this.keys.copyWithin(copy, base, base + 8);
    for (const slot of this.used) this.link(copy + slot);
    const way = this.completions[8 * (a & 7) + random.below(8)];
    const [b, c, twin] = [way >> 3, way & 7, copy + (a & 7)];
    this.shift(twin, b, c, d);
    // The old half becomes a + (a + d).
    this.shift(a, b, c, twin);
    this.flip(a, d, random.word());
  }

  /** a∧b∧c + a∧d∧e = a∧(b + d)∧c + a∧d∧(e + c), where a is in both of the given slots. */
  private flip(one: number, other: number, bits: number): void {
    const first = this.completions[8 * (one & 7) + (bits & 7)];
    const second = this.completions[8 * (other & 7) + ((this.axial ? ~bits : bits >> 3) & 7)];
    const [c, d] = [first >> 3, second >> 3];
    const lostOne = this.shift((one & ~7) | (first & 7), one & 7, c, (other & ~7) | d);
    const lostOther = this.shift((other & ~7) | (second & 7), other & 7, d, (one & ~7) | c);
    if (lostOne) this.drop(one >> 3);
    if (lostOther) this.drop(other >> 3);
  }

  /** Adds the vector in `source` to the factor in `slot`, whose cofactors stay. Tells whether the term became zero. */
  private shift(slot: number, u: number, v: number, source: number): boolean {
    const { vectors, keys, words } = this;
    const corners = this.axial ? 1 : 4;
    let vanished = false;
    for (let corner = 0; corner < corners; corner++) {
      const target = slot ^ (u & -(corner & 1)) ^ (v & -(corner >> 1));
      this.unlink(target);
      keys[target] ^= keys[source];
      let any = 0;
      for (let w = 0; w < words; w++) any |= vectors[target * words + w] ^= vectors[source * words + w];
      if (any === 0) vanished = true;
      this.link(target);
    }
    return vanished;
  }

  private equal(one: number, other: number): boolean {
    const { vectors, words } = this;
    for (let w = 0; w < words; w++) if (vectors[one * words + w] !== vectors[other * words + w]) return false;
    return true;
  }

  private drop(term: number): void {
    for (const slot of this.used) this.unlink(8 * term + slot);
    this.order[this.order.indexOf(term)] = this.order[--this.rank];
    this.order[this.rank] = term;
  }

  private link(slot: number): void {
    const { next, previous } = this;
    const head = this.rings[this.keys[slot]];
    if (head === 0) {
      this.rings[this.keys[slot]] = next[slot] = previous[slot] = slot;
      return;
    }
    const after = next[head];
    if (after === head) this.enter(head);
    this.enter(slot);
    next[head] = previous[after] = slot;
    next[slot] = after;
    previous[slot] = head;
  }

  private unlink(slot: number): void {
    const after = this.next[slot];
    if (after === slot) {
      this.rings[this.keys[slot]] = 0;
      return;
    }
    const before = this.previous[slot];
    this.rings[this.keys[slot]] = this.next[before] = after;
    this.previous[after] = before;
    this.leave(slot);
    if (before === after) this.leave(after);
  }

  private enter(slot: number): void {
    this.places[slot] = this.crowd;
    this.crowded[this.crowd++] = slot;
  }

  private leave(slot: number): void {
    const last = this.crowded[--this.crowd];
    this.places[last] = this.places[slot];
    this.crowded[this.places[slot]] = last;
  }
}

/**
 * The fewest terms with the same sum that a random walk on the flip graph meets (Kauers and Moosbauer,
 * arXiv 2212.01175; for alternating forms Khoruzhii, Gelß and Pokutta, arXiv 2602.15285). An `axial` walk
 * needs terms whose first, second and third factors lie in three independent parts, and keeps them there.
 */
export function flipped(terms: readonly Term[], variables: number, axial: boolean, meter: Meter): readonly Term[] {
  if (terms.length < 2) return terms;
  const scheme = new Scheme(terms, variables, axial, meter.random);
  const stepCost = (axial ? 0.04 : 0.1) * (1 + variables / 200);
  const patience = 100 * terms.length;
  let [best, lowest, idle] = [scheme.snapshot(), scheme.rank, 0];
  meter.spent += 10 * terms.length;
  for (let going = true; going && scheme.rank > 1;) {
    const rank = scheme.rank;
    const steps = scheme.wander(BATCH, meter.random.word());
    idle += steps;
    if (scheme.rank < rank && scheme.rank <= lowest) {
      if (scheme.rank < lowest) idle = 0;
      [best, lowest] = [scheme.snapshot(), scheme.rank];
    } else if ((steps === 0 || idle > patience) && scheme.rank < lowest + SLACK) {
      scheme.plus(meter.random);
      idle = 0;
    }
    going = meter.spend(2 + steps * stepCost);
  }
  return best();
}
