/** For writers that find out deep inside an operation that they cannot write it. */
import * as E from 'fp-ts/lib/Either.js';
import type { Circuit } from '../circuit/circuit.js';
import { nameOf } from '../circuit/operation.js';
import { ZxfoldError } from '../failure.js';
import { requireCircuit } from '../misuse.js';
import { Mismatch } from './json/decoder.js';
import type { WriteError } from './qasm2/write.js';
import { clipped, printable } from './text.js';

/** Runs a writer, which tells `at` the index of the operation in hand, and gives up with the decoders' `refuse`. */
export function writing(
  format: string,
  circuit: Circuit,
  write: (at: (operation: number) => void) => string,
): E.Either<WriteError, string> {
  requireCircuit(`the writer of ${format}`, circuit);
  const { operations } = circuit;
  let operation = 0;
  try {
    return E.right(write((index) => (operation = index)));
  } catch (error) {
    if (!(error instanceof Mismatch || error instanceof ZxfoldError)) throw error;
    const name = operation < operations.length ? clipped(nameOf(operations[operation])) : 'global phase';
    const reason = error instanceof Mismatch && error.path ? `data${error.path}: ${error.message}` : error.message;
    const message = printable(`operation ${operation} (${name}) cannot be written in ${format}: ${reason}`);
    return E.left({ kind: 'cannot-write', message, operation });
  }
}
