import { createReadStream } from 'node:fs';
import { Option } from 'commander';
import type { Command } from 'commander';
import { ZxfoldError } from '../failure.js';
import { decodeText } from '../formats/text.js';
import { readProgram } from '../jobs/read-program.js';
import type { Input } from '../jobs/read-program.js';
import { cannot } from '../node/file-failure.js';
import { MOST_BYTES, onDisk, readRegularFile, TOO_LONG } from '../node/read-file.js';
import type { Terminal } from './terminal.js';

/** The help for an argument that `programIn` reads. */
export const INPUT_HELP = 'a circuit, diagram or pattern in any format that convert writes, or - for standard input';

/** The help for an output whose format `formatFor` chooses. */
export const OUTPUT_HELP = "write here, not to standard output; in the input's format, unless the ending names another";

async function collect(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of stream) {
    if ((length += chunk.length) > MOST_BYTES) throw new Error(TOO_LONG);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, length);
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

/** The program in a text whose includes are on disk. */
export const programIn = (file: string, source: string, experiment?: number | string): Promise<Input> =>
  readProgram(onDisk({ file, source }), experiment);
