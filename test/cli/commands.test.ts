import { describe, expect, it } from 'vitest';
import { main } from '../../src/cli/main.js';
import manifest from '../../package.json' with { type: 'json' };
import { scratchFolder } from '../scratch.js';
import { qasm, reducible, zxfold, zxfoldJson } from './run.js';

const folder = scratchFolder();
const input = folder.write('in.qasm', reducible);
const justS = folder.write('s.qasm', qasm('qreg q[2];', 's q[0];'));
const justT = folder.write('t.qasm', qasm('qreg q[2];', 't q[0];'));

describe('optimize', () => {
  it('prints the circuit on standard output, and the table and verdict on standard error', async () => {
    const { code, stdout, stderr } = await zxfold(['optimize', input]);
    expect(code).toBe(0);
    expect((await zxfold(['verify', '-', justS], stdout)).code).toBe(0);
    expect(stderr).toMatch(/^T-count +2 +0 +-100\.0%$/m);
    expect(stderr).toMatch(/^equivalent/m);
  });

  it('with -o, writes the file and prints nothing', async () => {
    expect(await zxfold(['optimize', input, '-o', folder.path('out.qasm')])).toMatchObject({ code: 0, stdout: '' });
    expect(folder.read('out.qasm')).toBe((await zxfold(['optimize', '-'], reducible)).stdout);
  });

  it('with --json, holds the circuit in the object unless it went to a file', async () => {
    const printed = await zxfoldJson(['optimize', input]);
    expect(printed).toMatchObject({
      before: { qubits: 2, gates: 4, twoQubit: 2, t: 2, depth: 4 },
      after: { qubits: 2, gates: 1, twoQubit: 0, t: 0, depth: 1 },
      verdict: 'equivalent',
      method: expect.any(String),
      seconds: expect.any(Number),
    });
    expect(await zxfoldJson(['optimize', input, '-o', folder.path('saved.qasm')])).not.toHaveProperty('circuit');
    expect(folder.read('saved.qasm')).toBe(printed.circuit);
  });

  it('claims no verdict under --no-verify', async () => {
    expect(await zxfoldJson(['optimize', input, '--no-verify'])).toMatchObject({
      code: 0,
      verdict: null,
      method: null,
    });
    expect((await zxfold(['optimize', input, '--no-verify'])).stderr).toContain('not verified');
  });

  it.each(['t', 'two-qubit', 'gates', 'depth'])('takes --goal %s with the other options', async (goal) => {
    const options = ['--goal', goal, '--effort', 'fast', '--seed', '7', '--time-limit', '30'];
    expect(await zxfoldJson(['optimize', input, ...options])).toMatchObject({ after: { t: 0 }, verdict: 'equivalent' });
  });

  it("writes the format of the output's ending, and otherwise of the input's content", async () => {
    await zxfold(['optimize', input, '-o', folder.path('out.json')]);
    const json = folder.read('out.json');
    expect(JSON.parse((await zxfold(['optimize', '-'], json)).stdout)).toEqual(JSON.parse(json));
    await zxfold(['optimize', folder.write('misnamed.qasm', json), '-o', folder.path('back.qasm')]);
    expect(folder.read('back.qasm')).toMatch(/^OPENQASM 2\.0;/);
  });

  it('keeps registers that are named like members of Object', async () => {
    const source = qasm('qreg constructor[1];', 'creg toString[1];', 'measure constructor -> toString;');
    const { code, stdout } = await zxfold(['optimize', '-'], source);
    expect(code).toBe(0);
    expect(stdout).toContain('qreg constructor[1];\ncreg toString[1];');
  });
});

describe('verify', () => {
  it('exits with 0 for equivalent circuits', async () => {
    expect(await zxfold(['verify', input, justS])).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^equivalent/),
    });
    expect(await zxfoldJson(['verify', input, justS])).toMatchObject({ verdict: 'equivalent', witness: null });
  });

  it('exits with 1 and gives a witness for different circuits', async () => {
    expect(await zxfoldJson(['verify', input, justT])).toMatchObject({
      code: 1,
      verdict: 'different',
      method: expect.any(String),
      witness: expect.anything(),
      seconds: expect.any(Number),
    });
  });

  it('exits with 3 when it cannot tell', async () => {
    const [a, b] = ['f', 'g'].map((name) =>
      folder.write(`${name}.qasm`, qasm(`opaque ${name} a;`, 'qreg q[1];', `${name} q[0];`)),
    );
    expect(await zxfoldJson(['verify', a, b])).toMatchObject({ code: 3, verdict: 'unknown', method: null });
  });
});

describe('stats', () => {
  it('counts a Toffoli as 7 T and 6 two-qubit gates', async () => {
    const toffoli = qasm('qreg q[3];', 'ccx q[0],q[1],q[2];');
    expect(await zxfoldJson(['stats', '-'], toffoli)).toMatchObject({
      code: 0,
      qubits: 3,
      gates: 15,
      twoQubit: 6,
      t: 7,
    });
    expect((await zxfold(['stats', '-'], toffoli)).stdout).toMatch(/^two-qubit +6$/m);
  });

  it('finds each include beside the file that names it', async () => {
    folder.write('project/lib/inner.inc', 'gate inner a { t a; }');
    folder.write('project/inner.inc', 'gate inner a { h a; }');
    folder.write('project/lib/outer.inc', 'include "inner.inc";\ngate outer a { inner a; inner a; }');
    const file = folder.write('project/main.qasm', qasm('include "lib/outer.inc";', 'qreg q[1];', 'outer q[0];'));
    expect(await zxfoldJson(['stats', file])).toMatchObject({ code: 0, t: 2 });
  });
});

describe('the program', () => {
  it.each([['--help'], ['optimize', '--help'], ['verify', '-h'], ['help', 'stats']])(
    'shows examples for %s %s',
    async (...args) => {
      expect(await zxfold(args)).toMatchObject({
        code: 0,
        stdout: expect.stringMatching(/Examples:\n +zxfold /),
        stderr: '',
      });
    },
  );

  it("prints the package's version", async () => {
    expect((await zxfold(['--version'])).stdout).toBe(`${manifest.version}\n`);
  });

  it.each([
    [[], /Usage/],
    [['optimise', 'in.qasm'], /Did you mean optimize/],
    [['optimize'], /missing required argument/],
    [['optimize', 'a', 'b'], /need --out-dir/],
    [['optimize', 'a', '--goal', 'fun'], /t, two-qubit, gates, depth/],
    [['optimize', 'a', '--seed', '1.5'], /whole number/],
    [['optimize', 'a', '--time-limit', '-1'], /number of seconds/],
    [['verify', 'a', 'b', '--time-limit', ''], /number of seconds/],
    [['verify', '-', '-'], /only one/],
    [['stats', 'a', '--nope'], /unknown option/],
  ])('refuses the usage %j with exit 2', async (args, cause) => {
    expect(await zxfold(args)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(cause) });
    expect(await zxfoldJson(args)).toMatchObject({ code: 2, error: { kind: 'usage' } });
  });

  it('gives a script the cause of a usage error alone', async () => {
    expect((await zxfoldJson(['optimize'])).error.message).toBe("missing required argument 'in'");
  });

  it('turns an unexpected exception into exit 4, without a stack trace', async () => {
    let stderr = '';
    const print = () => Promise.reject(new TypeError('surprise'));
    expect(
      await main(['stats', input], { input: () => process.stdin, print, report: (text) => (stderr += text) }),
    ).toBe(4);
    expect(stderr).toMatch(/^.*surprise\n$/);
  });
});
