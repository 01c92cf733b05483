import { spawnSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { root } from '../../scripts/bundle.js';
import { scratchFolder } from '../scratch.js';

const folder = scratchFolder();
const repository = folder.path('repository');
const tarball = folder.path(`zxfold-${manifest.version}.tgz`);

// A user's shell has neither our tools on its path nor the variables of the npm script that runs these tests.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_PATH|GIT_(DIR|INDEX|WORK))/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(':')
    .filter((entry) => !entry.includes('node_modules'))
    .join(':'),
  NODE_ENV: 'production',
};

function run(cwd, program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: 'utf8' });
  expect(status, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

let started;

// A repository of the work tree as it is now, so that changes are tested before they are committed.
beforeAll(() => {
  const files = run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files) if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file));
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'].flatMap((setting) => [
    '-c',
    setting,
  ]);
  run(repository, 'git', 'init', '--quiet');
  run(repository, 'git', 'add', '.');
  run(repository, 'git', ...settings, 'commit', '--quiet', '--message', 'Snapshot');
  started = run(repository, 'npm', 'start');
  run(repository, 'npm', 'pack', '--pack-destination', folder.root);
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
    run(home, 'npm', 'install', '--engine-strict', '--no-audit', '--no-fund', source);
  });

  it('the command optimizes and proves the example', () => {
    const result = JSON.parse(
      run(home, 'node_modules/.bin/zxfold', 'optimize', 'node_modules/zxfold/examples/adder.qasm', '--json'),
    );
    expect(result).toMatchObject({ before: { t: 8 * 7 }, verdict: 'equivalent' });
    expect(result.after.t).toBeLessThan(result.before.t);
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
    const settings = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022'];
    run(home, join(root, 'node_modules/.bin/tsc'), ...settings, 'typed.ts');
  });
});
