import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import { root } from '../../scripts/bundle.js';
import { scratchFolder } from '../scratch.js';
import { copyWorkTree, env, install, run, tarballName, tsc } from './user.js';

const folder = scratchFolder();
const repository = folder.path('repository');
const tarball = folder.path(tarballName);

let started;

beforeAll(() => {
  copyWorkTree(repository);
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'].flatMap((setting) => [
    '-c',
    setting,
  ]);
  run(repository, 'git', 'init', '--quiet');
  run(repository, 'git', 'add', '.');
  run(repository, 'git', ...settings, 'commit', '--quiet', '--message', 'Snapshot');
  started = run(repository, 'npm', 'start');
  // It is built already.
  run(repository, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder.root);
});

it('npm start alone proves the example in a fresh clone, and changes no tracked file', () => {
  expect(started).toMatch(/^equivalent/m);
  expect(run(repository, 'git', 'status', '--porcelain')).toBe('');
});

it('publint finds nothing wrong with the tarball', () => {
  run(root, join(root, 'node_modules/.bin/publint'), 'run', tarball, '--strict');
});

it('the lockfile names no registry', () => {
  expect(folder.read('repository/package-lock.json')).not.toContain('"resolved"');
});

const PROGRAM = `
import { optimize, orThrow, parseQasm } from 'zxfold';
const circuit = orThrow(parseQasm('OPENQASM 2.0; include "qelib1.inc"; qreg q[1]; t q[0]; t q[0];'));
const { before, after, verdict } = orThrow(optimize({ goal: 't' })(circuit));
console.log(before.t + ' ' + after.t + ' ' + verdict?.verdict);
`;

describe.each([
  ['tarball', tarball],
  ['git', `git+${pathToFileURL(repository)}`],
])('installed into an empty folder from %s', (name, source) => {
  const home = folder.path(name);

  beforeAll(() => {
    folder.write(`${name}/package.json`, '{ "private": true, "type": "module" }');
    folder.write(`${name}/use.js`, PROGRAM);
    install(home, source);
  });

  it('the command optimizes and proves the example', () => {
    const result = JSON.parse(
      run(home, 'node_modules/.bin/zxfold', 'optimize', 'node_modules/zxfold/examples/adder.qasm', '--json'),
    );
    expect(result).toMatchObject({ before: { t: 8 * 7 }, verdict: 'equivalent' });
    expect(result.after.t).toBeLessThan(result.before.t);
  });

  it('neither fast-check nor vitest comes with it', () => {
    expect(['fast-check', 'vitest'].filter((peer) => existsSync(join(home, 'node_modules', peer)))).toEqual([]);
  });

  it('the command fuzzes all the same', () => {
    const fuzz = ['fuzz', '--gates', 'h,t,tdg', '--seed', '1', '--runs', '20', '--command'];
    run(home, 'node_modules/.bin/zxfold', ...fuzz, 'cat');
    const broken = spawnSync('node_modules/.bin/zxfold', [...fuzz, 'sed s/^tdg/t/'], {
      cwd: home,
      env,
      encoding: 'utf8',
    });
    expect(broken).toMatchObject({ status: 1, stdout: expect.stringContaining('tdg') });
  });

  it('the matchers load all the same', () => {
    const script = "globalThis.expect = { extend: console.log }; await import('zxfold/testing/jest');";
    expect(run(home, process.execPath, '--input-type=module', '--eval', script)).toContain('toBeEquivalentTo');
  });

  it('the library imports', () => {
    expect(run(home, process.execPath, 'use.js')).toBe('2 0 equivalent\n');
  });

  it('the library bundles for a browser, with no module of Node', async () => {
    await build({
      absWorkingDir: home,
      entryPoints: ['use.js'],
      bundle: true,
      platform: 'browser',
      outfile: 'browser.js',
    });
    expect(run(home, process.execPath, 'browser.js')).toBe('2 0 equivalent\n');
  });

  it('the types compile under strict settings, and refuse a wrong goal', () => {
    folder.write(`${name}/typed.ts`, `${PROGRAM}// @ts-expect-error\noptimize({ goal: 'fun' });\n`);
    tsc(home, '--noEmit', 'typed.ts');
  });
});
