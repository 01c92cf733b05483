import * as E from 'fp-ts/lib/Either.js';
import { convert } from '../../rules/convert/convert.js';
import type { Failure } from '../failure.js';
import { codecs } from '../formats/codecs.js';
import type { Program } from '../formats/program.js';
import { formatNames, formatTable } from '../formats/table.js';
import type { AnyWriter, Format } from '../formats/table.js';

/** The text of a circuit, diagram or pattern in the format of this name. One that holds a single form gets that form. */
export const writeProgram =
  (format: Format) =>
  (program: Program): E.Either<Failure, string> => {
    if (!formatNames.includes(format)) {
      const message = `${format} is not a format: choose from ${formatNames.join(', ')}`;
      return E.left({ kind: 'invalid-option', message });
    }
    const write = codecs[format].write as AnyWriter; // It is given the form that the table names.
    return E.flatMap(convert(formatTable[format].form ?? program.kind)(program), write);
  };
