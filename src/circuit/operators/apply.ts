import * as E from 'fp-ts/lib/Either.js';
import type { Failure } from '../../failure.js';
import { limits } from '../limits.js';
import { gate, when } from '../operation.js';
import type { Condition } from '../operation.js';
import { canonical } from './canonical.js';
import type { Composite, Operator, Unitary } from './operator.js';
import { faultOfOperator, faultOfPlacement } from './validity.js';

/** Why an operator cannot be built or applied. */
export type InvalidOperator = Failure<'invalid-operator'>;

export const invalid = (message: string): E.Either<InvalidOperator, never> =>
  E.left({ kind: 'invalid-operator', message });

/** The operator on these qubits, exactly as it is written. Nothing is checked. */
export const composite = (operator: Operator, qubits: readonly number[]): Composite =>
  Object.freeze({ kind: 'composite', operator: Object.freeze(operator), qubits: Object.freeze([...qubits]) });

/** The operator on these qubits, as a plain gate if it is one. Nothing is checked. */
export const applied = (operator: Operator, qubits: readonly number[], condition?: Condition): Unitary =>
  when(
    condition,
    operator.kind === 'table' ? gate(operator.name, qubits, operator.params) : composite(operator, qubits),
  );

/** The canonical form of the operator on these qubits, or why there is none. `subject` starts the message. */
export function tryApply(
  subject: string,
  operator: Operator,
  qubits: readonly number[],
  condition?: Condition,
): E.Either<InvalidOperator, Unitary> {
  const fault = faultOfOperator(operator) ?? faultOfPlacement(operator, qubits, limits.qubits);
  return fault === undefined
    ? E.right(applied(canonical(operator), qubits, condition))
    : invalid(`${subject} ${fault}`);
}
