import { extname } from 'node:path';
import type { Circuit } from '../circuit/circuit.js';
import { orThrow } from '../failure.js';
import { toJson } from '../formats/json/circuit.js';
import { writeQasm } from '../formats/qasm2/write.js';

const writers = {
  qasm2: (circuit: Circuit): string => orThrow(writeQasm(circuit)),
  json: (circuit: Circuit): string => `${toJson(circuit).trimEnd()}\n`,
};

export type Format = keyof typeof writers;

const ENDINGS: ReadonlyMap<string, Format> = new Map([
  ['.qasm', 'qasm2'],
  ['.json', 'json'],
]);

/** The format that a file's name asks for, if it asks for one. */
export const formatOfName = (path: string): Format | undefined => ENDINGS.get(extname(path).toLowerCase());

/** The format of a text that has been read as a circuit. */
export const formatOfSource = (source: string): Format => (/^\s*\{/.test(source) ? 'json' : 'qasm2');

export const writeAs = (format: Format, circuit: Circuit): string => writers[format](circuit);
