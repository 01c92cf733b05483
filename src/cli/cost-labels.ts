import type { Costs } from '../circuit/costs.js';

/** The rows of a table of costs. */
export const costLabels: readonly (readonly [cost: keyof Costs, label: string])[] = [
  ['qubits', 'qubits'],
  ['gates', 'gates'],
  ['twoQubit', 'two-qubit'],
  ['t', 'T-count'],
  ['depth', 'depth'],
];
