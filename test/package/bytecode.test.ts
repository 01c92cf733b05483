import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { compileCommand } from '../../scripts/bundle.js';
import { scratchFolder } from '../scratch.js';

const folder = scratchFolder();
folder.write('package.json', '{ "type": "module" }');
folder.write('in.qasm', 'OPENQASM 2.0; include "qelib1.inc"; qreg q[1]; t q[0]; t q[0];');
// Says what V8 made of the bytecode: `false` if it took it, `true` if it refused it, and `undefined` without any.
folder.write(
  'watch.cjs',
  `const vm = require('node:vm');
   vm.Script = class extends vm.Script {
     constructor(...args) { super(...args); console.error('refused:', this.cachedDataRejected); }
   };`,
);

beforeAll(() => compileCommand(folder.root));

function expectRun(flags, refused) {
  const files = readdirSync(folder.root);
  const args = [...flags, '--require', './watch.cjs', 'zxfold.js', 'optimize', 'in.qasm'];
  const env = { ...process.env, NODE_OPTIONS: '', NO_COLOR: '1', FORCE_COLOR: undefined };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder.root, env, encoding: 'utf8' });
  expect(status).toBe(0);
  expect(stdout).toContain('s q[0];');
  expect(stderr).toContain(`refused: ${refused}`);
  expect(stderr).not.toMatch(/warning/i);
  expect(readdirSync(folder.root)).toEqual(files);
}

it('the command starts from the bytecode that the build made', () => expectRun([], false));

it('under other flags it compiles its source, and writes nothing', () => expectRun(['--no-opt'], true));
