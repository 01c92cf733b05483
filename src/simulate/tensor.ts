import { ZxfoldError } from '../failure.js';
import { toReducedRadians } from '../math/angle.js';
import * as C from '../math/complex.js';
import type { Complex } from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import { isWKind, wiresOf } from '../zx/diagram.js';
import type { Diagram } from '../zx/diagram.js';
import { toComplex } from '../zx/scalar.js';

/** A complex function of some bits. `bits[0]` is the low bit of an index. */
export interface Factor {
  readonly bits: readonly number[];
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** The most bits that a table may range over. */
const WIDEST = 24;

export function factor(bits: readonly number[], values: readonly (Complex | number)[]): Factor {
  const { re, im } = M.fromRows([values]);
  return { bits, re, im };
}

/** For each setting of `bits`, where the factor keeps its value. A bit may occur twice in the factor. */
function indicesInto(of: Factor, bits: readonly number[]): Int32Array {
  const indices = new Int32Array(2 ** bits.length);
  bits.forEach((bit, place) => {
    const step = of.bits.reduce((sum, own, k) => sum + (own === bit ? 2 ** k : 0), 0);
    for (let k = 0, half = 2 ** place; k < half; k++) indices[half + k] = indices[k] + step;
  });
  return indices;
}

/** The product of the factors, as a function of `bits`. */
function product(factors: readonly Factor[], bits: readonly number[]): Factor {
  if (bits.length > WIDEST) {
    const message = `the diagram's tensor needs a table of 2^${bits.length} entries, and the limit is 2^${WIDEST}`;
    throw new ZxfoldError({ kind: 'too-large', message });
  }
  const [re, im] = [new Float64Array(2 ** bits.length).fill(1), new Float64Array(2 ** bits.length)];
  for (const next of factors) {
    const indices = indicesInto(next, bits);
    for (let k = 0; k < re.length; k++) {
      const real = re[k] * next.re[indices[k]] - im[k] * next.im[indices[k]];
      im[k] = re[k] * next.im[indices[k]] + im[k] * next.re[indices[k]];
      re[k] = real;
    }
  }
  return { bits, re, im };
}

function sumOut(bit: number, factors: readonly Factor[], others: readonly number[]): Factor {
  const { re, im } = product(factors, [...others, bit]);
  const half = re.length / 2;
  const fold = (values: Float64Array): Float64Array => values.slice(0, half).map((x, k) => x + values[half + k]);
  return { bits: others, re: fold(re), im: fold(im) };
}

/** Tables over (so far, leg, next): `next` is the AND of the two, or their sum, which must not reach 2. */
const AND = [1, 1, 1, 0, 0, 0, 0, 1];
export const SUM = [1, 0, 0, 0, 0, 1, 1, 0];

/**
 * A spider or boundary is one bit, in its own basis. An H-box or half of a W node has a bit for each leg, and a chain
 * that folds these into its own bit. A wire equates two bits, or joins them by a Hadamard matrix.
 */
function factorsOf(diagram: Diagram): Factor[] {
  const { vertices } = diagram;
  const h = Math.SQRT1_2;
  const isX = (v: number): boolean => vertices[v]?.kind === 'x';
  const factors = [factor([], [toComplex(diagram.scalar)])];
  const folded = vertices.map((_, v) => v);
  let unused = vertices.length;
  const legOf = (v: number): number => {
    const kind = vertices[v]?.kind;
    if (kind !== 'h-box' && !isWKind(kind)) return v;
    const [leg, rest] = [unused++, unused++];
    factors.push(factor([rest, leg, folded[v]], kind === 'h-box' ? AND : SUM));
    folded[v] = rest;
    return leg;
  };
  for (const [a, b, kind] of wiresOf(diagram)) {
    const hadamards = Number(kind === 'hadamard') + Number(isX(a)) + Number(isX(b));
    factors.push(factor([legOf(a), legOf(b)], hadamards % 2 === 0 ? [1, 0, 0, 1] : [h, h, h, -h]));
  }
  vertices.forEach((found, v) => {
    if (!found) return;
    factors.push(factor([v], isWKind(found.kind) ? [0, 1] : [1, C.polar(toReducedRadians(found.phase))]));
    if (found.kind === 'h-box') factors.push(factor([folded[v]], [0, 1]));
    if (isWKind(found.kind)) factors.push(factor([folded[v]], [1, 0]));
  });
  return factors;
}

/** Of the pending bits, the one whose sum ties together the fewest pairs of bits that were apart. */
function cheapest(pending: ReadonlySet<number>, neighbours: readonly ReadonlySet<number>[]): number {
  let [best, least] = [-1, Infinity];
  for (const bit of pending) {
    let cost = neighbours[bit].size / 64;
    for (const a of neighbours[bit]) {
      if (cost >= least) break;
      for (const b of neighbours[bit]) if (a < b && !neighbours[a].has(b)) cost++;
    }
    if (cost < least) [best, least] = [bit, cost];
  }
  return best;
}

/** The product of the factors, summed over every bit that is neither an input nor an output. */
export function contract(given: readonly Factor[], inputs: readonly number[], outputs: readonly number[]): Matrix {
  const neighbours: Set<number>[] = [];
  for (const { bits } of given) for (const a of bits) for (const b of bits) (neighbours[a] ??= new Set()).add(b);
  neighbours.forEach((others, bit) => others.delete(bit));
  const open = new Set([...inputs, ...outputs]);
  const pending = new Set(neighbours.flatMap((_, bit) => (open.has(bit) ? [] : [bit])));
  let factors = given;
  while (pending.size > 0) {
    const bit = cheapest(pending, neighbours);
    const others = [...neighbours[bit]];
    const involved = factors.filter(({ bits }) => bits.includes(bit));
    factors = [...factors.filter(({ bits }) => !bits.includes(bit)), sumOut(bit, involved, others)];
    pending.delete(bit);
    for (const a of others) {
      neighbours[a].delete(bit);
      for (const b of others) if (a !== b) neighbours[a].add(b);
    }
  }
  const { re, im } = product(factors, [...inputs, ...outputs]);
  return { rows: 2 ** outputs.length, columns: 2 ** inputs.length, re, im };
}

/**
 * The diagram's matrix, scalar included, with a row for each setting of the outputs. Throws a `ZxfoldError` if a symbol
 * is unbound, or if the diagram is too tangled to contract.
 */
export const tensorOf = (diagram: Diagram): Matrix => contract(factorsOf(diagram), diagram.inputs, diagram.outputs);
