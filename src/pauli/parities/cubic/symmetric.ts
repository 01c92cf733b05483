import type { Random } from '../../../math/random.js';
import { variablesOf } from '../masks.js';
import { type CubicForm, monomials, slice } from './form.js';
import type { Meter } from './meter.js';
import { combine, dependencies, randomSum, Span, transposed, unit, units } from './span.js';

/** The search for squares lists every vector of a part, and keeps a bit for each slice in one word. */
const MOST_VARIABLES = 16;
const MOST_SLICES = 31;
const TRIES = 24;

type Three<A> = readonly [A, A, A];
type Matrix = readonly bigint[];

/** A cubic form as the sum over k of z_k · xᵀ S_k y, where each S_k is symmetric. */
export interface SymmetricSlices {
  /** The parities x, y and z, in the coordinates of the form. */
  readonly factors: Three<readonly bigint[]>;
  readonly slices: readonly Matrix[];
  /** A basis of the matrices G for which every S_k G is symmetric too. */
  readonly symmetries: readonly bigint[];
}

export const packed = (rows: Matrix): bigint => rows.reduceRight((all, row) => (all << BigInt(rows.length)) | row, 0n);

const unpacked = (matrix: bigint, size: number): bigint[] =>
  Array.from({ length: size }, (_, row) => BigInt.asUintN(size, matrix >> BigInt(row * size)));

/** A random invertible matrix from a space of packed ones. */
export function invertibleIn(space: readonly bigint[], size: number, random: Random): Matrix | undefined {
  for (let tries = 0; tries < TRIES; tries++) {
    const rows = unpacked(randomSum(space, random), size);
    if (new Span(rows).basis.length === size) return rows;
  }
  return undefined;
}

/** Three groups of basis vectors with one factor of every monomial in each, by backtracking. */
export function colouredParts(form: CubicForm): Three<Matrix> | undefined {
  const neighbours = form.cells.map((row) => variablesOf(row.reduce((all, cell) => all | cell, 0n)));
  const colours = neighbours.map(() => -1);
  const open = (i: number): number[] => [0, 1, 2].filter((c) => neighbours[i].every((j) => colours[j] !== c));
  let steps = 4 * colours.length;
  const extend = (): boolean => {
    const choices = colours.flatMap((colour, i) => (colour < 0 ? [{ i, open: open(i) }] : []));
    if (choices.length === 0) return true;
    const tightest = choices.reduce((p, q) => (q.open.length < p.open.length ? q : p));
    for (const colour of steps-- > 0 ? tightest.open : []) {
      colours[tightest.i] = colour;
      if (extend()) return true;
    }
    colours[tightest.i] = -1;
    return false;
  };
  monomials(form)[0].forEach((variable, colour) => (colours[variable] = colour));
  const part = (colour: number): Matrix => units(colours.length).filter((_, i) => colours[i] === colour);
  return extend() ? [part(0), part(1), part(2)] : undefined;
}

/** Three parts in any basis, where slices have them as kernels: a slice along a vector of a part vanishes on it. */
function kernelParts(form: CubicForm, random: Random): Three<Matrix> | undefined {
  const size = form.basis.length;
  const parts: Matrix[] = [];
  for (let tries = 0; tries < TRIES && parts.length < 3 && size % 3 === 0; tries++) {
    const part = dependencies(slice(form, randomSum(units(size), random)));
    const fits = 3 * part.length === size && dependencies([...parts.flat(), ...part]).length === 0;
    const vanishes = (u: bigint): boolean => {
      const matrix = slice(form, u);
      return part.every((v) => combine(matrix, v) === 0n);
    };
    if (fits && part.every(vanishes)) parts.push(part);
  }
  return parts.length === 3 ? [parts[0], parts[1], parts[2]] : undefined;
}

function slicesOn(form: CubicForm, [xs, ys, zs]: Three<Matrix>): Matrix[] {
  const onYs = transposed(ys, form.basis.length);
  return zs.map((z) => {
    const matrix = slice(form, z);
    return xs.map((x) => combine(onYs, combine(matrix, x)));
  });
}

/** A basis of the packed matrices X that make every M X symmetric. */
function symmetrizers(slices: readonly Matrix[], size: number): bigint[] {
  const columns = slices.map((rows) => transposed(rows, size));
  const asymmetry = (r: number, s: number): bigint =>
    columns.reduce((all, matrix) => {
      let entries = 0n;
      for (const i of variablesOf(matrix[r])) if (i !== s) entries |= unit(Math.min(i, s) * size + Math.max(i, s));
      return (all << BigInt(size * size)) | entries;
    }, 0n);
  return dependencies(Array.from({ length: size * size }, (_, at) => asymmetry(Math.floor(at / size), at % size)));
}

/** Bases in which the form has three parts and symmetric slices, as every commutative product has. */
export function symmetricSlices(form: CubicForm, meter: Meter): SymmetricSlices | undefined {
  const variables = form.basis.length;
  if (variables > 2 * MOST_VARIABLES + MOST_SLICES || !meter.spend(4 * variables ** 2)) return undefined;
  const parts = kernelParts(form, meter.random) ?? colouredParts(form);
  for (let turn = 0; parts !== undefined && turn < 3; turn++) {
    const [xs, skewed, zs] = [parts[turn], parts[(turn + 1) % 3], parts[(turn + 2) % 3]];
    const size = xs.length;
    if (size < 2 || size !== skewed.length || size > MOST_VARIABLES || zs.length > MOST_SLICES) continue;
    if (!meter.spend(500 + size ** 4 / 3)) break;
    const change = invertibleIn(symmetrizers(slicesOn(form, [xs, skewed, zs]), size), size, meter.random);
    if (change === undefined) continue;
    const ys = transposed(change, size).map((column) => combine(skewed, column));
    const slices = slicesOn(form, [xs, ys, zs]);
    const span = new Span([...xs, ...ys, ...zs]);
    const coordinates = units(variables).map((vector) => span.coordinates(vector));
    const duals = transposed(coordinates, variables);
    const factors = [duals.slice(0, size), duals.slice(size, 2 * size), duals.slice(2 * size)] as const;
    return { factors, slices, symmetries: symmetrizers(slices, size) };
  }
  return undefined;
}
