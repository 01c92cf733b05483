/** What every JSON document of ours starts with: `{"format": "zxfold", "kind": …, "version": …}`. */
import * as E from 'fp-ts/lib/Either.js';
import type { Failure } from '../../failure.js';
import { sourceOf } from '../source.js';
import type { ParseError } from '../source.js';
import { printable } from '../text.js';
import * as D from './decoder.js';
import type { Decoder, Json } from './decoder.js';
import { syntaxError } from './syntax.js';

/** Well-formed JSON that is not the document asked for. */
export interface JsonError extends Failure<'invalid-json'> {
  readonly file: string;
  /** Such as `$.operations[3].name`. */
  readonly path: string;
}

/** The options that every reader takes. */
export interface JsonOptions {
  /** The name that errors give to the text. */
  readonly file?: string;
}

/** One kind of document. `encode` writes the fields of `version`, and `decode` reads those of any up to it. */
export interface Codec<A> {
  readonly kind: string;
  readonly version: number;
  readonly encode: (value: A) => Readonly<Record<string, Json | undefined>>;
  readonly decode: (fields: unknown, version: number) => A;
}

export const FORMAT = 'zxfold';

export const sealed = <A>(
  { kind, version, encode }: Codec<A>,
  value: A,
): Readonly<Record<string, Json | undefined>> => ({
  format: FORMAT,
  kind,
  version,
  ...encode(value),
});

/** Decodes a whole document, or one that another holds. */
export const opened =
  <A>(codec: Codec<A>): Decoder<A> =>
  (json) => {
    const { format, kind, version, ...fields } = D.record(json);
    const exactly =
      (wanted: string): Decoder<unknown> =>
      (given) =>
        given === wanted || D.expected(`"${wanted}"`, given);
    if (format === undefined)
      D.refuse(`this JSON does not say "format": "${FORMAT}", so it is not zxfold's`, '.format');
    D.field({ format }, 'format', exactly(FORMAT));
    D.field({ kind }, 'kind', exactly(codec.kind));
    const given = D.field({ version }, 'version', D.natural);
    if (given === 0) D.refuse('versions start at 1', '.version');
    if (given > codec.version) {
      D.refuse(
        `version ${given} is newer than version ${codec.version}, the latest that this zxfold reads; upgrade zxfold`,
        '.version',
      );
    }
    return codec.decode(fields, given);
  };

/** One field a line, and one item a line in an array of more than numbers, so that documents diff well. */
export function writeDocument<A>(codec: Codec<A>, value: A): string {
  const layout = (json: Json | undefined): string =>
    Array.isArray(json) && json.some((item) => typeof item !== 'number')
      ? `[\n    ${json.map((item) => JSON.stringify(item)).join(',\n    ')}\n  ]`
      : JSON.stringify(json);
  const fields = Object.entries(sealed(codec, value)).filter(([, json]) => json !== undefined);
  return `{\n${fields.map(([key, json]) => `  "${key}": ${layout(json)}`).join(',\n')}\n}\n`;
}

/** Parses JSON and decodes it, with errors that say where. */
export function readJson<A>(
  decode: Decoder<A>,
  text: string,
  options: JsonOptions = {},
): E.Either<ParseError | JsonError, A> {
  const source = sourceOf(text, options.file);
  try {
    return E.right(decode(JSON.parse(source.text)));
  } catch (error) {
    if (error instanceof SyntaxError) return E.left(syntaxError(source));
    if (!(error instanceof D.Mismatch)) throw error;
    const [{ file }, path] = [source, `$${error.path}`];
    return E.left({ kind: 'invalid-json', file, path, message: printable(`${file}: ${path}: ${error.message}`) });
  }
}

export const readDocument = <A>(
  codec: Codec<A>,
  text: string,
  options?: JsonOptions,
): E.Either<ParseError | JsonError, A> => readJson(opened(codec), text, options);
