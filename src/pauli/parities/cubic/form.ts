import { BitMatrix } from '../../../math/gf2.js';
import { variablesOf } from '../masks.js';
import type { Meter } from './meter.js';
import { combine, dependencies, Span, unit } from './span.js';

/** A CCZ on three independent parities. Up to Cliffords, only the space that they span matters. */
export type Term = readonly [bigint, bigint, bigint];

/** An alternating trilinear form: a sum of products of three of the parities in `basis`. */
export interface CubicForm {
  readonly basis: readonly bigint[];
  /** Bit k of `cells[i][j]` tells whether the product of parities i, j and k is in the sum. */
  readonly cells: readonly (readonly bigint[])[];
}

const square = (size: number): bigint[][] => Array.from({ length: size }, () => new Array<bigint>(size).fill(0n));

/** Each product in the sum once, as ascending indices into the basis. */
export const monomials = ({ cells }: CubicForm): number[][] =>
  cells.flatMap((row, i) =>
    row.flatMap((cell, j) => (j > i ? variablesOf(cell).flatMap((k) => (k > j ? [[i, j, k]] : [])) : [])),
  );

/** The alternating matrix that is left when the first argument is `vector`. */
export const slice = ({ cells }: CubicForm, vector: bigint): bigint[] => {
  const chosen = variablesOf(vector);
  return cells.map((row) => chosen.reduce((sum, i) => sum ^ row[i], 0n));
};

/** Adds the product of `left` as a column and `right` as a row. */
function addOuter(matrix: bigint[], left: bigint, right: bigint): void {
  for (const i of variablesOf(left)) matrix[i] ^= right;
}

/** Symplectic elimination: takes one pair u∧v off an alternating matrix, whose row `i` is not zero. */
function takePair(matrix: bigint[], i: number): [bigint, bigint] {
  const [u, v] = [matrix[i], matrix[variablesOf(matrix[i])[0]]];
  addOuter(matrix, u, v);
  addOuter(matrix, v, u);
  return [u, v];
}

/** A few parities whose addition makes the signature tensor alternating: they stand for its T and CS gates. */
export function oddPart(parities: readonly bigint[]): bigint[] {
  const width = parities.reduce((all, parity) => all | parity, 0n).toString(2).length;
  const moments = new Array<bigint>(width).fill(0n);
  for (const parity of parities) addOuter(moments, parity, parity);
  const odd: bigint[] = [];
  const diagonal = (row: bigint, i: number): boolean => row !== 0n && (row & unit(i)) !== 0n;
  for (let i = moments.findIndex(diagonal); i >= 0; i = moments.findIndex(diagonal)) {
    const row = moments[i];
    odd.push(row);
    addOuter(moments, row, row);
  }
  for (let i = 0; i < width; i++) {
    if (moments[i] === 0n) continue;
    const [u, v] = takePair(moments, i);
    odd.push(u, v, u ^ v);
  }
  return odd;
}

/** The signature tensor, which must be alternating, of a table whose parities lie in `span`; none if work runs out. */
export function formOf(parities: readonly bigint[], span: Span, meter: Meter): CubicForm | undefined {
  const size = span.basis.length;
  const cells = square(size);
  for (const parity of parities) {
    const mask = span.coordinates(parity);
    const ones = variablesOf(mask);
    for (let p = 0; p < ones.length; p++) for (let q = 0; q < p; q++) cells[ones[p]][ones[q]] ^= mask;
    if (!meter.spend((size + ones.length ** 2) / 30)) return undefined;
  }
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) cells[j][i] = cells[i][j];
  return { basis: span.basis, cells };
}

/** The sum of these monomials, on the part of the basis that they use. */
function restricted(basis: readonly bigint[], products: readonly number[][]): CubicForm {
  const kept = [...new Set(products.flat())].sort((a, b) => a - b);
  const place = new Map(kept.map((variable, index) => [variable, index]));
  const cells = square(kept.length);
  for (const product of products) {
    const places = product.map((variable) => place.get(variable) ?? 0);
    for (let turn = 0; turn < 3; turn++) {
      const [i, j, k] = [places[turn], places[(turn + 1) % 3], places[(turn + 2) % 3]];
      cells[j][i] = cells[i][j] ^= unit(k);
    }
  }
  return { basis: kept.map((variable) => basis[variable]), cells };
}

