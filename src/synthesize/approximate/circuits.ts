/** Approximation as users call it: a matrix may be given by its rows, and gates come as a circuit on one qubit. */
import * as E from 'fp-ts/lib/Either.js';
import { circuit } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import type { Expansion } from '../../circuit/decompose.js';
import type { GateName } from '../../circuit/gate-table.js';
import { gate, matrixOfGate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import type { AngleLike } from '../../math/angle.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import type { MatrixLike } from '../unitary/input.js';
import { faultOfGate, faultOfMatrix } from './failure.js';
import type { Approximated } from './failure.js';
import * as oneQubit from './one-qubit.js';
import { tryApproximateRz } from './rz.js';
import * as search from './solovay-kitaev.js';
import type { Word } from './solovay-kitaev.js';

const asCircuit = E.map(({ gates, phase }: Expansion) => circuit({ qubits: 1, phase }, gates));

const isGate = (target: Gate | MatrixLike): target is Gate => Object.hasOwn(Object(target) as object, 'name');

/** As it was given, and not the nearest unitary, so that the error is measured from the user's own numbers. */
function matrixOf(target: Gate | MatrixLike, name = 'the target'): Approximated<Matrix> {
  const fault = isGate(target) ? faultOfGate(target) : faultOfMatrix(target, name);
  if (fault) return E.left(fault);
  return E.right(isGate(target) ? matrixOfGate(target) : 're' in target ? target : M.fromRows(target));
}

/** A Clifford+T circuit within `error` of rz(angle), in the operator norm and with its global phase. */
export const approximateRz = (angle: AngleLike, error: number): Approximated<Circuit> =>
  asCircuit(tryApproximateRz(angle, 0, error));

/** A Clifford+T circuit within `error` of a one-qubit gate or a 2×2 unitary. */
export const approximate = (target: Gate | MatrixLike, error: number): Approximated<Circuit> =>
  asCircuit(
    isGate(target)
      ? oneQubit.approximateGate(gate(target.name, [0], target.params), error)
      : E.flatMap(matrixOf(target), (matrix) => oneQubit.approximateUnitary(matrix, 0, error)),
  );

/** A circuit within `error` of the target, from a set of names, such as 'h', and gates with fixed angles. */
export const solovayKitaev = (
  target: Gate | MatrixLike,
  set: readonly (GateName | Gate)[],
  error: number,
): Approximated<Circuit> => asCircuit(E.flatMap(matrixOf(target), (goal) => search.solovayKitaev(goal, set, 0, error)));

/** A word within `error` of the target, over any 2×2 unitaries. */
export function solovayKitaevWord(
  target: Gate | MatrixLike,
  set: readonly MatrixLike[],
  error: number,
): Approximated<Word> {
  const matrices = E.sequenceArray([matrixOf(target), ...set.map((item, k) => matrixOf(item, `matrix ${k}`))]);
  return E.flatMap(matrices, ([goal, ...letters]) => search.solovayKitaevWord(goal, letters, error));
}
