/** What a backend returns for a Qobj. An outcome is the memory as a number, with slot 0 as its low bit. */
import type * as E from 'fp-ts/lib/Either.js';
import { limits } from '../../circuit/limits.js';
import type { PlainRecord } from '../../circuit/plain-data.js';
import { totalSize } from '../../circuit/register.js';
import type { Register } from '../../circuit/register.js';
import * as D from '../json/decoder.js';
import type { Decoder } from '../json/decoder.js';
import { readJson } from '../json/envelope.js';
import type { JsonError, JsonOptions } from '../json/envelope.js';
import type { ParseError } from '../source.js';
import { boolean, documentText, hex, hexText, maybe, others, section } from './fields.js';
import { labelsOf, namedIn, padded, sizesOf } from './registers.js';

/** What one experiment gave. */
export interface ExperimentResult {
  readonly success: boolean;
  readonly shots: number;
  /** The memory slots. A circuit's `classicalRegisters` will do. */
  readonly registers: readonly Register[];
  readonly name?: string;
  readonly counts?: ReadonlyMap<bigint, number>;
  /** The outcome of each shot. */
  readonly memory?: readonly bigint[];
  /** The rest of `data`, as it is written: snapshots, a state vector, or memory that is not yet bits. */
  readonly data?: PlainRecord;
  readonly header?: PlainRecord;
  /** Any further fields, such as `status` and `seed`. */
  readonly details?: PlainRecord;
}

/** What a job gave. */
export interface Results {
  readonly success: boolean;
  readonly backendName: string;
  readonly backendVersion: string;
  readonly qobjId: string;
  readonly jobId: string;
  readonly results: readonly ExperimentResult[];
  /** Any further fields, such as `date` and `header`. */
  readonly details?: PlainRecord;
}

/** Qiskit also takes an outcome that is spelled in bits. */
const outcome: Decoder<bigint> = (json) =>
  typeof json === 'string' && /^[01][01 ]*$/.test(json) ? BigInt(`0b${json.replaceAll(' ', '')}`) : hex(json);

function decodeCounts(json: unknown): Map<bigint, number> {
  const counts = new Map<bigint, number>();
  for (const key of Object.keys(D.record(json))) {
    const value = outcome(key);
    counts.set(value, (counts.get(value) ?? 0) + D.field(json, key, D.natural));
  }
  return counts;
}

/** A part of a run gives the range of its shots, which stays among the details. */
function decodeShots(json: unknown): number {
  if (!Array.isArray(json)) return D.natural(json);
  const [first, last] = D.array(D.natural)(json);
  return json.length === 2 && first <= last ? last - first : D.expected('a count or a range of shots', json);
}

function decodeExperiment(json: unknown): ExperimentResult {
  const inHeader = <A>(decode: Decoder<A>): A | undefined => maybe(json, 'header', decode);
  const isClassified = (maybe(json, 'meas_level', D.natural) ?? 2) === 2;
  const counts = maybe(json, 'data', (data) => maybe(data, 'counts', decodeCounts));
  const memory = isClassified ? maybe(json, 'data', (data) => maybe(data, 'memory', D.array(outcome))) : undefined;
  const highest = [...(counts?.keys() ?? []), ...(memory ?? [])].reduce((a, b) => (a > b ? a : b), 0n);
  const needed = highest === 0n ? 0 : highest.toString(2).length;
  const named = inHeader((header) => namedIn(header, 'creg_sizes', 'clbit_labels')) ?? [];
  const declared = Math.max(inHeader((header) => maybe(header, 'memory_slots', D.natural)) ?? 0, totalSize(named));
  if (declared > 0 && needed > declared) D.refuse(`an outcome has ${needed} bits, and the memory ${declared}`, '.data');
  if (declared > limits.bits) D.refuse(`${declared} slots exceed the limit of ${limits.bits}`, '.header');
  const name = inHeader((header) => maybe(header, 'name', D.string));
  const isRange = Array.isArray(D.record(json).shots);
  return Object.freeze({
    success: D.field(json, 'success', boolean),
    shots: D.field(json, 'shots', decodeShots),
    registers: padded(named, declared || Math.max(needed, 1), 'c', new Set(named.map((each) => each.name))),
    ...(name !== undefined && { name }),
    ...(counts && { counts }),
    ...(memory && { memory }),
    data: section(json, 'data', ['counts', ...(memory ? ['memory'] : [])]),
    header: section(json, 'header', ['name', 'memory_slots', 'creg_sizes', 'clbit_labels']),
    details: others(json, ['success', 'data', 'header', ...(isRange ? [] : ['shots'])]),
  });
}

function decodeResults(json: unknown): Results {
  const keys = ['backend_name', 'backend_version', 'qobj_id', 'job_id'];
  const results = D.field(json, 'results', D.array(decodeExperiment));
  const [backendName, backendVersion, qobjId, jobId] = keys.map((key) => maybe(json, key, D.string) ?? '');
  const details = others(json, [...keys, 'success', 'results']);
  const success = D.field(json, 'success', boolean);
  return Object.freeze({ success, backendName, backendVersion, qobjId, jobId, results, details });
}

/** Reads a job's Result. */
export const parseResults = (text: string, options?: JsonOptions): E.Either<ParseError | JsonError, Results> =>
  readJson(decodeResults, text, options);

function encodeExperiment(result: ExperimentResult): object {
  const { success, shots, registers, name, counts, memory, data, header, details } = result;
  const slots = {
    memory_slots: totalSize(registers),
    creg_sizes: sizesOf(registers),
    clbit_labels: labelsOf(registers),
  };
  return {
    shots,
    ...details,
    success,
    header: { ...header, name, ...slots },
    data: {
      ...data,
      ...(counts && { counts: Object.fromEntries([...counts].map(([value, count]) => [hexText(value), count])) }),
      ...(memory && { memory: memory.map(hexText) }),
    },
  };
}

/** A job's Result as JSON text. */
export const writeResults = (all: Results): string =>
  documentText({
    ...all.details,
    backend_name: all.backendName,
    backend_version: all.backendVersion,
    qobj_id: all.qobjId,
    job_id: all.jobId,
    success: all.success,
    results: all.results.map(encodeExperiment),
  });

/** As Qiskit prints an outcome: slot 0 last, and a space between registers. */
function bitString(registers: readonly Register[], value: bigint): string {
  const digits = value.toString(2).padStart(totalSize(registers), '0');
  let end = digits.length;
  return registers
    .filter(({ size }) => size > 0)
    .map(({ size }) => digits.slice((end -= size), end + size))
    .reverse()
    .join(' ');
}

/** The counts by bit string, tallied from the memory if the result has none of its own. */
export function bitCounts({ registers, counts, memory = [] }: ExperimentResult): Record<string, number> {
  const tally: Record<string, number> = {};
  for (const [value, count] of counts ?? memory.map((shot) => [shot, 1] as const)) {
    const key = bitString(registers, value);
    tally[key] = (tally[key] ?? 0) + count;
  }
  return tally;
}

/** The outcome of each shot as a bit string, if the result has them. */
export const bitMemory = ({ registers, memory }: ExperimentResult): string[] | undefined =>
  memory?.map((value) => bitString(registers, value));
