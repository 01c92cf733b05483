import type { Row } from './report.js';

/** The rows of a table, by the names in its first line, which must include `columns`. */
export function readTsv(tsv: string, columns: readonly string[]): Record<string, string>[] {
  const [header, ...lines] = tsv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  for (const column of columns) if (!header.includes(column)) throw new Error(`the table has no column ${column}`);
  return lines.map((cells) => Object.fromEntries(header.map((column, k) => [column, cells[k]])));
}

/** Holds the tool `zxfold` to a table with the columns circuit, t_merge, two_qubit_in and t_record. `-` is no figure. */
export function checkRecords(tsv: string, rows: readonly Row[]): { checked: number; misses: string[] } {
  const lines = readTsv(tsv, ['circuit', 't_merge', 'two_qubit_in', 't_record']);
  const misses: string[] = [];
  let checked = 0;
  for (const { name, entries } of rows) {
    const line = lines.find(({ circuit }) => circuit === name);
    if (!line) continue;
    checked++;
    const entry = entries.zxfold;
    if (entry.status !== 'done') {
      misses.push(`${name}: ${entry.status}`);
      continue;
    }
    for (const [cost, column] of [
      ['t', 't_merge'],
      ['twoQubit', 'two_qubit_in'],
    ] as const) {
      if (line[column] === '-' || entry.costs[cost] <= Number(line[column])) continue;
      misses.push(`${name}: ${entry.costs[cost]} is above ${column}, ${line[column]}`);
    }
    if (line.t_record !== '-' && entry.verdict !== 'equivalent') misses.push(`${name}: not proved equivalent`);
  }
  return { checked, misses };
}
