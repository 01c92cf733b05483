import * as E from 'fp-ts/lib/Either.js';
import { limits } from '../circuit/limits.js';
import { counted, orThrow } from '../failure.js';
import type { Failure } from '../failure.js';

/** Two qubits that a gate may join. */
export type Edge = readonly [from: number, to: number];

/** The pairs of qubits that a two-qubit gate may act on. */
export interface Device {
  readonly kind: 'device';
  readonly qubits: number;
  /** Each once. A `cx` runs from an edge's first qubit to its second, and also back unless the device is directed. */
  readonly edges: readonly Edge[];
  readonly directed: boolean;
}

/** A device, a name such as `grid:3x4`, or a list of directed edges. */
export type Coupling = Device | string | readonly (readonly number[])[];

/** The options of `couplingMap`. */
export interface CouplingOptions {
  /** Default: one more than the highest qubit of any edge. */
  readonly qubits?: number;
  /** Default: true, as in Qiskit, where a pair that works both ways is listed twice. */
  readonly directed?: boolean;
}

/** Why a coupling map cannot be built. */
export type InvalidDevice = Failure<'invalid-device'>;

export const invalidDevice = (message: string): InvalidDevice => ({ kind: 'invalid-device', message });

/** One number for an ordered pair of qubits. */
export const pairKey = (from: number, to: number): number => from * limits.qubits + to;

const isQubit = (value: unknown): value is number => Number.isInteger(value) && Number(value) >= 0;
const isEdge = (value: unknown): value is Edge =>
  Array.isArray(value) && value.length === 2 && isQubit(value[0]) && isQubit(value[1]);

/** A checked device, for edges that come from outside the program. */
export function tryCouplingMap(
  pairs: unknown,
  { qubits, directed = true }: { readonly [Option in keyof CouplingOptions]?: unknown } = {},
): E.Either<InvalidDevice, Device> {
  const refuse = (message: string) => E.left(invalidDevice(message));
  if (!Array.isArray(pairs)) return refuse('a coupling map is a list of pairs of qubits, such as [[0, 1], [1, 2]]');
  if (typeof directed !== 'boolean') return refuse('directed must be true or false');
  if (qubits !== undefined && !isQubit(qubits)) return refuse('qubits must be a whole number');
  const edges = new Map<number, Edge>();
  let width = qubits ?? 0;
  for (let index = 0; index < pairs.length; index++) {
    const pair: unknown = pairs[index];
    if (!isEdge(pair)) return refuse(`edge ${index} must be a pair of qubits, which are whole numbers from 0`);
    const [from, to] = pair;
    const highest = Math.max(from, to);
    if (from === to) return refuse(`edge ${index} joins qubit ${from} to itself`);
    if (qubits !== undefined && highest >= qubits) {
      return refuse(`edge ${index} uses qubit ${highest}, but the device has ${counted(qubits, 'qubit')}`);
    }
    width = Math.max(width, highest + 1);
    if (directed || !edges.has(pairKey(to, from))) edges.set(pairKey(from, to), Object.freeze([from, to]));
  }
  if (width === 0) return refuse('a device needs at least one qubit');
  if (width > limits.qubits) return refuse(`${width} qubits exceed the limit of ${limits.qubits}`);
  return E.right(Object.freeze({ kind: 'device', qubits: width, edges: Object.freeze([...edges.values()]), directed }));
}

/** The device with these edges. Throws a `ZxfoldError` if they make none; `tryCouplingMap` returns that failure instead. */
export const couplingMap = (edges: Iterable<readonly number[]>, options: CouplingOptions = {}): Device =>
  orThrow(tryCouplingMap([...edges], options));

/** Whether a `cx` may run from one qubit to another. */
export function allowedOn({ edges, directed }: Device): (from: number, to: number) => boolean {
  const keys = new Set(edges.map(([from, to]) => pairKey(from, to)));
  return (from, to) => keys.has(pairKey(from, to)) || (!directed && keys.has(pairKey(to, from)));
}
