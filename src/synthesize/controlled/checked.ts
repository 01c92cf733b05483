import * as E from 'fp-ts/lib/Either.js';
import { circuit } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { limits } from '../../circuit/limits.js';
import { isPlainGate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import type { Failure } from '../../failure.js';
import { flatUnitary } from '../flatten.js';
import { controlledExpansion } from './controlled.js';
import type { Spare } from './controlled.js';

/** Qubits that the body does not act on. They may lie beyond its width. */
export interface ControlOptions extends Spare {
  readonly controls: readonly number[];
}

function faultOfRoles(gates: readonly Gate[], roles: Required<ControlOptions>): string | undefined {
  const users = new Map<unknown, string>(gates.flatMap(({ qubits }) => qubits.map((qubit) => [qubit, 'the body'])));
  for (const [role, qubits] of Object.entries<unknown>(roles)) {
    if (!Array.isArray(qubits)) return `${role} must be a list of qubits, not ${String(qubits)}`;
    for (const qubit of qubits as unknown[]) {
      if (typeof qubit !== 'number' || !Number.isInteger(qubit) || qubit < 0 || qubit >= limits.qubits) {
        return `${role} names ${String(qubit)}, but a qubit is a whole number from 0 to ${limits.qubits - 1}`;
      }
      const user = users.get(qubit);
      if (user) return `${role} names qubit ${qubit}${user === role ? ' twice' : `, which is also in ${user}`}`;
      users.set(qubit, role);
    }
  }
  return undefined;
}

/** Table gates that apply the body, global phase included, when all controls are 1. The circuit grows to hold them. */
export function synthesizeControlled(
  body: Circuit,
  { controls, clean = [], dirty = [] }: ControlOptions,
): E.Either<Failure<'invalid-argument' | 'not-unitary' | 'cannot-flatten'>, Circuit> {
  const flat = flatUnitary(body, 'controlled form');
  if (E.isLeft(flat)) return flat;
  const gates = flat.right.operations.filter(isPlainGate);
  const message = faultOfRoles(gates, { controls, clean, dirty });
  if (message !== undefined) return E.left({ kind: 'invalid-argument', message });
  const width = [...controls, ...clean, ...dirty].reduce((most, qubit) => Math.max(most, qubit + 1), body.qubits);
  const result = controlledExpansion(controls, { gates, phase: flat.right.phase }, { clean, dirty });
  const shape =
    width > body.qubits ? { qubits: width } : { qubits: body.quantumRegisters, bits: body.classicalRegisters };
  return E.right(circuit({ ...shape, phase: result.phase }, result.gates));
}
