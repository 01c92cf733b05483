import * as Angles from '../../math/angle.js';
import { seeded } from '../../math/random.js';
import { checkLength, checkQubits, checkWhole, refuse } from '../build/arguments.js';
import { range } from '../build/ranges.js';
import { circuit } from '../circuit.js';
import type { Circuit } from '../circuit.js';
import { gates } from '../gates.js';
import type { Operation } from '../operation.js';

/** The options of `randomGrid`. */
export interface GridOptions {
  readonly rows: number;
  readonly columns: number;
  /** The number of cycles. */
  readonly depth: number;
  /** Default 0. */
  readonly seed?: number;
  /** What is drawn for each qubit. By default the square roots of X, Y and (X + Y)/√2. */
  readonly oneQubit?: readonly ((qubit: number) => Operation)[];
  /** Default `cz`. */
  readonly entangler?: (a: number, b: number) => Operation;
}

const ROOTS = [
  gates.sx,
  gates.sy,
  (qubit: number): Operation => gates.phasedx(Angles.pi(1, 2), Angles.pi(1, 4), qubit),
];

/** The grid's edges as up to four matchings: across and down in turn, each staggered like bricks. */
function matchings(rows: number, columns: number): (readonly [number, number])[][] {
  const sets: (readonly [number, number])[][] = [[], [], [], []];
  for (const qubit of range(rows * columns)) {
    const [row, column] = [Math.floor(qubit / columns), qubit % columns];
    const shift = 2 * ((row + column) % 2);
    if (column + 1 < columns) sets[shift].push([qubit, qubit + 1]);
    if (row + 1 < rows) sets[shift + 1].push([qubit, qubit + columns]);
  }
  return sets.filter((set) => set.length > 0);
}

/**
 * A random circuit on qubits numbered row by row. A cycle draws a gate for each qubit, never the one before, and then
 * entangles one matching of neighbours. A last draw ends the circuit.
 */
export function randomGrid({
  rows,
  columns,
  depth,
  seed = 0,
  oneQubit = ROOTS,
  entangler = gates.cz,
}: GridOptions): Circuit {
  checkWhole('randomGrid: the number of rows', rows, 1);
  checkWhole('randomGrid: the number of columns', columns, 1);
  checkWhole('randomGrid: the depth', depth);
  checkWhole('randomGrid: the seed', seed);
  const qubits = rows * columns;
  checkQubits('randomGrid', qubits);
  checkLength('randomGrid', Math.ceil(1.5 * qubits) * (depth + 1));
  const choices = oneQubit.length;
  if (choices === 0) refuse('randomGrid: needs at least one one-qubit gate to draw');

  const random = seeded(seed);
  const edges = matchings(rows, columns);
  const drawn = range(qubits).map(() => random.below(choices));
  const operations: Operation[] = [];
  for (let cycle = 0; cycle <= depth; cycle++) {
    for (let qubit = 0; qubit < qubits; qubit++) {
      drawn[qubit] = (drawn[qubit] + 1 + random.below(choices - 1)) % choices;
      operations.push(oneQubit[drawn[qubit]](qubit));
    }
    if (cycle < depth) for (const [a, b] of edges[cycle % edges.length] ?? []) operations.push(entangler(a, b));
  }
  return circuit(qubits, operations);
}
