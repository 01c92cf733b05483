import { ZxfoldError } from '../../failure.js';
import { limits } from '../limits.js';

export function refuse(message: string): never {
  throw new ZxfoldError({ kind: 'invalid-argument', message });
}

/** `what` starts the sentence of the error: "qft: the number of qubits". */
export function checkWhole(what: string, value: number, least = 0, most = Infinity): void {
  if (Number.isSafeInteger(value) && value >= least && value <= most) return;
  const bounds = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  refuse(`${what} must be a whole number ${bounds}, not ${value}`);
}

export const checkQubits = (caller: string, qubits: number, least = 1): void =>
  checkWhole(`${caller}: the number of qubits`, qubits, least, limits.qubits);

/** Refuses a circuit that is too long before any of it is allocated. */
export function checkLength(caller: string, operations: number): void {
  if (operations > limits.operations)
    refuse(`${caller}: ${operations} operations exceed the limit of ${limits.operations}`);
}
