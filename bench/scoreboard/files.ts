/** The scoreboard's JSON files: one row a line, so that a new run gives a readable diff. */
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sameJob } from './runs.js';
import type { Application, Board, Mark, Result } from './runs.js';

function readRows<Row>(folder: string, name: string): Row[] {
  const path = join(folder, `${name}.json`);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : [];
}

function writeRows(folder: string, name: string, rows: readonly object[]): void {
  const path = join(folder, `${name}.json`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${path}.${process.pid}`, `[\n${rows.map((row) => JSON.stringify(row)).join(',\n')}\n]\n`);
  renameSync(`${path}.${process.pid}`, path);
}

export const readBoard = (folder: string): Board => ({
  marks: readRows<Mark>(folder, 'records'),
  results: readRows<Result>(folder, 'results'),
  applications: readRows<Application>(folder, 'applications'),
});

export const saveMarks = (folder: string, marks: readonly Mark[]) => writeRows(folder, 'records', marks);

/** Takes the place of an earlier result of the same job, even if that was better. */
export function saveResult(folder: string, result: Result): void {
  const key = ({ run, variant, circuit }: Result) => `${run} ${variant} ${circuit}`;
  const others = readRows<Result>(folder, 'results').filter((other) => !sameJob(other, result));
  const rows = [...others, result].sort((a, b) => (key(a) < key(b) ? -1 : 1));
  writeRows(folder, 'results', rows);
}
