import { existsSync } from 'node:fs';
import { InvalidArgumentError, Option } from 'commander';
import * as E from 'fp-ts/lib/Either.js';
import { basisNames, basisOf } from '../../rules/decompose/bases/basis.js';
import { faultOfError } from '../../rules/decompose/bases/decompose.js';
import type { GateName } from '../circuit/gate-table.js';
import { orThrow } from '../failure.js';
import { readText } from './input.js';
import type { Terminal } from './terminal.js';

function parseError(text: string): number {
  if (faultOfError(Number(text))) throw new InvalidArgumentError('Give a number above 0 and below 1, such as 1e-10.');
  return Number(text);
}

export const basisOption = (): Option =>
  new Option('--basis <basis>', `${basisNames.join(', ')}, a list such as h,x,rz,cx, or a backend's JSON file`);

/** What `--basis` says, or the gates of the backend whose configuration it names. A name goes before a file. */
export async function readBasis(value: string, terminal: Terminal): Promise<string | readonly GateName[]> {
  if (E.isRight(basisOf(value)) || !(/\.json$/i.test(value) || existsSync(value))) return value;
  const { file, source } = await readText(value, terminal);
  const { parseBackend } = await import('../formats/qobj/backend.js');
  return orThrow(parseBackend(source, { file })).basis;
}

export const errorOption = (): Option =>
  new Option('--error <distance>', 'approximate what the basis lacks, within this distance in all').argParser(
    parseError,
  );
