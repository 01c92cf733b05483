import { constants } from 'node:buffer';
import { createReadStream, readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { Option } from 'commander';
import type { Command } from 'commander';
import { orThrow, ZxfoldError } from '../failure.js';
import type { Program } from '../formats/program.js';
import { detectFormat, orForeign } from '../formats/recognize.js';
import type { Format } from '../formats/table.js';
import { decodeText } from '../formats/text.js';
import { loaders } from '../formats/loaders.js';
import { cannot, codeOf } from '../node/file-failure.js';
import type { Terminal } from './terminal.js';

export interface Input {
  readonly program: Program;
  readonly format: Format;
}

/** The help for an argument that `programIn` reads. */
export const INPUT_HELP = 'a circuit, diagram or pattern in any format that convert writes, or - for standard input';

/** The help for an output whose format `formatFor` chooses. */
export const OUTPUT_HELP = "write here, not to standard output; in the input's format, unless the ending names another";

const MOST_BYTES = constants.MAX_STRING_LENGTH;
const TOO_LONG = `it is longer than the limit of ${MOST_BYTES} bytes`;

async function collect(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of stream) {
    if ((length += chunk.length) > MOST_BYTES) throw new Error(TOO_LONG);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, length);
}

/** Undefined for a pipe or a device, which may never end. */
function readRegularFile(path: string): Uint8Array | undefined {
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

/** The text in a file, or on standard input for `-`, and the name that errors give it. */
export async function readText(
  path: string,
  terminal: Pick<Terminal, 'input'>,
): Promise<{ file: string; source: string }> {
  const file = path === '-' ? '<stdin>' : path;
  let bytes: Uint8Array;
  try {
    bytes =
      path === '-'
        ? await collect(terminal.input())
        : (readRegularFile(path) ?? (await collect(createReadStream(path))));
  } catch (error) {
    throw new ZxfoldError(cannot('read', file, error));
  }
  return { file, source: decodeText(bytes) };
}

export const experimentOption = (): Option =>
  new Option('--experiment <which>', 'the index or name of the experiment to read from a Qobj that has several');

export function experimentOf(command: Command): number | string | undefined {
  const { experiment } = command.opts<{ experiment?: string }>();
  return /^\d+$/.test(experiment ?? '') ? Number(experiment) : experiment;
}

/** The circuit, diagram or pattern in a text, in whichever format its content shows. */
export async function programIn(file: string, source: string, experiment?: number | string): Promise<Input> {
  const format = detectFormat(source);
  const read = await loaders[format].reader();
  const options = { file, include: includeBeside, experiment };
  return { format, program: orThrow(orForeign(read(source, options), source, file)) };
}
