import type { Either } from 'fp-ts/lib/Either.js';
import { requireProgram } from '../../misuse.js';
import { forms } from '../program.js';
import type { Program } from '../program.js';
import type { ParseError } from '../source.js';
import { circuitCodec } from './circuit.js';
import * as D from './decoder.js';
import type { Decoder } from './decoder.js';
import { diagramCodec } from './diagram.js';
import { FORMAT, opened, readJson, writeDocument } from './envelope.js';
import type { JsonError, JsonOptions } from './envelope.js';
import { patternCodec } from './pattern.js';

/** The whole circuit, diagram or pattern, as versioned JSON. */
export function programToJson(program: Program): string {
  requireProgram('toJson', program);
  switch (program.kind) {
    case 'circuit':
      return writeDocument(circuitCodec, program);
    case 'diagram':
      return writeDocument(diagramCodec, program);
    case 'pattern':
      return writeDocument(patternCodec, program);
  }
}

const byForm = { circuit: opened(circuitCodec), diagram: opened(diagramCodec), pattern: opened(patternCodec) };

const decodeProgram: Decoder<Program> = (json) => {
  D.field(json, 'format', (given) => given === FORMAT || D.expected(`"${FORMAT}"`, given));
  return byForm[D.field(json, 'kind', D.oneOf(forms, 'kind of program'))](json);
};

export const parseProgramJson = (text: string, options?: JsonOptions): Either<ParseError | JsonError, Program> =>
  readJson(decodeProgram, text, options);
