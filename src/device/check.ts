import type { Circuit } from '../circuit/circuit.js';
import { definitionOf } from '../circuit/gate-table.js';
import { isInert, nameOf } from '../circuit/operation.js';
import type { Operation } from '../circuit/operation.js';
import { counted } from '../failure.js';
import { allowedOn } from './device.js';
import type { Device } from './device.js';

/** An operation that a device cannot run. */
export interface Violation {
  readonly kind: 'no-such-qubit' | 'too-wide' | 'not-coupled' | 'wrong-direction';
  /** The index of the operation at fault. */
  readonly operation: number;
  readonly qubits: readonly number[];
  readonly message: string;
}

/** Whether the operation makes several qubits interact. Noise and probes need no edge. */
export const needsCoupling = (operation: Operation): boolean =>
  operation.qubits.length > 1 && !isInert(operation) && operation.kind !== 'effect';

export const isSymmetric = (operation: Operation): boolean =>
  operation.kind === 'gate' && definitionOf(operation.name).symmetric === true;

/** Every operation that the device cannot run where it stands, in order. The circuit's qubit k is the device's qubit k. */
export function check(circuit: Circuit, device: Device): Violation[] {
  const allowed = allowedOn(device);
  const faultOf = (operation: Operation): readonly [Violation['kind'], string] | undefined => {
    const { qubits } = operation;
    const missing = qubits.find((qubit) => qubit >= device.qubits);
    if (missing !== undefined) {
      return ['no-such-qubit', `uses qubit ${missing}, but the device has ${counted(device.qubits, 'qubit')}`];
    }
    if (!needsCoupling(operation)) return undefined;
    if (qubits.length > 2) return ['too-wide', `acts on ${qubits.length} qubits, and an edge joins two`];
    const [from, to] = qubits;
    if (allowed(from, to)) return undefined;
    if (!allowed(to, from)) return ['not-coupled', `acts on qubits ${from} and ${to}, which no edge joins`];
    if (isSymmetric(operation)) return undefined;
    return ['wrong-direction', `runs from qubit ${from} to ${to}, but the edge runs from ${to} to ${from}`];
  };
  return circuit.operations.flatMap((operation, index) => {
    const fault = faultOf(operation);
    if (!fault) return [];
    const message = `operation ${index}: ${nameOf(operation)} ${fault[1]}`;
    return { kind: fault[0], operation: index, qubits: operation.qubits, message };
  });
}
