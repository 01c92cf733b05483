/** What the toolbox asks of its arguments. An impossible one throws, as it does in a constructor. */
import { ZxfoldError } from '../failure.js';
import type { Matrix } from '../math/matrix.js';
import { productOf } from '../math/sizes.js';

/** How far a state or a process may be from normalized. One that was computed in single precision passes. */
export const ROUNDING = 1e-5;

export function refuse(message: string): never {
  throw new ZxfoldError({ kind: 'invalid-argument', message });
}

export const shapeOf = ({ rows, columns }: Matrix): string => `${rows}×${columns}`;

export function requireMatrix(m: Matrix): void {
  if (!(m?.re?.length > 0 && m.re.length === m.rows * m.columns && m.im?.length === m.re.length))
    refuse('expected a matrix: make one with matrices.fromRows. A ket is a matrix with one column');
}

export function requireKetOrSquare(m: Matrix): void {
  requireMatrix(m);
  if (m.columns !== 1 && m.columns !== m.rows) refuse(`a ${shapeOf(m)} matrix is neither a ket nor square`);
}

/** The dimension of each subsystem, lowest first. They are qubits unless some are given. */
export function subsystemsOf(size: number, dimensions?: readonly number[]): readonly number[] {
  if (!dimensions) {
    const qubits = Math.log2(size);
    if (!Number.isInteger(qubits)) refuse(`dimension ${size} is not that of qubits: give each subsystem's dimension`);
    return new Array<number>(qubits).fill(2);
  }
  if (!dimensions.every((each) => Number.isInteger(each) && each > 0) || productOf(dimensions) !== size)
    refuse(`the dimensions [${dimensions.join(', ')}] are not whole numbers with the product ${size}`);
  return dimensions;
}
