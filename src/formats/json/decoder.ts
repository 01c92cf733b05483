/** Decoders from parsed JSON to typed values. A mismatch gathers its path on the way out, so success pays nothing for it. */
import { suggestion } from '../suggest.js';
import { clipped } from '../text.js';

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json | undefined };

export type Decoder<A> = (json: unknown) => A;

export class Mismatch extends Error {
  constructor(
    message: string,
    /** Such as `.operations[3].name`. */
    public path = '',
  ) {
    super(message);
  }
}

export function refuse(cause: string, path?: string): never {
  throw new Mismatch(cause, path);
}

function describe(json: unknown): string {
  if (json === undefined) return 'nothing';
  if (typeof json === 'object' && json !== null) return Array.isArray(json) ? 'an array' : 'an object';
  return clipped(typeof json === 'number' ? String(json) : JSON.stringify(json));
}

export const expected = (wanted: string, json: unknown): never => refuse(`expected ${wanted}, found ${describe(json)}`);

function under<A>(key: string | number, decode: Decoder<A>, json: unknown): A {
  try {
    return decode(json);
  } catch (error) {
    if (error instanceof Mismatch) error.path = (typeof key === 'number' ? `[${key}]` : `.${key}`) + error.path;
    throw error;
  }
}

export const string: Decoder<string> = (json) => (typeof json === 'string' ? json : expected('a string', json));

export const number: Decoder<number> = (json) =>
  typeof json === 'number' && Number.isFinite(json) ? json : expected('a finite number', json);

export const natural: Decoder<number> = (json) =>
  typeof json === 'number' && Number.isSafeInteger(json) && json >= 0 ? json : expected('a whole number', json);

export const matching =
  (pattern: RegExp, wanted: string): Decoder<string> =>
  (json) =>
    typeof json === 'string' && pattern.test(json) ? json : expected(wanted, json);

export const oneOf =
  <const A extends string>(choices: readonly A[], noun: string): Decoder<A> =>
  (json) => {
    const given = string(json);
    const choice = choices.find((known) => known === given);
    if (choice !== undefined) return choice;
    const hint = suggestion(given, choices);
    return refuse(`unknown ${noun} ${describe(given)}${hint ? `; ${hint}` : ''}`);
  };

export const optional =
  <A>(decode: Decoder<A>): Decoder<A | undefined> =>
  (json) =>
    json === undefined ? undefined : decode(json);

export const array =
  <A>(item: Decoder<A>): Decoder<A[]> =>
  (json) =>
    Array.isArray(json) ? json.map((each: unknown, index) => under(index, item, each)) : expected('an array', json);

const isObject = (json: unknown): json is Readonly<Record<string, unknown>> =>
  typeof json === 'object' && json !== null && !Array.isArray(json);

export const record: Decoder<Readonly<Record<string, unknown>>> = (json) =>
  isObject(json) ? json : expected('an object', json);

/** One field of an object, whatever else it holds. */
export const field = <A>(json: unknown, key: string, decode: Decoder<A>): A => under(key, decode, record(json)[key]);

/** An object with these fields and no other: a mistyped `condition` must not pass for an absent one. */
export function object<A extends object>(fields: { readonly [Key in keyof A]: Decoder<A[Key]> }): Decoder<A> {
  const decoders = Object.entries<Decoder<unknown>>(fields);
  const known = oneOf(Object.keys(fields), 'field');
  return (json) => {
    Object.keys(record(json)).forEach(known);
    const decoded: Record<string, unknown> = {};
    for (const [key, decode] of decoders) decoded[key] = field(json, key, decode);
    return decoded as A; // Each key of A now holds what its own decoder returned.
  };
}

export const map =
  <A, B>(decode: Decoder<A>, convert: (decoded: A) => B): Decoder<B> =>
  (json) =>
    convert(decode(json));
