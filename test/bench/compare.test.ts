import { expect, it } from 'vitest';
import { meanRatio, timeRatio } from '../../bench/compare/report.js';
import { checkRecords } from '../../bench/compare/records.js';
import { runner } from '../../bench/harness/runner.js';

const done = (seconds) => ({ status: 'done', seconds });
const timeout = { status: 'timeout', seconds: 8 };

it('a time-out makes a ratio and its mean a bound, and opposite bounds give no mean', () => {
  const [exact, lower, upper] = [timeRatio(done(1), done(1)), timeRatio(timeout, done(2)), timeRatio(done(2), timeout)];
  expect(meanRatio([exact, lower])).toEqual({ value: expect.closeTo(2), bound: '>' });
  expect(meanRatio([lower, upper])).toBeUndefined();
  expect(timeRatio(timeout, timeout)).toBeUndefined();
});

it('the records check names each cost that is too high, and a missing proof', () => {
  const tsv = 'circuit\tt_merge\ttwo_qubit_in\tt_record\nmet\t4\t6\t-\nmissed\t3\t5\t2\n';
  const entries = { zxfold: { status: 'done', costs: { t: 4, twoQubit: 6 }, verdict: 'unknown' } };
  expect(
    checkRecords(
      tsv,
      ['met', 'missed', 'unlisted'].map((name) => ({ name, entries })),
    ),
  ).toEqual({
    checked: 2,
    misses: ['missed: 4 is above t_merge, 3', 'missed: 6 is above two_qubit_in, 5', 'missed: not proved equivalent'],
  });
});

it('the runner ends a job that works for ever, and tells that from a crash', async () => {
  const run = (script) => runner(process.execPath, ['-e', script]).run({}, 0.05);
  expect(await run(`fs.writeSync(1, '{"phase":"work"}\\n'); for (;;);`)).toEqual({ status: 'timeout', seconds: 0.05 });
  expect(await run('throw new Error("broken")')).toEqual({ status: 'failed', message: 'ended with 1 Error: broken' });
});
