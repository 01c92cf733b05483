import type { Either } from 'fp-ts/lib/Either.js';
import { definitionOf, isGateName } from '../../circuit/gate-table.js';
import type { Gate } from '../../circuit/operation.js';
import { counted } from '../../failure.js';
import type { Failure } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { checkedUnitary } from '../unitary/input.js';
import type { MatrixLike, SynthesisFailure } from '../unitary/input.js';

/** Why no approximation was found. */
export type ApproximationFailure = Failure<
  'invalid-error' | 'unbound-symbol' | SynthesisFailure['kind'] | 'invalid-gate' | 'not-universal' | 'out-of-reach'
>;

export type Approximated<A> = Either<ApproximationFailure, A>;

export function faultOfError(error: number): ApproximationFailure | undefined {
  if (Number.isFinite(error) && error > 0) return undefined;
  return { kind: 'invalid-error', message: `the error must be a positive number such as 1e-10, not ${String(error)}` };
}

export function faultOfAngles(angles: readonly Angle[]): ApproximationFailure | undefined {
  const angle = angles.find(Angles.isSymbolic);
  if (!angle) return undefined;
  const message = `the angle ${Angles.format(angle)} cannot be approximated: bind ${Angles.symbols(angle).join(', ')} first`;
  return { kind: 'unbound-symbol', message };
}

export function faultOfMatrix(matrix: MatrixLike, name: string): ApproximationFailure | undefined {
  const checked = checkedUnitary(matrix, 1);
  return checked._tag === 'Left' ? { ...checked.left, message: `${name}: ${checked.left.message}` } : undefined;
}

export function faultOfGate({ name, params }: Gate): ApproximationFailure | undefined {
  const invalid = (message: string): ApproximationFailure => ({ kind: 'invalid-gate', message });
  if (!isGateName(name)) return invalid(`there is no gate named ${String(name)}`);
  const [angles, qubits] = definitionOf(name).arity;
  if (qubits !== 1) return invalid(`${name} acts on ${qubits} qubits, and only one-qubit gates are approximated`);
  if (params.length !== angles) return invalid(`${name} takes ${counted(angles, 'angle')}, not ${params.length}`);
  return faultOfAngles(params);
}
