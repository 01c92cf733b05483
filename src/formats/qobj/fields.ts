/** The kinds of value that Qobj documents are made of. Their objects may hold fields that we do not know. */
import { faultOfData, frozenData } from '../../circuit/plain-data.js';
import type { PlainData, PlainRecord } from '../../circuit/plain-data.js';
import * as D from '../json/decoder.js';
import type { Decoder } from '../json/decoder.js';

/** A field that may be absent or, as Python writes `None`, null. */
export const maybe = <A>(json: unknown, key: string, decode: Decoder<A>): A | undefined =>
  D.field(json, key, (value) => (value === undefined || value === null ? undefined : decode(value)));

export const boolean: Decoder<boolean> = (json) =>
  typeof json === 'boolean' ? json : D.expected('true or false', json);

export const slots = D.array(D.natural);

/** A number such as `"0x1F"`. */
export const hex: Decoder<bigint> = (json) =>
  BigInt(typeof json === 'number' ? D.natural(json) : D.matching(/^0x[\da-f]+$/i, 'a number such as "0x1F"')(json));

export const hexText = (value: bigint): string => `0x${value.toString(16)}`;

export const plain: Decoder<PlainData> = (json) => {
  const fault = faultOfData(json);
  return fault === undefined ? frozenData(json as PlainData) : D.refuse(`it ${fault}`);
};

/** The fields of an object that are kept as they are: all but these. */
export function others(json: unknown, known: readonly string[] = []): PlainRecord {
  const kept = Object.entries(D.record(json)).filter(([key]) => !known.includes(key));
  return Object.freeze(Object.fromEntries(kept.map(([key]) => [key, D.field(json, key, plain)])));
}

/** The part of an object under this key, or an empty one. */
export const section = (json: unknown, key: string, known?: readonly string[]): PlainRecord =>
  maybe(json, key, (value) => others(value, known)) ?? Object.freeze({});

const isObject = (json: unknown): json is object => typeof json === 'object' && json !== null && !Array.isArray(json);

/** JSON with each item of a list of objects on its own line, so that documents diff well. */
export function documentText(document: object): string {
  const layout = (value: unknown, indent: string): string => {
    const inner = `${indent}  `;
    const isOpen = (item: unknown): boolean => Array.isArray(item) && isObject(item[0]);
    if (Array.isArray(value) && isOpen(value))
      return `[\n${value.map((item) => inner + layout(item, inner)).join(',\n')}\n${indent}]`;
    const fields = isObject(value) ? Object.entries(value).filter(([, item]) => item !== undefined) : [];
    if (!fields.some(([, item]) => isOpen(item))) return JSON.stringify(value);
    const lines = fields.map(([key, item]) => `${inner}${JSON.stringify(key)}: ${layout(item, inner)}`);
    return `{\n${lines.join(',\n')}\n${indent}}`;
  };
  return `${layout(document, '')}\n`;
}
