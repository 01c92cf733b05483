import { constants } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { ZxfoldError } from '../failure.js';
import { decodeText } from '../formats/text.js';
import { withIncludes } from '../jobs/source-file.js';
import type { InputText, Readable, SourceFile } from '../jobs/source-file.js';
import { cannot, codeOf } from './file-failure.js';

export const MOST_BYTES = constants.MAX_STRING_LENGTH;
export const TOO_LONG = `it is longer than the limit of ${MOST_BYTES} bytes`;

/** Undefined where there is nothing that can be reached. Reading the path then says why. */
export function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export const isFolder = (path: string): boolean => path !== '-' && statusOf(path)?.isDirectory() === true;

/** Undefined for a pipe or a device, which may never end. */
export function readRegularFile(path: string): Uint8Array | undefined {
  const status = statSync(path);
  if (status.isDirectory()) throw new Error('it is a folder; name a file');
  if (status.size > MOST_BYTES) throw new Error(TOO_LONG);
  return status.isFile() ? readFileSync(path) : undefined;
}

/** The file that `from` includes as `path`, which is looked for beside `from`. */
export function includeBeside(path: string, from: string): { file: string; source: string } | undefined {
  const file = isAbsolute(path) ? path : join(dirname(from), path);
  try {
    const bytes = readRegularFile(file);
    return bytes && { file, source: decodeText(bytes) };
  } catch (error) {
    // The reader reports a missing file itself, with the line that asks for it.
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
    throw new ZxfoldError(cannot('read', file, error));
  }
}

export const onDisk = (text: InputText): Readable => ({ ...text, include: includeBeside });

/** Never waits for a pipe. */
export function regularText(file: string): InputText {
  try {
    const bytes = readRegularFile(file);
    if (!bytes) throw new Error('it is not a regular file');
    return { file, source: decodeText(bytes) };
  } catch (error) {
    throw new ZxfoldError(cannot('read', file, error));
  }
}

/** A file and all that it includes, for a job. */
export const sourceFileAt = (file: string): SourceFile => withIncludes(onDisk(regularText(file)));
