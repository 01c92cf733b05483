import { ZxfoldError } from '../failure.js';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import * as Q from '../math/rational.js';
import { tensorProduct } from './algebra.js';
import type { Diagram } from './diagram.js';
import type { Scalar } from './scalar.js';

const MOST_RETREATS = 100_000;

/** Keeps the count of Hadamard wires apart from that of plain ones, in one number. */
const HADAMARD = 2 ** 26;

function keyOf(angle: Angle): string {
  const { pi, radians, terms } = Angles.modulo(angle);
  return JSON.stringify([
    Q.format(pi),
    radians,
    terms.map(({ symbol, coefficient }) => [symbol, Q.format(coefficient)]),
  ]);
}

const keyOfScalar = ({ zero, power, phase, factors }: Scalar): string =>
  zero ? '0' : JSON.stringify([power, keyOf(phase), factors.map((sum) => sum.map(keyOf).sort().join()).sort()]);

/** Whether the two are written alike, but for the order of their factors and terms. */
export const sameScalar = (a: Scalar, b: Scalar): boolean => keyOfScalar(a) === keyOfScalar(b);

function grouped<Key>(items: Iterable<number>, keyFor: (item: number) => Key): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  for (const item of items) {
    const key = keyFor(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** The vertices of two diagrams, in cells of those that nothing yet tells apart. Each cell has as many of one as of the other. */
class Partition {
  readonly cells: Set<number>[];
  readonly cellOf: Int32Array;
  private readonly parents = [0];

  constructor(
    private readonly vertices: Diagram['vertices'],
    private readonly firstOfSecond: number,
  ) {
    this.cells = [new Set(vertices.flatMap((found, v) => (found ? [v] : [])))];
    this.cellOf = new Int32Array(vertices.length);
  }

  /** Gives each group a cell, and splits cells until all in one have the same wires into any other. False if one is left uneven. */
  refine(groups: readonly (readonly number[])[]): boolean {
    let next = this.cells.length;
    if (!groups.every((group) => this.separate(group))) return false;
    for (; next < this.cells.length; next++) {
      const counts = new Map<number, number>();
      for (const v of this.cells[next]) {
        for (const end of this.vertices[v]?.plain ?? []) counts.set(end, (counts.get(end) ?? 0) + 1);
        for (const end of this.vertices[v]?.hadamard ?? []) counts.set(end, (counts.get(end) ?? 0) + HADAMARD);
      }
      for (const [cell, touched] of grouped(counts.keys(), (v) => this.cellOf[v])) {
        const parts = [...grouped(touched, (v) => counts.get(v)).values()].sort((a, b) => a.length - b.length);
        if (touched.length === this.cells[cell].size) parts.pop();
        if (!parts.every((part) => this.separate(part))) return false;
      }
    }
    return true;
  }

  /** Back to when there were this many cells. */
  retreat(count: number): void {
    const { cells, parents, cellOf } = this;
    for (let cell = cells.length - 1; cell >= count; cell--) {
      for (const v of cells[cell]) cells[(cellOf[v] = parents[cell])].add(v);
    }
    cells.length = parents.length = count;
  }

  private separate(group: readonly number[]): boolean {
    const { cells, parents, cellOf } = this;
    const parent = cellOf[group[0]];
    for (const v of group) {
      cells[parent].delete(v);
      cellOf[v] = cells.length;
    }
    cells.push(new Set(group));
    parents.push(parent);
    return 2 * group.filter((v) => v < this.firstOfSecond).length === group.length;
  }
}

/** Whether one is the other renumbered, scalars aside, by colour refinement and backtracking. Undefined if the search gives up. */
export function sameGraph(a: Diagram, b: Diagram): boolean | undefined {
  const { vertices } = tensorProduct(a, b);
  const offset = a.vertices.length;
  const roles = new Map<number, string>();
  for (const side of ['inputs', 'outputs'] as const) {
    a[side].forEach((v, k) => roles.set(v, `${side} ${k}`));
    b[side].forEach((v, k) => roles.set(v + offset, `${side} ${k}`));
  }
  const partition = new Partition(vertices, offset);
  const { cells, cellOf } = partition;
  const colour = (v: number): string =>
    roles.get(v) ?? `${vertices[v]?.kind} ${keyOf(vertices[v]?.phase ?? Angles.zero)}`;
  if (!partition.refine([...grouped(cells[0], colour).values()])) return false;

  const guesses: { v: number; image: number; cells: number }[] = [];
  for (let v = 0, tried = offset - 1, retreats = 0; v < offset;) {
    if (!vertices[v] || cells[cellOf[v]].size === 2) {
      v++;
      continue;
    }
    let image = Infinity;
    for (const other of cells[cellOf[v]]) if (other > tried && other < image) image = other;
    if (image < Infinity) guesses.push({ v, image, cells: cells.length });
    tried = offset - 1;
    if (image < Infinity && partition.refine([[v, image]])) continue;
    const wrong = guesses.pop();
    if (!wrong) return false;
    if (++retreats > MOST_RETREATS) return undefined;
    partition.retreat(wrong.cells);
    [v, tried] = [wrong.v, wrong.image];
  }
  return true;
}

/**
 * Whether the two differ only in the numbers and positions of their vertices. Throws a `ZxfoldError` if they are so
 * symmetric that the search gives up.
 */
export function isomorphic(a: Diagram, b: Diagram): boolean {
  const same = sameScalar(a.scalar, b.scalar) && sameGraph(a, b);
  if (same !== undefined) return same;
  throw new ZxfoldError({
    kind: 'too-large',
    message: `${MOST_RETREATS} tries did not tell whether the diagrams are isomorphic`,
  });
}
