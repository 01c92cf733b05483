import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const root = join(import.meta.dirname, '..');

/**
 * A Python that has the packages of FOLDER/requirements.txt, in a virtual environment that is made on first use and
 * again when that file changes. ZXFOLD_PYTHON names an interpreter to take as it is.
 */
export function pythonFor(folder) {
  if (process.env.ZXFOLD_PYTHON) return process.env.ZXFOLD_PYTHON;
  const requirements = join(root, folder, 'requirements.txt');
  const environment = join(root, `.venv-${basename(folder)}`);
  const python = join(environment, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
  const stamp = join(environment, 'installed.txt');
  const wanted = readFileSync(requirements, 'utf8');
  if (existsSync(python) && existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return python;

  console.error(`Installing ${folder}/requirements.txt into ${environment}`);
  const run = (program, ...args) => execFileSync(program, args, { stdio: ['ignore', 2, 2] });
  run('python3', '-m', 'venv', '--clear', environment);
  run(python, '-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', '--requirement', requirements);
  writeFileSync(stamp, wanted);
  return python;
}
