import type { Row } from './compare-report.js';

/** Holds the tool `zxfold` to a table with the columns circuit, t_merge, two_qubit_in and t_record. `-` is no figure. */
export function checkRecords(tsv: string, rows: readonly Row[]): { checked: number; misses: string[] } {
  const [header, ...lines] = tsv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  const [circuit, tMerge, twoQubitIn, tRecord] = ['circuit', 't_merge', 'two_qubit_in', 't_record'].map((column) => {
    if (!header.includes(column)) throw new Error(`the records have no column ${column}`);
    return header.indexOf(column);
  });
  const misses: string[] = [];
  let checked = 0;
  for (const { name, entries } of rows) {
    const line = lines.find((cells) => cells[circuit] === name);
    if (!line) continue;
    checked++;
    const entry = entries.zxfold;
    if (entry.status !== 'done') {
      misses.push(`${name}: ${entry.status}`);
      continue;
    }
    for (const [cost, column] of [
      ['t', tMerge],
      ['twoQubit', twoQubitIn],
    ] as const) {
      if (line[column] === '-' || entry.costs[cost] <= Number(line[column])) continue;
      misses.push(`${name}: ${entry.costs[cost]} is above ${header[column]}, ${line[column]}`);
    }
    if (line[tRecord] !== '-' && entry.verdict !== 'equivalent') misses.push(`${name}: not proved equivalent`);
  }
  return { checked, misses };
}
