/** Pauli strings, and functions of them: a Clifford takes the string to Z on one qubit, where one gate acts. */
import { undone } from '../../circuit/decompose.js';
import { gate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import { applied } from '../../circuit/operators/apply.js';
import { pauliOperator } from '../../circuit/operators/table-forms.js';
import type { Unitary } from '../../circuit/operators/operator.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { bare, frame } from './step.js';
import type { FramedStep } from './step.js';

/** `into`, then the core, then the inverse of `into`. */
export function inBasis(into: readonly Gate[], core: FramedStep): FramedStep {
  const back = undone(into);
  return { parts: [...frame(into), ...core.parts, ...frame(back)], phase: core.phase };
}

export const pauliStep = (letters: string, qubits: readonly number[]): FramedStep =>
  bare(qubits.flatMap((qubit, k) => (letters[k] === 'I' ? [] : [applied(pauliOperator(letters[k]), [qubit])])));

/** f(P), given f(Z) on any one qubit. The parity is gathered along a tree, in logarithmic depth. */
export function functionOfPauli(
  letters: string,
  qubits: readonly number[],
  ofZ: (qubit: number) => Unitary,
): FramedStep {
  const into = qubits.flatMap((qubit, k) =>
    letters[k] === 'X' ? [gate('h', [qubit])] : letters[k] === 'Y' ? [gate('sx', [qubit])] : [],
  );
  const support = qubits.filter((_, k) => letters[k] !== 'I');
  for (let reach = 1; reach < support.length; reach *= 2) {
    for (let k = 0; k + reach < support.length; k += 2 * reach) into.push(gate('cx', [support[k + reach], support[k]]));
  }
  return inBasis(into, bare([ofZ(support[0])]));
}

export const rotationStep = (letters: string, angle: Angle, qubits: readonly number[]): FramedStep =>
  /[XYZ]/.test(letters)
    ? functionOfPauli(letters, qubits, (qubit) => gate('rz', [qubit], [angle]))
    : bare([], Angles.negate(Angles.half(angle)));
