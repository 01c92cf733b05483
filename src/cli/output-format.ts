import { extname } from 'node:path';
import { convert } from '../../rules/convert/convert.js';
import { orThrow } from '../failure.js';
import type { Format } from '../formats/detect.js';
import { programToJson } from '../formats/json/program.js';
import type { Program } from '../formats/program.js';
import { writePyzx } from '../formats/pyzx/write.js';
import { writeQasm } from '../formats/qasm2/write.js';

const writers: Readonly<Record<Format, (program: Program) => string>> = {
  qasm2: (program) => orThrow(writeQasm(orThrow(convert('circuit')(program)))),
  json: programToJson,
  pyzx: (program) => `${orThrow(writePyzx(orThrow(convert('diagram')(program)))).trimEnd()}\n`,
};

const ENDINGS: ReadonlyMap<string, Format> = new Map([
  ['.qasm', 'qasm2'],
  ['.json', 'json'],
]);

/** The format that a file's name asks for, if it asks for one. */
export const formatOfName = (path: string): Format | undefined => ENDINGS.get(extname(path).toLowerCase());

/** The input's format, unless the output's name asks for another. PyZX's files end in .json too. */
export function formatFor(path: string, input: Format): Format {
  const named = formatOfName(path) ?? input;
  return named === 'json' && input === 'pyzx' ? input : named;
}

/** A format that holds only one form gets the program in that form. */
export const writeAs = (format: Format, program: Program): string => writers[format](program);
