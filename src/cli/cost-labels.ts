import type { Counts } from '../jobs/file-options.js';
import type { Stats } from '../optimize/stats.js';

type Row = readonly [cost: keyof Stats, label: string];

const ROWS: readonly Row[] = [
  ['qubits', 'qubits'],
  ['gates', 'gates'],
  ['twoQubit', 'two-qubit'],
  ['t', 'T-count'],
  ['depth', 'depth'],
  ['tDepth', 'T-depth'],
  ['inputs', 'inputs'],
  ['outputs', 'outputs'],
  ['spiders', 'spiders'],
  ['wires', 'wires'],
  ['nodes', 'nodes'],
  ['edges', 'edges'],
  ['measurements', 'measurements'],
  ['space', 'live qubits'],
  ['rounds', 'rounds'],
];

/** The rows of a table of costs: those that the program has. */
export const costRows = (counts: Stats | Counts): readonly Row[] =>
  ROWS.filter(([cost]) => typeof counts[cost] === 'number');
