import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, it } from 'vitest';
import { main } from '../../src/cli/main.js';
import { orThrow } from '../../src/failure.js';
import { jobOf, onThisThread, performJob } from '../../src/jobs/job.js';
import { withIncludes } from '../../src/jobs/source-file.js';
import { optimizeFiles } from '../../src/node/batch/optimize-files.js';
import { threadRunner } from '../../src/node/thread-runner.js';
import { scratchFolder } from '../scratch.js';
import { qasm, reducible, zxfold, zxfoldJson } from './run.js';

const scratch = scratchFolder();
const flip = qasm('qreg q[1];', 'x q[0];');
const example = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url), 'utf8');

let made = 0;

/** A new folder with these files in it, as a function from names to paths. */
function tree(files) {
  const root = `case-${made++}`;
  const at = (name) => scratch.path(`${root}/${name}`);
  const write = (name, text) => scratch.write(`${root}/${name}`, text);
  for (const [name, text] of Object.entries(files)) write(name, text);
  const optimize = (...flags) =>
    zxfoldJson(['optimize', at('in'), '--out-dir', at('out'), '--effort', 'fast', ...flags]);
  return { at, write, optimize, read: (name) => readFileSync(at(name), 'utf8') };
}

const statuses = ({ files }) => Object.fromEntries(files.map(({ name, status }) => [name, status]));

describe('optimize on folders', () => {
  it('keeps relative paths, passes over what is no circuit, and goes on after a bad file', async () => {
    const { at, optimize, read } = tree({
      'in/a.qasm': qasm('qreg q[1];', 'h q[7];'),
      'in/deep/er/b.qasm': reducible,
      'in/bare': flip,
      'in/README.md': 'Has 2 circuits',
      'in/.hidden/c.qasm': flip,
    });
    symlinkSync(at('in'), at('in/deep/loop'));
    const result = await optimize();
    expect(statuses(result)).toEqual({ 'a.qasm': 'failed', bare: 'optimized', 'deep/er/b.qasm': 'optimized' });
    expect(result).toMatchObject({ code: 2, summary: { total: 3, optimized: 2, failed: 1, ignored: 1 } });
    expect(result.files[0].error).toMatchObject({ file: at('in/a.qasm'), line: 4 });
    expect(result.files[2]).toMatchObject({ before: { t: 2 }, after: { t: 0 }, verdict: 'equivalent' });
    expect(read('out/deep/er/b.qasm')).not.toContain('cx');
    expect(existsSync(at('out/a.qasm'))).toBe(false);
  });

  it.each([
    ['a.qasm', reducible, ['--goal', 'gates', '--basis', 'h,x,rz,cx', '--seed', '3']],
    ['a.qasm', reducible, ['--coupling', 'line:3', '--noise', '0.01']],
    ['a.xbb', 'name a\nversion 1.0\nRgate(0.1) | 0\nRgate(0.2) | 0\n', ['--vacuum']],
    ['a.json', example('qutrit-ghz.json'), []],
  ])('writes and says of %s what the command does for it alone (case %#)', async (name, text, flags) => {
    const { at, read } = tree({ [name]: text });
    const { code, ...alone } = await zxfoldJson(['optimize', at(name), '-o', at(`alone-${name}`), ...flags]);
    const { files } = await zxfoldJson(['optimize', at(name), '--out-dir', at('out'), ...flags]);
    expect(code).toBe(0);
    expect(files).toMatchObject([{ ...alone, seconds: expect.any(Number) }]);
    expect(read(`out/${name}`)).toBe(read(`alone-${name}`));
  });

  it('on a rerun, redoes just what has another input, include, output or option', async () => {
    const including = qasm('include "g.inc";', 'qreg q[1];', 'g q[0];');
    const plain = ['same', 'changed', 'edited', 'deleted'].map((name) => [`in/${name}.qasm`, reducible]);
    const { at, write, optimize, read } = tree({
      ...Object.fromEntries(plain),
      'in/including.qasm': including,
      'in/g.inc': 'include "inner/h.inc";',
      'in/inner/h.inc': 'gate g a { x a; }',
    });
    await optimize();
    write('in/same.qasm', reducible);
    write('in/changed.qasm', flip);
    write('in/inner/h.inc', 'gate g a { h a; }');
    write('out/edited.qasm', flip);
    rmSync(at('out/deleted.qasm'));
    const second = await optimize();
    expect(second.files.filter(({ status }) => status !== 'optimized')).toMatchObject([
      { name: 'same.qasm', status: 'skipped', after: { t: 0 } },
    ]);
    expect(read('out/including.qasm')).toContain('h q[0];');
    expect((await optimize('--seed', '0', '--jobs', '3')).summary.skipped).toBe(5);
    expect((await optimize('--seed', '1')).summary.skipped).toBe(0);
    for (const name of readdirSync(at('out/.zxfold'))) write(`out/.zxfold/${name}`, '{"version":1,');
    expect((await optimize('--seed', '1')).summary.optimized).toBe(5);
  });

  it('does not read an output folder that lies in the input', async () => {
    const { at } = tree({ 'a.qasm': flip });
    const args = ['optimize', at(''), '--out-dir', at('out')];
    await zxfold(args);
    expect(statuses(await zxfoldJson(args))).toEqual({ 'a.qasm': 'skipped' });
    expect(statuses(await zxfoldJson(['verify', at(''), at('out')]))).toEqual({ 'a.qasm': 'equivalent' });
  });

  it.each([
    [['one', 'two'], 'out', [], /would both be written to/],
    [['one/a.qasm', 'three'], 'out', [], /would both be written to/],
    [['one'], 'one', [], /would overwrite the input/],
    [['one'], 'link', [], /would overwrite the input/],
    [['one'], 'out', ['--error', '0.1'], /needs a basis/],
    [['one'], 'out', ['-o', 'x.qasm'], /-o is for one file/],
    [['none'], 'out', [], /found no circuits/],
  ])('refuses %j into %s %j before any work', async (inputs, out, flags, cause) => {
    const { at } = tree({ 'one/a.qasm': flip, 'two/a.qasm': flip, 'three/a.qasm/b.qasm': flip, 'none/a.md': '' });
    symlinkSync(at('one'), at('link'));
    const result = await zxfold(['optimize', ...inputs.map(at), '--out-dir', at(out), ...flags]);
    expect(result).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(cause) });
    expect([existsSync(at('out')), readdirSync(at('one'))]).toEqual([false, ['a.qasm']]);
  });

  it('shows a bar, and on Ctrl-C keeps what is finished for the next run', async () => {
    const { at, optimize } = tree({ 'in/a.qasm': flip, 'in/b.qasm': flip, 'in/c.qasm': flip });
    let [interrupt, report] = [() => {}, ''];
    const code = await main(['optimize', at('in'), '--out-dir', at('out'), '--effort', 'fast'], {
      report: (text) => (report += text),
      progress: (line) => /█{8}░{16} 1\/3/.test(line) && interrupt(),
      onInterrupt: (listener) => void (interrupt = listener),
    });
    expect([code, report]).toEqual([130, expect.stringContaining('interrupted: 3 files: 1 optimized, 2 not done')]);
    expect((await optimize()).summary).toMatchObject({ skipped: 1, optimized: 2 });
  });

  it('hands a runner no more than its window, and writes nothing that it refuses', async () => {
    const { at } = tree(Object.fromEntries([...'abcdefg'].map((name) => [`in/${name}.qasm`, flip])));
    let [running, most] = [0, 0];
    const run = async (job) => {
      most = Math.max(most, ++running);
      const result = await performJob(job);
      running--;
      return job.request.input.file.endsWith('c.qasm') ? E.left({ kind: 'refused', message: 'no' }) : result;
    };
    const runner = { ...onThisThread, window: 3, run };
    const summary = orThrow(await optimizeFiles(at('in'), { outDir: at('out'), effort: 'fast', runner }));
    expect([most, summary.optimized, existsSync(at('out/c.qasm'))]).toEqual([3, 6, false]);
  });
});

