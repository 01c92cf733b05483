/** Fractional powers that have a closed form, which keeps exact angles exact. */
import type { GateName } from '../../circuit/gate-table.js';
import { gate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import { applied } from '../../circuit/operators/apply.js';
import { canonical } from '../../circuit/operators/canonical.js';
import type { Operator, Unitary } from '../../circuit/operators/operator.js';
import { asPauli, asRotation, table } from '../../circuit/operators/table-forms.js';
import * as Angles from '../../math/angle.js';
import type { Rational } from '../../math/rational.js';
import { functionOfPauli, inBasis, rotationStep } from './paulis.js';
import { bare } from './step.js';
import type { FramedStep } from './step.js';

const turn = (name: GateName, quarters: number, qubit: number): Gate =>
  gate(name, [qubit], [Angles.quarters(quarters)]);

/** For an involution: gates that take it to Z on its first qubit, or for a swap to CZ. */
const TO_DIAGONAL: Partial<Record<GateName, (...qubits: number[]) => Gate[]>> = {
  h: (qubit) => [turn('ry', -1, qubit)],
  hxy: (qubit) => [gate('tdg', [qubit]), gate('h', [qubit])],
  hyz: (qubit) => [turn('rx', 1, qubit)],
  swap: (a, b) => [gate('cx', [a, b]), gate('h', [a])],
  // ECR is X on its first qubit, turned by an eighth about ZX.
  ecr: (a, b) => [gate('rzx', [a, b], [Angles.quarters(1)]), gate('h', [a])],
};

/** The canonical `base`, with no symbol in it, to a power that is not whole. */
export function rootStep(exponent: Rational, base: Operator, qubits: readonly number[]): FramedStep | undefined {
  const phase = Angles.fromParts(exponent);
  const shift = (...on: number[]): Unitary => applied(canonical(table(on.length > 1 ? 'cp' : 'p', phase)), on);
  const [letters, rotation] = [asPauli(base), asRotation(base)];
  if (letters) return functionOfPauli(letters, qubits, shift);
  if (rotation) {
    // Only a full turn stays under a root. It is -1 times whatever is left of the angle.
    const rest = Angles.scale(Angles.subtract(rotation.angle, Angles.quarters(8)), exponent);
    const step = Angles.isZero(rest) ? bare([]) : rotationStep(rotation.letters, rest, qubits);
    return { ...step, phase: Angles.add(step.phase, phase) };
  }
  if (base.kind !== 'table') return undefined;
  const into = TO_DIAGONAL[base.name]?.(...qubits);
  return into && inBasis(into, bare([base.name === 'swap' ? shift(...qubits) : shift(qubits[0])]));
}
