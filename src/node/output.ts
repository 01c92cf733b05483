import * as fs from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { ZxfoldError } from '../failure.js';
import { cannot } from './file-failure.js';

export const isStandardOutput = (path: string): boolean =>
  ['-', '/dev/stdout', '/dev/fd/1', '/proc/self/fd/1'].includes(path);

/** These name a descriptor that is open already, even where a regular file is behind it. */
const DESCRIPTOR = /^\/(dev\/stderr|(dev|proc\/self)\/fd\/\d+)$/;

/** Where a write to `path` lands, also through a link whose target does not exist yet. The links must not loop. */
function behindLinks(path: string): string {
  let current = path;
  while (fs.lstatSync(current, { throwIfNoEntry: false })?.isSymbolicLink()) {
    current = resolve(fs.realpathSync.native(dirname(current)), fs.readlinkSync(current));
  }
  return join(fs.realpathSync.native(dirname(current)), basename(current));
}

/** Readers see the old content or the new, never a part, and a failure leaves the old. */
function replace(target: string, text: string, mode: number | undefined): void {
  const temporary = join(dirname(target), `.zxfold-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx');
  try {
    try {
      if (mode !== undefined) fs.fchmodSync(descriptor, mode & 0o777);
      fs.writeFileSync(descriptor, text);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function writerOf(path: string): (text: string) => void {
  if (path === '') throw new Error('the name of the output file is empty');
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  if (existing?.isDirectory() || path.endsWith(sep)) throw new Error('it is a folder; name a file');
  if (existing) fs.accessSync(path, fs.constants.W_OK);
  if (existing && (!existing.isFile() || DESCRIPTOR.test(path))) return (text) => fs.appendFileSync(path, text);
  const target = behindLinks(path);
  fs.accessSync(dirname(target), fs.constants.W_OK);
  return (text) => replace(target, text, existing?.mode);
}

/**
 * Checks now that `path` can be written, so that a typing slip does not cost a long run, and returns the function that
 * writes it. Nothing is touched until that is called.
 */
export function outputFile(path: string): (text: string) => void {
  const explained = <A>(step: () => A): A => {
    try {
      return step();
    } catch (error) {
      throw new ZxfoldError(cannot('write', path, error));
    }
  };
  const write = explained(() => writerOf(path));
  return (text) => explained(() => write(text));
}
