import { spawnSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { root } from '../../scripts/bundle.js';

export const tarballName = `zxfold-${manifest.version}.tgz`;

// A user's shell has neither our tools on its path nor the variables of the npm script that runs these tests.
export const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_PATH|VITEST|GIT_(DIR|INDEX|WORK))/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(':')
    .filter((entry) => !entry.includes('node_modules'))
    .join(':'),
  NODE_ENV: 'production',
  npm_config_audit: 'false',
  npm_config_prefer_offline: 'true',
};

/** Gives a function that runs a program with these further variables, expects it to succeed, and returns its output. */
export const runWith =
  (variables) =>
  (cwd, program, ...args) => {
    const { status, stdout, stderr } = spawnSync(program, args, {
      cwd,
      env: { ...env, ...variables },
      encoding: 'utf8',
    });
    expect(status, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
    return stdout;
  };

export const run = runWith({});

export const install = (home, ...packages) => run(home, 'npm', 'install', '--engine-strict', '--no-fund', ...packages);

export const tsc = (home, ...args) =>
  run(home, join(root, 'node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', '--target', 'es2022', ...args);

/** The work tree as it is now, so that changes are tested before they are committed. */
export function copyWorkTree(destination) {
  const files = run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files) if (file && existsSync(join(root, file))) cpSync(join(root, file), join(destination, file));
}
