import { expect, test } from 'vitest';
// The command loads these lazily, which would count toward the first test's time.
import '../../src/cli/commands/optimize.js';
import '../../src/cli/noise-model.js';
import { reducible, zxfold, zxfoldJson } from './run.js';

const optimizing = (noise) => ['optimize', '-', '--noise', noise];

test('optimize --noise reports the chance of no error, before and after', async () => {
  const { fidelity } = await zxfoldJson(optimizing('1q=0.001,2q=0.01'), reducible);
  expect(fidelity).toEqual({ before: expect.closeTo(0.999 ** 2 * 0.99 ** 2, 12), after: expect.closeTo(0.999, 12) });
  expect((await zxfold(optimizing('0.1'), reducible)).stderr).toContain(
    'estimated fidelity: 0.6561 before, 0.9000 after',
  );
});

test("with a backend's properties, z rotations are free and each cx has its reported error", async () => {
  const { fidelity } = await zxfoldJson(optimizing('examples/backend.json'), reducible);
  expect(fidelity).toEqual({ before: expect.closeTo((1 - (5 / 4) * 0.009) ** 2, 4), after: 1 });
});

test.each([
  ['3q=0.1', '"3q" is not one of 1q, 2q, readout, idle'],
  ['1q=', '1q needs a number'],
  ['1.5', 'from 0 to 1, not 1.5'],
  ['-', 'only one file can come from standard input'],
  ['missing.json', 'missing.json'],
  ['package.json', 'package.json: $.qubits'],
  ['examples/backend.json,dt=0', 'dt must be a positive number'],
  ['examples/backend.json,uncalibrated=refuse', 'no calibration for t on qubits 0'],
])('--noise %s is bad input', async (noise, message) => {
  expect(await zxfold(optimizing(noise), reducible)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});