describe('verify on folders', () => {
  const wide = qasm('qreg q[2];', 'h q[0];');
  it.each([
    [{}, 0, ''],
    [{ 'a/x.qasm': flip }, 2, /^x\.qasm: only in .*a\n$/],
    [
      { 'a/x.qasm': wide, 'b/x.qasm': reducible, 'b/y.qasm': flip },
      1,
      /^x\.qasm: different[^]*y\.qasm: only in .*b\n$/,
    ],
    [{ 'a/x.qasm': flip, 'b/x.qasm': 'nonsense' }, 2, ''],
  ])('lists what is not equivalent, and exits accordingly (case %#)', async (files, code, stdout) => {
    const { at } = tree({ 'a/sub/s.qasm': reducible, 'b/sub/s.qasm': qasm('qreg q[2];', 's q[0];'), ...files });
    expect(await zxfold(['verify', at('a'), at('b')])).toEqual({
      code,
      stdout: stdout && expect.stringMatching(stdout),
      stderr: expect.stringContaining('1 equivalent'),
    });
  });

  it('checks the certificates of a batch, and refuses one for an edited output', async () => {
    const { at, write, optimize } = tree({ 'in/a.qasm': reducible, 'in/b.qasm': reducible });
    await optimize('--certificate', at('out'));
    write('out/b.qasm', qasm('qreg q[2];', 'sdg q[0];'));
    expect(await zxfoldJson(['verify', at('in'), at('out'), '--certificate', at('out')])).toMatchObject({
      code: 2,
      files: [{ status: 'equivalent', method: 'certificate' }, { error: { kind: 'refused-certificate' } }],
    });
  });
});

it('a job carries each include once, and none that is only in a comment', () => {
  const source = '// include "a";\n/* include "b"; */ include /* c */ "it\'s"; include \'e\' ;\ninclude "qelib1.inc";';
  const { includes } = withIncludes({ file: 'f', source, include: (path) => ({ file: path, source: 'include "e";' }) });
  expect(includes.map(({ from, path }) => `${from}>${path}`)).toEqual(["f>it's", 'f>e', "it's>e", 'e>e']);
});

it('a thread that throws, exits or is cancelled costs only its own job', async () => {
  const script = scratch.write(
    'worker.cjs',
    `const { parentPort } = require('node:worker_threads');
    parentPort.on('message', ({ request }) => {
      if (request === 'throw') throw new Error('broken');
      if (request === 'exit') process.exit(7);
      while (request === 'spin');
      parentPort.postMessage({ _tag: 'Right', right: request });
    });`,
  );
  const runner = threadRunner(1, pathToFileURL(script));
  const run = (request, signal) => runner.run(jobOf('optimize-file', request), signal);
  const lost = (cause) => E.left({ kind: 'worker-lost', message: expect.stringContaining(cause) });
  const results = await Promise.all(['throw', 'one', 'exit', 'two'].map((request) => run(request)));
  expect(results).toEqual([lost('broken'), E.right('one'), lost('code 7'), E.right('two')]);
  await expect(run('spin', AbortSignal.timeout(5))).rejects.toThrow();
  expect(await run('three')).toEqual(E.right('three'));
  await runner.close();
});
