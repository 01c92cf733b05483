import type { Gate } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import type { Definitions } from './definitions.js';
import type { Expander } from './expand.js';
import type { Registers } from './registers.js';

const PLAIN_CALL = /^([a-z]\w*)(?:\((-?\d+\.\d+)\) ?| )(\w+)\[(\d+)\](?:, ?(\w+)\[(\d+)\])?;$/;

/**
 * Most of what compilers write is a built-in gate on one qubit or two, with at most one decimal. One match reads that
 * several times as fast as the scanner. Anything else, a mistake included, is left to the scanner.
 */
export function plainCall(
  statement: string,
  definitions: Definitions,
  registers: Registers,
  expander: Expander,
): Gate | undefined {
  const parts = PLAIN_CALL.exec(statement);
  const callee = parts && definitions.find(parts[1]);
  if (!parts || callee?.kind !== 'table') return undefined;
  if (callee.params !== (parts[2] ? 1 : 0) || callee.qubits !== (parts[5] ? 2 : 1)) return undefined;
  const first = registers.qubit(parts[3], Number(parts[4]));
  const second = parts[5] ? registers.qubit(parts[5], Number(parts[6])) : Infinity;
  if (first === undefined || second === undefined || first === second) return undefined;
  const qubits = parts[5] ? [first, second] : [first];
  return expander.gate(callee.name, qubits, parts[2] ? [Angles.radians(Number(parts[2]))] : []);
}
