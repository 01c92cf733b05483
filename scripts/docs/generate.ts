import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root, subpaths } from '../bundle.js';
import { apiPages } from './api.js';
import { catalogue } from './catalogue.js';
import { drawingPictures } from './pictures.js';
import { programOf } from './sources.js';
import { zxRulePictures } from './zx-examples.js';

/** Folders in which every file is generated, so that any other is left over. */
const FOLDERS = ['api', 'pictures', 'pictures/rules'];

const pathOf = (name: string): string => join(root, 'docs', name);

const program = programOf(subpaths.map((subpath) => subpath.in));
const files: Record<string, string> = {
  ...apiPages(program),
  'rules.md': await catalogue(program),
  ...zxRulePictures(),
  ...drawingPictures(),
};

const stale = Object.keys(files).filter(
  (name) => !existsSync(pathOf(name)) || readFileSync(pathOf(name), 'utf8') !== files[name],
);
const leftOver = FOLDERS.filter((folder) => existsSync(pathOf(folder)))
  .flatMap((folder) => readdirSync(pathOf(folder)).map((name) => `${folder}/${name}`))
  .filter((name) => !(name in files) && !FOLDERS.includes(name));

if (process.argv.includes('--check')) {
  for (const name of [...stale, ...leftOver]) console.error(`docs/${name} is stale: run npm run docs`);
  process.exitCode = stale.length + leftOver.length > 0 ? 1 : 0;
} else {
  for (const name of leftOver) rmSync(pathOf(name));
  for (const name of stale) {
    mkdirSync(dirname(pathOf(name)), { recursive: true });
    writeFileSync(pathOf(name), files[name]);
  }
  console.error(`docs/: ${stale.length} written, ${leftOver.length} removed`);
}
