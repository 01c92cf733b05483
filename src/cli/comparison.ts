import type { Counts } from '../jobs/file-options.js';
import type { Stats } from '../optimize/stats.js';
import { costRows } from './cost-labels.js';
import { table } from './table.js';

function change(before?: number | null, after?: number | null): string {
  if (typeof before !== 'number' || typeof after !== 'number' || before === after) return '';
  return before === 0 ? `+${after}` : `${after > before ? '+' : ''}${((100 * (after - before)) / before).toFixed(1)}%`;
}

/** A table of costs before and after. */
export const comparison = (before: Stats | Counts, after: Stats | Counts): string =>
  table([
    ['', 'before', 'after', 'change'],
    ...costRows(after).map(([cost, label]) => [
      label,
      before[cost] ?? '',
      after[cost] ?? '',
      change(before[cost], after[cost]),
    ]),
  ]);
