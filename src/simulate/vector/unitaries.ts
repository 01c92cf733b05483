/** Gates and composites as the pieces that a dense state takes. */
import { gateMatrix, matrixOfGate } from '../../circuit/operation.js';
import { applied } from '../../circuit/operators/apply.js';
import type { Operator, Unitary } from '../../circuit/operators/operator.js';
import { operatorOf } from '../../circuit/operators/structure.js';
import * as Angles from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { expandComposite } from '../../synthesize/composite.js';
import { pieceOf } from './fusion.js';
import type { Piece } from './fusion.js';
import { maskOf, stepsOf } from './steps.js';

/** A matrix is often placed many times, and all its places wait in memory together. */
const packed = new WeakMap<object, Matrix>();

function matrixOf(operator: Operator): Matrix | undefined {
  if (operator.kind === 'table') return gateMatrix(operator.name, operator.params);
  if (operator.kind === 'matrix') {
    const matrix = packed.get(operator.rows) ?? M.fromRows(operator.rows);
    packed.set(operator.rows, matrix);
    return matrix;
  }
  const base = operator.kind === 'inverse' ? matrixOf(operator.base) : undefined;
  return base && M.adjoint(base);
}

/** Controls stay controls, however many there are: they are never synthesized. */
function collect(operator: Operator, qubits: readonly number[], controls: number, pieces: Piece[]): void {
  if (operator.kind === 'control') {
    const { base, count } = operator;
    return collect(base, qubits.slice(count), controls | maskOf(qubits.slice(0, count)), pieces);
  }
  const add = (matrix: Matrix, targets: readonly number[]): void => {
    if (!controls) return void pieces.push(pieceOf(matrix, targets));
    const controlling = [...Array(31).keys()].filter((qubit) => (controls >> qubit) & 1);
    pieces.push({ qubits: [...controlling, ...targets], steps: stepsOf(matrix, targets, controls) });
  };
  const matrix = matrixOf(operator);
  if (matrix) return add(matrix, qubits);
  const whole = applied(operator, qubits);
  if (whole.kind === 'gate') return add(matrixOfGate(whole), whole.qubits);
  const { operations, phase } = expandComposite(whole);
  for (const part of operations) collect(operatorOf(part), part.qubits, controls, pieces);
  if (phase !== Angles.zero) add(M.diagonal([C.polar(Angles.toReducedRadians(phase))]), []);
}

export function piecesOf(operation: Unitary): Piece[] {
  const pieces: Piece[] = [];
  collect(operatorOf(operation), operation.qubits, 0, pieces);
  return pieces;
}