/** The same form on as few variables as can be, in a basis changed greedily to leave few monomials. */
export function thinned(form: CubicForm, meter: Meter): CubicForm {
  const basis = [...form.basis];
  const size = basis.length;
  // Row i has a one for each pair j < k that makes a monomial with i.
  const slices = new BitMatrix(size, size * size);
  const pair = (j: number, k: number): number => Math.min(j, k) * size + Math.max(j, k);
  const shared = new Int32Array(size * size);
  const toggle = (i: number, j: number, k: number): void => {
    const change = slices.get(i, pair(j, k)) ? -1 : 1;
    slices.flip(i, pair(j, k));
    slices.flip(j, pair(i, k));
    slices.flip(k, pair(i, j));
    shared[pair(i, j)] += change;
    shared[pair(i, k)] += change;
    shared[pair(j, k)] += change;
  };
  const pairsWith = (i: number): number[][] => slices.onesInRow(i).map((at) => [Math.floor(at / size), at % size]);
  // s∧ω = (s + t)∧ω + t∧ω
  const addSlice = (source: number, target: number): void => {
    for (const [j, k] of pairsWith(source)) if (j !== target && k !== target) toggle(target, j, k);
    basis[source] ^= basis[target];
    meter.spent += slices.weights[source] / 10;
  };
  for (const [i, j, k] of monomials(form)) toggle(i, j, k);

  const flattened = form.cells.map((row) => row.reduce((all, cell) => (all << BigInt(size)) | cell, 0n));
  for (const dependency of dependencies(flattened)) {
    const [idle, ...others] = variablesOf(dependency).reverse();
    for (const source of others) addSlice(source, idle);
  }

  for (let gained = true; gained && meter.spend(size ** 4 / 8000);) {
    gained = false;
    for (let target = 0; target < size; target++) {
      let [best, fewest] = [-1, slices.weights[target]];
      for (let source = 0; source < size; source++) {
        if (source === target || shared[pair(source, target)] === slices.weights[source]) continue;
        const weight = slices.distance(source, target) - shared[pair(source, target)];
        if (weight < fewest) [best, fewest] = [source, weight];
      }
      if (best < 0) continue;
      addSlice(best, target);
      gained = true;
    }
  }
  const products = basis.flatMap((_, i) => pairsWith(i).flatMap(([j, k]) => (i < j ? [[i, j, k]] : [])));
  meter.spent += 3 * products.length;
  return restricted(basis, products);
}

/** The form as a sum of forms that share no variable. */
export function summands(form: CubicForm): CubicForm[] {
  const neighbours = form.cells.map((row) => row.reduce((all, cell) => all | cell, 0n));
  const products = monomials(form);
  const parts: CubicForm[] = [];
  for (let left = unit(neighbours.length) - 1n; left !== 0n;) {
    let reached = left & -left;
    for (let before = 0n; before !== reached;) {
      before = reached;
      for (const i of variablesOf(before)) reached |= neighbours[i];
    }
    const inside = products.filter(([i]) => reached & unit(i));
    parts.push(restricted(form.basis, inside));
    left ^= reached;
  }
  return parts;
}

/** A first decomposition, in the form's own coordinates: one variable after another takes all that it divides. */
export function peeled(form: CubicForm, meter: Meter): Term[] {
  const weight = form.cells.map((row) => row.filter((cell) => cell !== 0n).length * (1 + meter.random.float()));
  const order = weight.map((_, i) => i).sort((i, j) => weight[j] - weight[i]);
  const terms: Term[] = [];
  let left = unit(order.length) - 1n;
  for (const i of order) {
    left ^= unit(i);
    const matrix = form.cells[i].map((cell, j) => (cell !== 0n && left & unit(j) ? cell & left : 0n));
    for (const j of order) if (matrix[j] !== 0n) terms.push([unit(i), ...takePair(matrix, j)]);
  }
  meter.spent += order.length ** 2 / 20 + 5 * terms.length;
  return terms;
}

/** A term in the form's own coordinates, as parities of the table's variables. */
export const placed = ({ basis }: CubicForm, [a, b, c]: Term): Term => [
  combine(basis, a),
  combine(basis, b),
  combine(basis, c),
];
