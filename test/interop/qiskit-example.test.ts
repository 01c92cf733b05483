import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { bundleCommand, root } from '../../scripts/bundle.js';
import { pythonFor } from '../../scripts/python.js';
import { scratchFolder } from '../scratch.js';

const folder = scratchFolder();
const example = readFileSync(join(root, 'examples/testing/qiskit_pass.py'), 'utf8');

beforeAll(() => {
  folder.write('package.json', '{ "type": "module" }');
  return bundleCommand(folder.root);
});

function fuzz(script, ...options) {
  const env = { ...process.env, PYTHON: pythonFor('test/interop') };
  folder.write('qiskit_pass.py', script);
  const args = ['zxfold.js', 'fuzz', '--command', '"$PYTHON" qiskit_pass.py', '--seed', '1', ...options];
  return spawnSync(process.execPath, args, { cwd: folder.root, env, encoding: 'utf8' });
}

it('fuzz finds nothing wrong with the example Qiskit pass', () => {
  const { status, stderr } = fuzz(example, '--runs', '10');
  expect(status, stderr).toBe(0);
});

it('fuzz catches the example when it also drops every T gate', () => {
  const dropping = "circuit.data = [each for each in circuit.data if each.operation.name != 't']\nprint(";
  const { status, stdout, stderr } = fuzz(example.replace('print(', dropping), '--gates', 'h,t');
  expect(status, stderr).toBe(1);
  expect(stdout.match(/^[ht] /gm)).toEqual(['t ']);
});
