import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { bundleCommand, root } from '../../scripts/bundle.js';
import { scratchFolder } from '../scratch.js';
import { qasm } from './run.js';

const toffolis = (count, qubits) =>
  Array.from({ length: count }, (_, k) => `ccx ${[0, 1, 3].map((d) => `q[${(2 * k + d) % qubits}]`).join(',')};`);

const folder = scratchFolder();
folder.write('package.json', '{ "type": "module" }');
folder.write('small.qasm', qasm('qreg q[4];', ...toffolis(2, 4)));
folder.write('large.qasm', qasm('qreg q[11];', ...toffolis(30, 11)));
// Presses Ctrl-C soon after the command begins to listen for it, and says whether a thread was started.
folder.write(
  'watch.js',
  `process.on('newListener', (name) => name === 'SIGINT' && process.env.PRESS && setTimeout(() => process.kill(process.pid, name), 300));
   process.once('worker', () => console.error('a worker started'));`,
);

beforeAll(async () => {
  symlinkSync(join(root, 'node_modules'), join(folder.root, 'node_modules'));
  await bundleCommand(folder.root);
});

const optimize = (flags, env = {}) =>
  spawnSync(process.execPath, ['--import', './watch.js', 'zxfold.js', 'optimize', '--effort', 'max', ...flags], {
    cwd: folder.root,
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });

it('the number of worker threads does not change the result', () => {
  const [one, three] = ['1', '3'].map((jobs) => optimize(['small.qasm', '--goal', 'two-qubit', '--jobs', jobs]));
  expect(three.status).toBe(0);
  expect(three.stderr).toContain('a worker started');
  expect(three.stdout).toContain('qreg q[4];');
  expect(three.stdout).toBe(one.stdout);
});

it('Ctrl-C ends a search with its best result, verified and written', () => {
  const { status, stdout } = optimize(['large.qasm', '-o', 'out.qasm', '--time-limit', '600', '--json'], {
    PRESS: '1',
  });
  const { before, after, verdict, interrupted } = JSON.parse(stdout);
  expect({ status, verdict, interrupted }).toEqual({ status: 0, verdict: 'equivalent', interrupted: true });
  expect(after.t).toBeLessThan(before.t);
  expect(folder.read('out.qasm')).toContain('qreg q[11];');
});
