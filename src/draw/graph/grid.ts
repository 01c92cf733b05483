/** Gives each vertex of a graph a cell of its own: a whole `row` from the left, and a `qubit` in halves from the top. */
import type { Position } from '../../zx/diagram.js';
import { largest } from '../measure.js';
import { disjointPaths, rowsAlong } from './wires.js';
import type { Graph } from './wires.js';

export interface Hinted extends Graph {
  /** Those to place. */
  readonly vertices: readonly number[];
  /** Where some of them would like to be. */
  readonly positions: ReadonlyMap<number, Position>;
  /** Those that belong above the wires, each with any leaf that stands on it. */
  readonly raised: ReadonlyMap<number, number | undefined>;
}

type Positions = Map<number, Position>;

const toHalves = (value: number): number => Math.round(2 * value) / 2;
const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0) / values.length;
const smallest = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
const cellOf = ({ qubit, row }: Position): string => `${qubit} ${row}`;

/** A lane for each input, along which its wire runs. */
export function alongWires(graph: Graph, isUsable: (v: number) => boolean): Positions {
  const paths = disjointPaths(graph, isUsable);
  const rows = rowsAlong(paths, graph);
  return new Map(paths.flatMap((path, qubit) => path.map((v) => [v, { qubit, row: rows.get(v) ?? 0 }] as const)));
}

const placedNeighbours = ({ neighbours }: Graph, at: Positions, v: number): Position[] =>
  neighbours[v].flatMap((w) => at.get(w) ?? []);

/** How far from its wish a vertex looks for a free cell, in lanes. Failing that, it gets a new row. */
const DETOURS = [0, 0.5, -0.5, 1, -1, 1.5, -1.5, 2, -2];

/** Breadth first from what is placed, each vertex goes amid its neighbours. What hangs on nothing starts a new lane. */
function placeTheRest(graph: Hinted, at: Positions, rest: ReadonlySet<number>): void {
  const taken = new Set([...at.values()].map(cellOf));
  const start = smallest([...at.values()].map(({ row }) => row)) + 1;
  let lowest = largest(
    [...at.values()].map(({ qubit }) => qubit),
    -1,
  );
  const wishOf = (v: number): Position => {
    const near = placedNeighbours(graph, at, v);
    if (near.length === 0) return { qubit: lowest + 1, row: start };
    const row = mean(near.map((position) => position.row));
    const between = near.some((position) => position.row !== row);
    const qubit = toHalves(mean(near.map((position) => position.qubit)));
    // It keeps off a wire that passes it by: one between its neighbours, or one that it only hangs on.
    const [first, second] = graph.neighbours[v].filter((w) => at.has(w));
    const hangs = graph.neighbours[v].length === 1 && graph.neighbours[first].length > 2;
    if (hangs || graph.neighbours[first].includes(second)) return { qubit: qubit + 0.5, row: toHalves(row) };
    return { qubit, row: toHalves(between ? row : row + 1) };
  };
  const spread = (queue: Set<number>): void => {
    for (const v of queue) {
      if (!at.has(v)) {
        const wish = wishOf(v);
        const cells = DETOURS.map((by) => ({ ...wish, qubit: wish.qubit + by }));
        const position = cells.find((cell) => !taken.has(cellOf(cell))) ?? wish;
        at.set(v, position);
        taken.add(cellOf(position));
        lowest = Math.max(lowest, position.qubit);
      }
      for (const w of graph.neighbours[v]) if (rest.has(w)) queue.add(w);
    }
  };
  spread(new Set(at.keys()));
  for (const v of rest) if (!at.has(v)) spread(new Set([v]));
}

function raise(graph: Hinted, at: Positions): void {
  const qubit = smallest([...at.values()].map((position) => position.qubit)) - 1;
  for (const [hub, leaf] of graph.raised) {
    const rows = placedNeighbours(graph, at, hub).map(({ row }) => row);
    // A row between the others keeps its legs off the wires that run straight down.
    const row = (rows.length > 0 ? Math.floor(mean(rows)) : 0) + 0.25;
    at.set(hub, { qubit, row });
    if (leaf !== undefined) at.set(leaf, { qubit: qubit - 0.5, row });
  }
}

