import { ZxfoldError } from '../failure.js';
import { expected, field, Mismatch, record } from '../formats/json/decoder.js';
import type { Decoder } from '../formats/json/decoder.js';
import { printable } from '../formats/text.js';

/** Decodes what came from another machine, or throws a `ZxfoldError` that says which part of it is wrong. */
export function checked<A>(decode: Decoder<A>, json: unknown, what = 'the job'): A {
  try {
    return decode(json);
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    const message = printable(`${what} is malformed: $${error.path}: ${error.message}`);
    throw new ZxfoldError({ kind: 'invalid-job', message });
  }
}

export const flag: Decoder<boolean> = (json) => (typeof json === 'boolean' ? json : expected('true or false', json));

/** An object with any keys. */
export const valuesOf =
  <A>(decode: Decoder<A>): Decoder<Record<string, A>> =>
  (json) =>
    Object.fromEntries(Object.keys(record(json)).map((key) => [key, field(json, key, decode)]));
