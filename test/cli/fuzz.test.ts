import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { beforeAll, expect, it, vi } from 'vitest';
import { bundleCommand } from '../../scripts/bundle.js';
import { campaign } from '../../src/cli/fuzz/campaign.js';
import { callShell } from '../../src/cli/fuzz/shell.js';
import { familyOf } from '../../src/testing/arbitraries/circuit-options.js';
import { scratchFolder } from '../scratch.js';
import { qasm, zxfold, zxfoldJson } from './run.js';

const folder = scratchFolder();
folder.write('package.json', '{ "type": "module" }');
beforeAll(() => bundleCommand(folder.root));

const args = (command, ...more) => ['fuzz', '--command', command, '--seed', '1', '--gates', 'h,t,cx', ...more];
const fuzz = (command, ...more) => zxfoldJson(args(command, ...more));

/** A command that copies its input, unless that holds a T gate. */
const onT = (action) => `s=$(cat); case "$s" in *"t q"*) ${action};; *) echo "$s";; esac`;
const justT = qasm('qreg q[1];', 't q[0];');

/** A zombie has ended, and only waits for a parent to notice. */
const isRunning = (pid) => /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid.trim()]).stdout.toString().trim());
const expectToEnd = (pid) => vi.waitFor(() => expect(isRunning(pid)).toBe(false), 10_000);

/** A campaign on a function in place of a shell command. */
const campaignOn = (tool, plan = {}) =>
  campaign({
    call: async (source, timeout) => ({ ending: 0, stdout: source, stderr: '', seconds: 0, ...tool(source, timeout) }),
    family: familyOf({ gates: ['h', 't', 'cx'] }),
    meaning: {},
    ...{ runs: 50, seed: 1, timeout: 10, shrinkTime: 60, shrinkCalls: 1000 },
    ...plan,
  });

it.each([
  ['cat', '--gates', 'all'],
  ['cat', '--dynamic'],
  ['cat /dev/stdin > /dev/stdout; echo warning > /dev/stderr'],
  [`"${process.execPath}" "${folder.path('zxfold.js')}" optimize - --effort fast`, '--runs', '2'],
])('a correct tool is not blamed: %s', async (command, ...more) => {
  expect(await fuzz(command, '--runs', '10', ...more)).toMatchObject({ code: 0, kind: null, unknown: 0 });
});

it('a wrong result goes to the file, and the report has both drawings and the seed', async () => {
  const { code, stdout, stderr } = await zxfold(args('sed "s/^t /tdg /"', '-o', folder.path('found.qasm')));
  expect({ code, stdout, file: folder.read('found.qasm') }).toEqual({ code: 1, stdout: '', file: justT });
  expect(stderr).toMatch(/^wrong result: different.*Input:.*┤T├.*Output:.*┤T†├.*--seed 1 /s);
});

it('the reported seed replays a run', async () => {
  const command = ['fuzz', '--command', 'sed "s/^h /x /"', '--shrink-calls', '0'];
  const first = await zxfoldJson(command);
  expect(first).toMatchObject({ kind: 'wrong-result', minimal: false });
  expect(await zxfold([...command, '--seed', String(first.seed)])).toMatchObject({ code: 1, stdout: first.input });
});

it.each([
  ['crash', 'exit 3', /status 3/],
  ['crash', 'kill -s TERM $$', /SIGTERM/],
  ['unreadable-output', 'echo "$s" oops', /<output>:\d+/],
  ['unreadable-output', 'true', /nothing/],
  ['changed-width', 'echo "$s"; echo "qreg extra[1];"', /1 qubit and the output has 2/],
  ['endless-output', 'yes', /4 MiB/],
])('%s is reported as such and shrunk: %s', async (kind, action, reason) => {
  const expected = { code: 1, kind, input: justT, minimal: true, reason: expect.stringMatching(reason) };
  expect(await fuzz(onT(action), '--size', '6')).toMatchObject(expected);
});

it('shrinking keeps to one kind of failure, and to one exception', async () => {
  const crash = (name) => ({ ending: 1, stderr: `${name}: no` });
  for (const other of [crash('IndexError'), { ending: 'out-of-time' }, { stdout: '?' }]) {
    const tool = (source) => (/^t /m.test(source) ? crash('KeyError') : other);
    const family = familyOf({ gates: ['t'], size: { max: 100 } });
    expect((await campaignOn(tool, { family })).finding?.shrunk.source).toBe(justT);
  }
});

