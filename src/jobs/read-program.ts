import { orThrow } from '../failure.js';
import { loaders } from '../formats/loaders.js';
import type { Program } from '../formats/program.js';
import { detectFormat, orForeign } from '../formats/recognize.js';
import type { Format } from '../formats/table.js';
import type { Readable } from './source-file.js';

export interface Input {
  readonly program: Program;
  readonly format: Format;
}

/** The circuit, diagram or pattern in a text, in whichever format its content shows. */
export async function readProgram({ file, source, include }: Readable, experiment?: number | string): Promise<Input> {
  const format = detectFormat(source);
  const read = await loaders[format].reader();
  const options = { file, include, experiment };
  return { format, program: orThrow(orForeign(read(source, options), source, file)) };
}
