import * as fs from 'node:fs';
import { expect, it } from 'vitest';
import { outputFile } from '../../src/node/output.js';
import { scratchFolder } from '../scratch.js';

const folder = scratchFolder();

it('a file is replaced whole: a reader that has it open keeps the old content', () => {
  const reader = fs.openSync(folder.write('open', 'old'), 'r');
  outputFile(folder.path('open'))('new');
  expect([fs.readFileSync(reader, 'utf8'), folder.read('open')]).toEqual(['old', 'new']);
  fs.closeSync(reader);
});

it('a replaced file keeps its permissions', () => {
  const path = folder.write('private', 'old');
  fs.chmodSync(path, 0o640);
  outputFile(path)('new');
  expect(fs.statSync(path).mode & 0o777).toBe(0o640);
});

it.each([true, false])('a symbolic link stays, and its target is written (target exists: %s)', (exists) => {
  if (exists) folder.write(`target-${exists}`, 'old');
  const link = folder.path(`link-${exists}`);
  fs.symlinkSync(`target-${exists}`, link);
  outputFile(link)('new');
  expect([fs.lstatSync(link).isSymbolicLink(), folder.read(`target-${exists}`)]).toEqual([true, 'new']);
});

it('a loop of links is refused', () => {
  fs.symlinkSync('loop', folder.path('loop'));
  expect(() => outputFile(folder.path('loop'))).toThrow(/cannot write: too many symbolic links/);
});

it('a write that fails leaves no temporary file', () => {
  fs.mkdirSync(folder.path('race'));
  const write = outputFile(folder.path('race/out'));
  folder.write('race/out/inside', 'now a folder');
  expect(() => write('new')).toThrow(/cannot write/);
  expect(fs.readdirSync(folder.path('race'))).toEqual(['out']);
});
