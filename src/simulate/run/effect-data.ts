import type { Effect } from '../../circuit/operation.js';
import { cannotSimulate } from '../../failure.js';
import { Mismatch } from '../../formats/json/decoder.js';
import type { Decoder } from '../../formats/json/decoder.js';

/** An effect's data, which may come from any file, or a refusal that says what is wrong with it. */
export function dataOf<A>({ name, qubits, data }: Effect, decode: Decoder<A>): A {
  try {
    return decode(data);
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    return cannotSimulate(`${name} on the qubits [${qubits.join(', ')}]: data${error.path}: ${error.message}`);
  }
}
