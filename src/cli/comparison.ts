import type { Fidelities } from '../optimize/fidelity.js';
import type { Stats } from '../optimize/stats.js';
import { costRows } from './cost-labels.js';
import { table } from './table.js';

function change(before?: number | null, after?: number | null): string {
  if (typeof before !== 'number' || typeof after !== 'number' || before === after) return '';
  return before === 0 ? `+${after}` : `${after > before ? '+' : ''}${((100 * (after - before)) / before).toFixed(1)}%`;
}

/** Four digits, and near 1 enough more to show two of the error. */
function fidelityText(fidelity: number): string {
  const digits = fidelity < 1 ? Math.ceil(-Math.log10(1 - fidelity)) + 1 : 0;
  return fidelity.toPrecision(Math.min(15, Math.max(4, digits)));
}

export const fidelityNote = (fidelity?: Fidelities): string =>
  fidelity
    ? `estimated fidelity: ${fidelityText(fidelity.before)} before, ${fidelityText(fidelity.after)} after\n`
    : '';

/** A table of costs before and after. */
export const comparison = (before: Stats, after: Stats): string =>
  table([
    ['', 'before', 'after', 'change'],
    ...costRows(after).map(([cost, label]) => [
      label,
      before[cost] ?? '',
      after[cost] ?? '',
      change(before[cost], after[cost]),
    ]),
  ]);
