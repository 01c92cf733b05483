const MOST_ROWS = 32;
const LONGEST_BAR = 40;
const EIGHTHS = ['', '▏', '▎', '▍', '▌', '▋', '▊', '▉'];

/** A bar for each outcome, in order. Of many, only the most frequent are drawn. */
export function histogram(
  totals: Readonly<Record<string, number>>,
  show: (total: number) => string,
  columns = 80,
): string {
  const all = Object.entries(totals).sort(([a, x], [b, y]) => y - x || (a < b ? -1 : 1));
  const rows = all.slice(0, MOST_ROWS).sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: a.includes(',') }));
  const widest = (text: (row: [string, number]) => string): number => Math.max(...rows.map((row) => text(row).length));
  const [labels, values] = [widest(([key]) => key), widest(([, total]) => show(total))];
  const room = Math.max(8, Math.min(LONGEST_BAR, columns - labels - values - 5));
  const lines = rows.map(([key, total]) => {
    const eighths = Math.round((8 * room * total) / all[0][1]);
    const bar = '█'.repeat(eighths >> 3) + EIGHTHS[eighths & 7];
    return `${`${key.padEnd(labels)}  ${show(total).padStart(values)}  ${bar}`.trimEnd()}\n`;
  });
  const rest = all.slice(MOST_ROWS);
  const together = show(rest.reduce((sum, [, total]) => sum + total, 0));
  return lines.join('') + (rest.length > 0 ? `${rest.length} more, together ${together}; --json lists all\n` : '');
}
