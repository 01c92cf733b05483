/** Which files a batch takes from a folder. */
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Failure } from '../../failure.js';
import { detectFormat } from '../../formats/recognize.js';
import { decodeText } from '../../formats/text.js';
import { endingOf, formatsOfName } from '../../jobs/output-format.js';
import { cannot } from '../file-failure.js';
import { statusOf } from '../read-file.js';

export interface Listed {
  /** The path from the folder that was named, with `/` on every system. */
  readonly name: string;
  readonly path: string;
  /** For a folder that cannot be listed. */
  readonly failure?: Failure;
}

export interface Listing {
  readonly files: Listed[];
  /** How many files are not circuits. Hidden ones are not counted. */
  ignored: number;
}

export const CERTIFICATE_ENDING = '.certificate.json';

/** The path behind all links, as far as it exists. */
export function realPathOf(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return dirname(path) === path ? resolve(path) : join(realPathOf(dirname(path)), basename(path));
  }
}

const HEAD = 4096;

/** Quipper's files often have no ending. */
function startsAsCircuit(path: string): boolean {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, 'r');
    const bytes = new Uint8Array(HEAD);
    const head = decodeText(bytes.subarray(0, fs.readSync(descriptor, bytes)));
    return /^OPENQASM\s+\d|^\.v\s/m.test(head) || detectFormat(head) === 'quipper';
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

function isInput(path: string, status: fs.Stats | undefined): boolean {
  if (status?.isFile() === false || path.endsWith(CERTIFICATE_ENDING)) return false;
  const ending = endingOf(path);
  if (ending === '.xbb' || formatsOfName(path).length > 0) return true;
  return ['', '.txt'].includes(ending) && startsAsCircuit(path);
}

/** The circuits in a folder at any depth, by name, but for those in the `excluded` folders. Links are followed. */
export function listFolder(root: string, excluded: readonly string[]): Listing {
  const listing: Listing = { files: [], ignored: 0 };
  const visit = (folder: string, prefix: string, closed: readonly string[]): void => {
    let names: string[];
    try {
      names = fs.readdirSync(folder).filter((name) => !name.startsWith('.'));
    } catch (error) {
      listing.files.push({ name: prefix || folder, path: folder, failure: cannot('read', folder, error) });
      return;
    }
    // With the folders above it closed, a link cannot lead round in a circle.
    const inner = [...closed, realPathOf(folder)];
    for (const name of names.sort()) {
      const path = join(folder, name);
      const status = statusOf(path);
      if (status?.isDirectory()) {
        if (!inner.includes(realPathOf(path))) visit(path, `${prefix}${name}/`, inner);
      } else if (isInput(path, status)) listing.files.push({ name: prefix + name, path });
      else listing.ignored++;
    }
  };
  visit(root, '', excluded.map(realPathOf));
  return listing;
}