it('no circuit is sent twice', async () => {
  const sent = [];
  const tool = (source) => (sent.push(source), /^t .*^cx .*^h /ms.test(source) ? { ending: 1 } : {});
  expect((await campaignOn(tool)).finding?.shrunk.input.operations).toHaveLength(3);
  expect(new Set(sent).size).toBe(sent.length);
});

it('a hang is shrunk with short timeouts, but a call that is only slow is not reported', async () => {
  const secondsFor = (source) => (/^t /m.test(source) ? Infinity : /^h /m.test(source) ? 5 : 0);
  const tool = (source, timeout) => (secondsFor(source) > timeout ? { ending: 'out-of-time' } : {});
  for (let seed = 0; seed < 8; seed++) {
    const { finding } = await campaignOn(tool, { seed });
    expect(finding?.shrunk).toMatchObject({
      source: justT,
      fault: { kind: 'hang', reason: expect.stringContaining('10 s') },
    });
  }
});

it('an exact angle that is rounded in its last digits is no fault', async () => {
  const tool = (source) => ({ stdout: source.replace(/^t /gm, 'rz(pi*250000000001/1000000000000) ') });
  const { unknown, finding } = await campaignOn(tool, { runs: 10 });
  expect({ unknown, finding }).toEqual({ unknown: 0, finding: undefined });
});

it.each([
  ['cat; echo "rz(0.0001) q[0];"', '--tolerance', '1e-3'],
  ['cat; echo "swap q[0],q[1];"', '--permutation', 'find'],
  ['cat; echo "qreg a[1]; cx a[0],q[0];"', '--ancillas'],
])('%s passes only with %s', async (command, ...meaning) => {
  const few = ['--qubits', '2-3', '--runs', '4', '--shrink-calls', '0'];
  expect((await fuzz(command, ...few)).code).toBe(1);
  expect((await fuzz(command, ...few, ...meaning)).code).toBe(0);
});

it('an output that cannot be judged is no pass', async () => {
  const result = await fuzz('cat; echo "opaque box a; box q[0];"', '--runs', '2');
  expect(result).toMatchObject({ code: 3, kind: 'unknown', unknown: 2 });
});

it("the command's standard error is shown short and without control characters", async () => {
  const { stderr } = await zxfold(args('seq 5000 >&2; printf "\\033[2Jlast word\\007" >&2; exit 1'));
  expect(stderr).toContain('  | 5000\n  | last word\ufffd\n');
  expect(stderr.length).toBeLessThan(1000);
});

it.each([[folder.path('absent')], [`${folder.path('absent')} | cat`], [folder.path('package.json')], ['cat "']])(
  'a command that cannot start is bad usage: %#',
  async (command) => expect(await fuzz(command)).toMatchObject({ code: 2, error: { kind: 'cannot-start' } }),
);

it.each([
  ['--gates', 'h,toffee'],
  ['--runs', '0'],
  ['--qubits', '3-2'],
  ['--gates', 'ccx', '--qubits', '2'],
  ['--angles', 'symbolic'],
  ['--timeout', '0'],
])('%s %s is refused', async (...more) => expect((await fuzz('cat', ...more)).code).toBe(2));

it('a command may leave a long input unread', async () => {
  expect(await callShell('exec <&-; echo done', 'x'.repeat(2 ** 21), 60)).toMatchObject({
    ending: 0,
    stdout: 'done\n',
  });
});

it.each([
  ['hangs', 'wait', 1, 'out-of-time'],
  ['exits', 'true', 60, 0],
])('nothing is left running by a command that %s', async (_, last, timeout, ending) => {
  const call = await callShell(`trap "" TERM; sleep 60 & echo $!; ${last}`, '', timeout);
  expect(call).toMatchObject({ ending, stdout: expect.stringMatching(/^\d+\n$/) });
  await expectToEnd(call.stdout);
});

it.each(['SIGINT', 'SIGKILL'] as const)('nothing is left running after %s', async (signal) => {
  const command = `sleep 60 & echo $! > part; mv part ${signal}; wait`;
  const child = spawn(process.execPath, ['zxfold.js', ...args(command)], { cwd: folder.root, stdio: 'ignore' });
  await vi.waitFor(() => expect(existsSync(folder.path(signal))).toBe(true), 20_000);
  expect(isRunning(folder.read(signal))).toBe(true);
  child.kill(signal);
  await expectToEnd(folder.read(signal));
});