/**
 * Inputs with no place go left of everything, and outputs right, in their neighbour's lane if that is free. Those that
 * were outermost move there too, since other vertices may have been put beyond them.
 */
function placeEnds(graph: Graph, at: Positions, wishedRows: readonly number[]): void {
  const rows = [...at.values()].map(({ row }) => row);
  for (const [ends, outermost, row] of [
    [graph.inputs, smallest(wishedRows), smallest(rows) - 1],
    [graph.outputs, largest(wishedRows), largest(rows) + 1],
  ] as const) {
    for (const v of ends) {
      const position = at.get(v);
      if (position?.row === outermost && graph.neighbours[v].length === 1) at.set(v, { ...position, row });
    }
    const taken = new Set(ends.flatMap((v) => at.get(v)?.qubit ?? []));
    for (const v of ends.filter((end) => !at.has(end))) {
      let qubit = placedNeighbours(graph, at, v).at(0)?.qubit ?? taken.size;
      while (taken.has(qubit)) qubit += 0.5;
      taken.add(qubit);
      at.set(v, { qubit, row });
    }
  }
}

/** The vertices of one row, in as many rows as it takes for none to share a cell or to sit on another's upright wire. */
function split({ neighbours }: Graph, row: readonly number[], laneOf: (v: number) => number): number[][] {
  const waiting = new Set(row.toSorted((a, b) => laneOf(a) - laneOf(b)));
  const rows: { vertices: number[]; bottom: number }[] = [];
  for (const first of waiting) {
    const joined = new Map([[laneOf(first), first]]);
    waiting.delete(first);
    for (const v of joined.values()) {
      for (const w of neighbours[v])
        if (waiting.has(w) && !joined.has(laneOf(w)) && waiting.delete(w)) joined.set(laneOf(w), w);
    }
    const free = rows.find(({ bottom }) => bottom < laneOf(first)) ?? rows[rows.push({ vertices: [], bottom: 0 }) - 1];
    for (const v of joined.values()) free.vertices.push(v);
    free.bottom = largest([...joined.keys()], -Infinity);
  }
  return rows.map(({ vertices }) => vertices);
}

/** Keeps the order of rows and of lanes, and closes the gaps. */
function packed(graph: Graph, at: Positions): Positions {
  const [rows, lanes] = [new Map<number, number[]>(), new Map<number, number>()];
  for (const [v, { row }] of at) if (!rows.get(row)?.push(v)) rows.set(row, [v]);
  [...new Set([...at.values()].map(({ qubit }) => qubit))]
    .sort((a, b) => a - b)
    .forEach((qubit, k, all) =>
      lanes.set(qubit, k === 0 ? 0 : (lanes.get(all[k - 1]) ?? 0) + Math.min(1, qubit - all[k - 1])),
    );
  const laneOf = (v: number): number => lanes.get(at.get(v)?.qubit ?? 0) ?? 0;
  return new Map(
    [...rows]
      .sort(([a], [b]) => a - b)
      .flatMap(([, row]) => split(graph, row, laneOf))
      .flatMap((vertices, row) => vertices.map((v) => [v, { qubit: laneOf(v), row }] as const)),
  );
}

export function onGrid(graph: Hinted): Positions {
  const above = new Set([...graph.raised].flat());
  const ends = new Set([...graph.inputs, ...graph.outputs]);
  const at: Positions = new Map();
  for (const [v, position] of graph.positions) {
    const [qubit, row] = [position.qubit, position.row].map(toHalves);
    // Far beyond this, a float no longer tells one half from the next.
    if (!above.has(v) && Math.abs(qubit) + Math.abs(row) < 2 ** 40) at.set(v, { qubit, row });
  }
  const wishedRows = [...at.values()].map(({ row }) => row);
  placeTheRest(graph, at, new Set(graph.vertices.filter((v) => !above.has(v) && !ends.has(v))));
  raise(graph, at);
  placeEnds(graph, at, wishedRows);
  return packed(graph, at);
}
