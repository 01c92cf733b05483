import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { chart } from '../../bench/scoreboard/chart.js';
import { readBoard, saveResult } from '../../bench/scoreboard/files.js';
import { page } from '../../bench/scoreboard/page.js';
import { readMarks } from '../../bench/scoreboard/records.js';
import { againstPeers, CONTESTS, standing } from '../../bench/scoreboard/runs.js';

const header = 'circuit\tt_record\tt_ancillas_record\ttwo_qubit_record\tgates_record\ttwo_qubit_nam\n';
const marks = readMarks(
  `${header}a<b\t16\t-\t-\t-\t-\nlevel\t10\t-\t-\t-\t-\nlost\t10\t-\t-\t-\t-\n`,
  'circuit\tmetric\tvalue\tsource\twhere\nlost\tt\t5\tNew (unreviewed; best paper figure seen: Old 10)\tgithub x/y z.csv\n',
);
const result = (circuit, value, more = {}) => ({
  ...{ run: 't', variant: 'plain', circuit, value, verdict: 'equivalent', seconds: 1, setting: 'abacus' },
  ...more,
});
const results = [result('a<b', 1), result('level', 10), result('lost', 20)];
const board = (given) => ({ marks, results: given, applications: [] });
const [contest] = CONTESTS;

it('a run is judged by its geometric mean, with the scrambled circuits held against the same plain ones', () => {
  const judged = standing(board([...results, result('lost', 22, { variant: 'scrambled' })]), contest);
  expect(judged.ratios).toEqual({ count: 3, mean: expect.closeTo(0.5), wins: 1, ties: 1, losses: 1 });
  expect(judged.toClaims.mean).toBeCloseTo(Math.cbrt(1 / 4));
  expect(judged.drift).toMatchObject({ count: 1, mean: expect.closeTo(1.1) });
  expect(judged.met).toBe(true);
});

it('a good mean meets no target while a circuit is missing or unproved', () => {
  const [won, level] = results;
  expect(standing(board([won, level]), contest).met).toBe(false);
  expect(standing(board([won, level, result('lost', 1, { verdict: 'unknown' })]), contest).met).toBe(false);
});

it('the better peer counts, and a file that we did not finish counts as its input', () => {
  const { ratios, behind } = againstPeers([
    { file: 'a', input: 9, ours: 1, qiskit: 8, tket: 4 },
    { file: 'b', input: 8, ours: null, qiskit: null, tket: 2 },
    { file: 'c', input: 2, ours: 1, qiskit: 0, tket: 1 },
    { file: 'd', input: 5, ours: 1 },
  ]);
  expect([ratios.count, ratios.mean, behind]).toEqual([3, expect.closeTo(1), 2]);
});

it('the page and the chart show losses, credit and hardware, and keep names as text', () => {
  const written = page(board(results));
  expect(written).toContain('| T-count | 0.500 | 1.05 | yes | 1 | 1 | 1 | 3 of 3 |');
  expect(written).toContain('| lost | 10 (5) | Old | 20 | 2.00 | loss | 1.0 | - |');
  expect(written).toContain('| New | 1 | [x/y](https://github.com/x/y) |');
  expect(written).toContain('| abacus | 3 |');
  const drawn = chart([standing(board(results), contest)]);
  expect(drawn).toContain('>2.00<');
  expect(drawn).toContain('a&#60;b');
});

it('a new result replaces that of the same job, even a better one, and no other', () => {
  const folder = mkdtempSync(join(tmpdir(), 'zxfold-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const each of [...results, result('level', 12)]) saveResult(folder, each);
  expect(readBoard(folder).results.map(({ value }) => value)).toEqual([1, 12, 20]);
});

it('a record that is no count is refused by name', () => {
  expect(() => readMarks(`${header}a\tmany\t-\t-\t-\t-`)).toThrow('t_record of a is many');
});
