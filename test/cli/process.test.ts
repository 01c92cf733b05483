import { spawnSync } from 'node:child_process';
import { beforeAll, expect, it } from 'vitest';
import { bundleCommand } from '../../scripts/bundle.js';
import { scratchFolder } from '../scratch.js';
import { qasm, reducible } from './run.js';

const folder = scratchFolder();
folder.write('package.json', '{ "type": "module" }');
folder.write('in.qasm', reducible);
// Its output is several times what a pipe holds, and nothing in it can be optimized away.
const name = 'r'.repeat(200);
folder.write('long.qasm', qasm(`qreg ${name}[1000];`, 'creg c[1000];', `measure ${name} -> c;`));

beforeAll(() => bundleCommand(folder.root));

const bash = (script) =>
  spawnSync('bash', ['-o', 'pipefail', '-c', `zxfold() { "$NODE" zxfold.js "$@"; }; ${script}`], {
    cwd: folder.root,
    env: { ...process.env, NODE: process.execPath },
    encoding: 'utf8',
  });

it('commands compose through pipes, and the exit code is the verdict', () => {
  expect(bash('cat in.qasm | zxfold optimize - | zxfold verify <(cat in.qasm) -').status).toBe(0);
  expect(bash('sed s/^t/h/ in.qasm | zxfold verify in.qasm -').status).toBe(1);
});

it('a long output reaches a slow reader whole', () => {
  const { status, stdout } = bash('zxfold optimize long.qasm --no-verify | (sleep 0.5; grep -c "^measure .*;$")');
  expect({ status, stdout }).toEqual({ status: 0, stdout: '1000\n' });
});

it('a reader that leaves early is no failure', () => {
  const { status, stdout, stderr } = bash('zxfold optimize long.qasm --no-verify | head -n 1');
  expect({ status, stdout }).toEqual({ status: 0, stdout: 'OPENQASM 2.0;\n' });
  expect(stderr).not.toMatch(/EPIPE|broken/);
});

it('-o /dev/stdout writes to the stream, and does not replace the file behind it', () => {
  bash('echo first > log; zxfold optimize in.qasm -o /dev/stdout >> log');
  expect(folder.read('log')).toMatch(/^first\nOPENQASM 2\.0;/);
});

it('-o writes into a named pipe', () => {
  const { stdout } = bash(
    'mkfifo pipe; exec 3<>pipe; zxfold optimize in.qasm -o pipe && test -p pipe && head -n 1 <&3',
  );
  expect(stdout).toBe('OPENQASM 2.0;\n');
});

it('a write that runs out of room gives exit 2, and leaves the old file', () => {
  folder.write('kept.qasm', 'precious');
  const { status, stderr } = bash('ulimit -f 1; zxfold optimize long.qasm --no-verify -o kept.qasm');
  expect({ status, stderr }).toEqual({ status: 2, stderr: 'kept.qasm: cannot write: file too large\n' });
  expect(folder.read('kept.qasm')).toBe('precious');
});
