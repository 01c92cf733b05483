import { counted } from '../../failure.js';
import * as D from '../json/decoder.js';
import type { Decoder } from '../json/decoder.js';
import type { Piece } from './piece.js';
import type { Resolver } from './values.js';

/** One of Cirq's gates on our qubits. */
export interface Application {
  readonly qubits: readonly number[];
  readonly resolve: Resolver;
  readonly field: <A>(key: string, decode: Decoder<A>) => A;
  /** The meaning of a gate that this one holds, on the given qubits. */
  readonly inner: (qubits: readonly number[]) => Decoder<Piece>;
  /** Where a measurement under the key in this field goes: a bit for each digit, the highest first. */
  readonly record: (key: string, size: number) => readonly number[];
}

export type Meaning = (application: Application) => Piece;

export function checkWidth({ qubits }: Application, width: number): void {
  if (qubits.length !== width) D.refuse(`this gate takes ${counted(width, 'qubit')}, not ${qubits.length}`);
}

export const on =
  (width: number, meaning: Meaning): Meaning =>
  (application) => {
    checkWidth(application, width);
    return meaning(application);
  };

/** For a gate that says its own width. */
export const sized =
  (key: string, meaning: Meaning): Meaning =>
  (application) =>
    on(application.field(key, D.optional(D.natural)) ?? 1, meaning)(application);
