// Installs the locked dependencies and compiles the kernels unless that is done, so that each npm script works alone.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const read = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'));

const { dependencies, devDependencies } = read('package.json');
const { packages } = read('package-lock.json');

function isInstalled(name) {
  const folder = `node_modules/${name}`;
  const manifest = `${folder}/package.json`;
  return existsSync(join(root, manifest)) && read(manifest).version === packages[folder]?.version;
}

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  // The flags overrule NODE_ENV=production, and what an outer `npm install --global` or `npm pack --dry-run` hands down.
  const command =
    'npm install --include=dev --global=false --dry-run=false --ignore-scripts --no-save --no-audit --no-fund';
  process.exitCode = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] }).status ?? 1;
}

if (!process.exitCode) await import('./kernels.js');
