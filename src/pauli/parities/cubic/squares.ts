import type { Random } from '../../../math/random.js';
import { variablesOf } from '../masks.js';
import { type Candidates, smallestCover } from './cover.js';
import type { Term } from './form.js';
import type { Meter } from './meter.js';
import { combine, Span, transposed } from './span.js';
import { invertibleIn, packed, type SymmetricSlices } from './symmetric.js';

/** The longest cycles that are worth taking whole have 2^5 - 1 vectors. */
const LARGEST_BLOCK = 5;

/** The packed matrix a bᵀ. */
const outer = (a: number, b: number, size: number): bigint =>
  variablesOf(BigInt(a)).reduce((all, row) => all | (BigInt(b) << BigInt(row * size)), 0n);

function cycleOf(start: number, successor: Int32Array): number[] {
  const cycle = [start];
  for (let next = successor[start]; next !== start; next = successor[next]) cycle.push(next);
  return cycle;
}

/** A linear map as a table of all its values. */
function tabulated(images: readonly number[]): Int32Array {
  const table = new Int32Array(1 << images.length);
  for (let a = 1; a < table.length; a++) table[a] = table[a & (a - 1)] ^ images[31 - Math.clz32(a & -a)];
  return table;
}

/** A random symmetry of order 2^k - 1, whose cycles may be whole subspaces. It is the identity for k = 1. */
function randomSymmetry({ slices, symmetries }: SymmetricSlices, random: Random): Int32Array {
  const size = slices[0].length;
  const axes = Array.from({ length: size }, (_, i) => 1 << i);
  const map = tabulated(invertibleIn(symmetries, size, random)?.map(Number) ?? axes);
  const cycles = axes.map((axis) => cycleOf(axis, map));
  const period = Math.max(...cycles.map((cycle) => cycle.length));
  const orders = axes
    .slice(1, LARGEST_BLOCK + 1)
    .map((power) => power - 1)
    .filter((order) => period % order === 0);
  const order = orders[random.below(orders.length)];
  return tabulated(cycles.map((cycle) => cycle[(period / order) % cycle.length]));
}

/** The first candidates are `vectors`, in a basis that starts with the target's. Any others are left zero. */
function candidatesFor(target: readonly bigint[], vectors: readonly bigint[], successor: Int32Array): Candidates {
  const span = new Span([...target, ...vectors]);
  const words = 1 + ((span.basis.length - target.length + 31) >> 5);
  const coordinates = new Int32Array(successor.length * words);
  vectors.forEach((vector, point) => {
    for (const k of variablesOf(span.coordinates(vector))) {
      const bit = k < target.length ? k : k - target.length + 32;
      coordinates[point * words + (bit >> 5)] |= 1 << bit;
    }
  });
  return { count: successor.length, words, coordinates, targetDimension: target.length, successor };
}

/**
 * Every square a aᵀ, summed over the powers of the symmetry g as (gᵗa)(g⁻ᵗa)ᵀ. The slices are fixed by that action, so
 * the averages span them in a far smaller space. Candidate a - 1 stands for the vector a.
 */
function averagedSquares(target: readonly bigint[], size: number, symmetry: Int32Array): Candidates {
  const average = (a: number): bigint =>
    cycleOf(a, symmetry).reduce(
      (sum, b, t, cycle) => sum ^ outer(b, cycle[(cycle.length - t) % cycle.length], size),
      0n,
    );
  const light = Array.from({ length: size }, (_, i) =>
    Array.from({ length: i + 1 }, (_, j) => (1 << i) | (1 << j)),
  ).flat();
  const successor = symmetry.subarray(1).map((image) => image - 1);
  const candidates = candidatesFor(target, light.map(average), successor);
  const { coordinates, words } = candidates;
  const known = coordinates.slice(0, light.length * words);
  light.forEach((a, k) => coordinates.set(known.subarray(k * words, (k + 1) * words), (a - 1) * words));
  // A quadratic map adds up to zero over any three dimensions, so vectors of weight one and two settle the rest.
  for (let a = 1; a < symmetry.length; a++) {
    const p = a & -a;
    const q = (a ^ p) & -(a ^ p);
    const r = a ^ p ^ q;
    for (let w = 0; r !== 0 && w < words; w++) {
      const at = (b: number): number => coordinates[(b - 1) * words + w];
      coordinates[(a - 1) * words + w] = at(p) ^ at(q) ^ at(r) ^ at(p ^ q) ^ at(p ^ r) ^ at(q ^ r);
    }
  }
  return candidates;
}

const shuffled = <A>(items: readonly A[], random: Random): A[] =>
  items
    .map((item) => ({ item, turn: random.float() }))
    .sort((p, q) => p.turn - q.turn)
    .map(({ item }) => item);

/** The vectors of enough cycles among `members` to span all of them. */
function spanningCycles({ coordinates, words, successor }: Candidates, members: readonly number[]): number[] {
  const span = new Span();
  const read = (point: number): bigint =>
    coordinates.subarray(point * words, (point + 1) * words).reduce((all, w) => (all << 32n) | BigInt(w >>> 0), 0n);
  const points = members.flatMap((member) => {
    if (span.has(read(member))) return [];
    const cycle = cycleOf(member, successor);
    for (const point of cycle) span.add(read(point));
    return cycle;
  });
  return points.map((point) => point + 1);
}

/**
 * Few terms a(x)·a(y)·c(z) that add up to the form, which is to say few squares that span its slices. The search first
 * picks whole cycles of a random symmetry, and then single squares from those cycles.
 */
export function fromSquares(symmetric: SymmetricSlices, meter: Meter): Term[] | undefined {
  const { random } = meter;
  const [xs, ys, zs] = symmetric.factors;
  const size = xs.length;
  const slices = symmetric.slices.map(packed);
  const target = new Span(slices).basis;
  let [symmetry, order] = [tabulated([0]), 1];
  // Without a symmetry the search is too wide for many variables, so those get more draws.
  for (let draws = Math.max(1, size - 5); draws > 0 && order === 1; draws--) {
    symmetry = randomSymmetry(symmetric, random);
    order = cycleOf(1, symmetry).length;
    meter.spent += 2 ** size / 20 + size ** 2;
  }
  if (!meter.spend(2 ** size / 5 + size ** 3 * (2 + order / 4))) return undefined;
  const averages = averagedSquares(target, size, symmetry);
  const patience = (size / Math.log2(order + 1)) ** 5 * 2;
  const members = meter.within(0.7 * meter.left, (inner) => smallestCover(averages, patience, inner));
  if (members === undefined) return undefined;

  const pool = spanningCycles(averages, shuffled(members, random));
  const squares = pool.map((a) => outer(a, a, size));
  const singles = candidatesFor(target, squares, Int32Array.from(pool.keys()));
  meter.spent += pool.length ** 2 / 2;
  const fewer = order > 3 ? smallestCover(singles, 100 * pool.length, meter) : undefined;

  const span = new Span();
  const used = shuffled(fewer ?? [...pool.keys()], random).filter((point) => span.add(squares[point]));
  if (!slices.every((matrix) => span.has(matrix))) return undefined;
  const recipes = slices.map((matrix) => span.coordinates(matrix));
  return transposed(recipes, used.length).flatMap((c, k): Term[] => {
    const a = BigInt(pool[used[k]]);
    return c === 0n ? [] : [[combine(xs, a), combine(ys, a), combine(zs, c)]];
  });
}
