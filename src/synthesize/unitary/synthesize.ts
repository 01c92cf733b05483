import type { Expansion } from '../../circuit/decompose.js';
import { axisOf } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { polished } from '../../math/polar.js';
import { wrapped } from '../euler.js';
import { phaseMatrix } from './blocks.js';
import { ROUNDING, kak, needsTwoCnots } from './kak.js';
import { shannon } from './shannon.js';
import type { Leaf, Piece } from './shannon.js';
import { synthesizeKak, synthesizeUpToDiagonal } from './two-qubit.js';

/** Below this, rounding noise would decide the number of CNOTs. */
export const LEAST_ROUNDING = 1e-13;

/** Whether a diagonal on the leaf at `index` can move on to another leaf, and costs that one no more than it saves. */
function canHandOn({ qubits }: Leaf, pieces: readonly Piece[], index: number, rounding: number): boolean {
  const commutes = (gate: Gate): boolean =>
    gate.qubits.every((qubit, position) => !qubits.includes(qubit) || axisOf(gate, position) === 'z');
  for (let k = index + 1; k < pieces.length; k++) {
    const next = pieces[k];
    if ('matrix' in next) return next.qubits.every((q, j) => q === qubits[j]) && needsTwoCnots(next.matrix, rounding);
    if (!next.gates.every(commutes)) return false;
  }
  return false;
}

/**
 * A unitary on n qubits, the first of them its low bit, as one-qubit gates and `cx`. Two qubits take the fewest CNOTs
 * there can be, and more take at most (22·4^n − 72·2^n + 80)/48. The caller checks the matrix.
 */
export function synthesizeUnitary(matrix: Matrix, qubits: readonly number[], allowed = ROUNDING): Expansion {
  // The leaves share what may be rounded away.
  const rounding = Math.max(allowed / 4 ** Math.max(qubits.length - 2, 0), LEAST_ROUNDING);
  const pieces = shannon(qubits.length === 2 ? matrix : polished(matrix), qubits, rounding);
  let owed: readonly number[] | undefined;
  const parts = pieces.map((piece, index): Expansion => {
    if ('gates' in piece) return piece;
    const leaf = owed ? M.multiply(piece.matrix, phaseMatrix(owed)) : piece.matrix;
    const part = canHandOn(piece, pieces, index, rounding)
      ? synthesizeUpToDiagonal(leaf, piece.qubits, rounding)
      : undefined;
    owed = part?.diagonal;
    return part ?? synthesizeKak(kak(leaf), piece.qubits, rounding);
  });
  const phase = parts.reduce((sum, part) => wrapped(sum + Angles.toRadians(part.phase)), 0);
  return { gates: parts.flatMap((part) => part.gates), phase: Angles.radians(phase) };
}
