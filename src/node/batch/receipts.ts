/**
 * What a rerun may skip. Each output has a receipt of its own, so nothing is held in memory, and a receipt that a kill
 * cut short costs only its file.
 */
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import manifest from '../../../package.json' with { type: 'json' };
import type { FileOptions, OptimizedFields } from '../../jobs/file-options.js';
import type { SourceFile } from '../../jobs/source-file.js';
import { makeFolder } from './destinations.js';

const VERSION = 1;

interface Receipt {
  readonly version: typeof VERSION;
  readonly name: string;
  /** Of all that decides the output. */
  readonly request: string;
  /** Of the output, and then of any certificate. */
  readonly written: readonly string[];
  readonly fields: OptimizedFields;
}

const digest = (content: string | Uint8Array): string => createHash('sha256').update(content).digest('hex');

/** Where a file lies is left out, so that folders can be moved, or named from elsewhere. */
export const requestDigest = ({ source, includes }: SourceFile, options: FileOptions): string =>
  digest(JSON.stringify([manifest.version, options, source, includes.map((one) => [one.path, one.source])]));

const receiptPath = (outDir: string, name: string): string => join(outDir, '.zxfold', `${digest(name)}.json`);

/** What an earlier run found, if it did the same request and its outputs are as it left them. */
export function earlierResult(
  outDir: string,
  { name, request }: Pick<Receipt, 'name' | 'request'>,
  targets: readonly string[],
): OptimizedFields | undefined {
  try {
    const receipt = JSON.parse(readFileSync(receiptPath(outDir, name), 'utf8')) as Receipt; // Anything else fails below.
    const holds =
      receipt.version === VERSION &&
      receipt.request === request &&
      targets.every((target, k) => digest(readFileSync(target)) === receipt.written[k]);
    return holds && receipt.fields.before && receipt.fields.after ? receipt.fields : undefined;
  } catch {
    return undefined;
  }
}

/** It counts only once the texts are in place, so it is written before them: no output is ever without one. */
export function writeReceipt(
  outDir: string,
  done: Pick<Receipt, 'name' | 'request' | 'fields'>,
  texts: readonly string[],
): void {
  const receipt: Receipt = { version: VERSION, ...done, written: texts.map(digest) };
  const path = receiptPath(outDir, done.name);
  makeFolder(dirname(path));
  try {
    writeFileSync(path, JSON.stringify(receipt));
  } catch {
    // The output is worth more than its receipt. Without one, a rerun does the file again.
  }
}
