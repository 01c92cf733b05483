import * as E from 'fp-ts/lib/Either.js';
import type { Circuit } from '../circuit/circuit.js';
import { codecs } from './codecs.js';
import { parseJson } from './json/circuit.js';
import type { Program } from './program.js';
import type { QasmOptions } from './qasm2/read.js';
import { detectFormat, orForeign } from './recognize.js';
import { parseError, sourceOf } from './source.js';
import type { ReadError } from './table.js';

/** Reads a circuit, a diagram or a pattern, in whichever format the content is. For a foreign one, the error says what it looks like. */
export const parseProgram = (text: string, options: QasmOptions = {}): E.Either<ReadError, Program> =>
  orForeign(codecs[detectFormat(text)].read(text, options), text, options.file);

/** As `parseProgram`, for a circuit alone. */
export function parseCircuit(text: string, options: QasmOptions = {}): E.Either<ReadError, Circuit> {
  const format = detectFormat(text);
  const result = orForeign((format === 'json' ? parseJson : codecs[format].read)(text, options), text, options.file);
  return E.flatMap(result, (program) => {
    if (program.kind === 'circuit') return E.right(program);
    const start = { source: sourceOf(text, options.file), start: 0, end: 1 };
    return E.left(parseError(start, `this is a ${program.kind}, not a circuit`, 'parseProgram reads it'));
  });
}
