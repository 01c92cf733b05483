/** Rows as aligned lines. The first column is always set to the left. */
export function table(rows: readonly (readonly (string | number)[])[], align: 'left' | 'right' = 'right'): string {
  const cells = rows.map((row) => row.map(String));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, k) => (widths[k] = Math.max(widths[k] ?? 0, cell.length)));
  const pad = (cell: string, k: number): string =>
    k === 0 || align === 'left' ? cell.padEnd(widths[k]) : cell.padStart(widths[k]);
  return cells.map((row) => `${row.map(pad).join('  ').trimEnd()}\n`).join('');
}
