/** What an effect holds: JSON as values. */
import { limits } from './limits.js';

/** What JSON can hold. */
export type PlainData = null | boolean | number | string | readonly PlainData[] | PlainRecord;

export interface PlainRecord {
  readonly [key: string]: PlainData;
}

const isList = (data: unknown): data is readonly PlainData[] => Array.isArray(data);

const isRecord = (data: unknown): data is PlainRecord =>
  Object.prototype.toString.call(data) === '[object Object]' &&
  Object.getPrototypeOf(Object.getPrototypeOf(data) ?? Object.prototype) === null;

/** A deeply frozen copy, as JSON would give it back: with no −0 and no undefined field. `faultOfData` reports the rest. */
export function frozenData(data: PlainData, depth = 0): PlainData {
  if (depth > limits.nesting) return Object.freeze([]);
  if (isList(data)) return Object.freeze(Array.from(data, (item) => frozenData(item, depth + 1)));
  if (!isRecord(data)) return data === 0 ? 0 : data;
  const fields = Object.entries<PlainData | undefined>(data).flatMap(([key, item]): [string, PlainData][] =>
    item === undefined ? [] : [[key, frozenData(item, depth + 1)]],
  );
  return Object.freeze(Object.fromEntries(fields));
}

/** Why JSON could not hold this, if it could not. */
export function faultOfData(data: unknown, depth = 0): string | undefined {
  if (depth > limits.nesting) return `has data nested more than ${limits.nesting} deep`;
  if (data === null || typeof data === 'string' || typeof data === 'boolean') return undefined;
  if (typeof data === 'number') return Number.isFinite(data) ? undefined : `takes finite numbers, not ${data}`;
  if (!isList(data) && !isRecord(data)) return `has data that is not plain JSON: a value of type ${typeof data}`;
  for (const item of isList(data) ? data : Object.values(data)) {
    const fault = faultOfData(item, depth + 1);
    if (fault !== undefined) return fault;
  }
  return undefined;
}

/** A text that is the same for equal data, whatever the order of their fields. */
export function keyOfData(data: PlainData): string {
  if (isList(data)) return `[${data.map(keyOfData).join()}]`;
  if (!isRecord(data)) return JSON.stringify(data);
  const keys = Object.keys(data).sort();
  return `{${keys.map((key) => `${JSON.stringify(key)}:${keyOfData(data[key])}`).join()}}`;
}
