import { orThrow } from '../failure.js';
import type { Form, Program } from '../formats/program.js';
import { formatNames, formatTable } from '../formats/table.js';
import type { AnyWriter, Format } from '../formats/table.js';
import { loaders } from '../formats/loaders.js';

/** In lower case and with its dot, or `''`. */
export const endingOf = (path: string): string => /(?<=[^/\\])\.[^./\\]*$/.exec(path)?.[0].toLowerCase() ?? '';

/** The formats that a file's name may stand for, the likeliest first. */
export const formatsOfName = (path: string): Format[] =>
  formatNames.filter((format) => formatTable[format].endings.includes(endingOf(path)));

/** The input's format, unless the output's name asks for another. */
export function formatFor(path: string, input: Format): Format {
  const named = formatsOfName(path);
  return named.length === 0 || named.includes(input) ? input : named[0];
}

/** The conversions bring the whole ZX calculus with them, so they load only where the form changes. */
export const inForm = async (form: Form, program: Program): Promise<Program> =>
  form === program.kind ? program : orThrow((await import('../../rules/convert/convert.js')).convert(form)(program));

/** A format that holds only one form gets the program in that form. */
export async function writeAs(format: Format, program: Program): Promise<string> {
  const write = (await loaders[format].writer()) as AnyWriter; // It is given the form that the table names.
  const text = orThrow(write(await inForm(formatTable[format].form ?? program.kind, program)));
  return text === '' || text.endsWith('\n') ? text : `${text}\n`;
}
