/**
 * The quantum Shannon decomposition (Shende, Bullock and Markov, quant-ph/0406176) in its block-ZXZ form (Krol and
 * Al-Ars, arXiv 2403.13692). Each level halves the matrix, so the recursion is as deep as there are qubits.
 */
import type { Expansion } from '../../circuit/decompose.js';
import { gate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import * as C from '../../math/complex.js';
import { diagonalizeUnitary } from '../../math/eigen.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { polarFactor, polished } from '../../math/polar.js';
import { parity } from '../../pauli/pauli-rows.js';
import { synthesizeOneQubit } from '../euler.js';
import { phaseMatrix, quadrants, tensorFactors } from './blocks.js';
import { multiplexedRotation, openMultiplexor, synthesizeDiagonal } from './multiplexor.js';

/** A two-qubit unitary that is still to be synthesized. */
export interface Leaf {
  readonly matrix: Matrix;
  readonly qubits: readonly number[];
}

export type Piece = Expansion | Leaf;

const fixed = (gates: readonly Gate[]): Expansion => ({ gates, phase: Angles.zero });

/** upper ⊕ lower, as `before` on the other qubits, a multiplexed `rz` by the angles, and `after`. */
function demultiplex(upper: Matrix, lower: Matrix): { before: Matrix; angles: number[]; after: Matrix } {
  const { vectors, phases } = diagonalizeUnitary(M.multiply(upper, M.adjoint(lower)));
  const before = M.product(phaseMatrix(phases.map((phase) => phase / 2)), M.adjoint(vectors), lower);
  return { before, angles: phases.map((phase) => -phase), after: vectors };
}

function multiplexor(upper: Matrix, lower: Matrix, rest: readonly number[], top: number, rounding: number): Piece[] {
  const { before, angles, after } = demultiplex(upper, lower);
  const turn = fixed(multiplexedRotation('z', angles, rest, top));
  return [...shannon(before, rest, rounding), turn, ...shannon(after, rest, rounding)];
}

/** Z on the qubits in the mask. */
const signs = (size: number, mask: number): Matrix =>
  M.diagonal(Array.from({ length: size }, (_, k) => 1 - 2 * parity(k & mask)));

/** U = (A₁ ⊕ A₂)·H·(1 ⊕ B)·H·(1 ⊕ C), with the Hadamards on the top qubit. */
function blockZxz(blocks: readonly Matrix[], rest: readonly number[], top: number, rounding: number): Piece[] {
  const [topLeft, topRight, bottomLeft, bottomRight] = blocks;
  const size = topLeft.rows;
  const cInverse = M.scale(M.multiply(M.adjoint(polarFactor(topRight)), polarFactor(topLeft)), C.i);
  const a1 = M.add(topLeft, M.multiply(topRight, cInverse));
  const a2 = M.add(bottomLeft, M.multiply(bottomRight, cInverse));
  const b = M.multiply(M.adjoint(a1), M.add(topLeft, M.multiply(topRight, M.scale(cInverse, C.of(-1)))));

  const [first, last] = [demultiplex(M.identity(size), M.adjoint(cInverse)), demultiplex(a1, a2)];
  const [opening, closing] = [first, last].map(({ angles }) => openMultiplexor('rz', angles, rest, top));
  // Beyond a Hadamard the CNOTs that the outer rotations owe are CZs, and the middle multiplexor takes them in.
  const upper = M.multiply(last.before, first.after);
  const lower = M.product(signs(size, closing.owed), last.before, b, first.after, signs(size, opening.owed));
  return [
    ...shannon(first.before, rest, rounding),
    fixed([...opening.gates, gate('h', [top])]),
    ...multiplexor(upper, lower, rest, top, rounding),
    fixed([gate('h', [top]), ...closing.gates.toReversed()]),
    ...shannon(last.after, rest, rounding),
  ];
}

/** The bits in which row and column differ for some entry that is more than rounding: the qubits that can flip. */
function flippedQubits({ rows, re, im }: Matrix, rounding: number): number {
  let mask = 0;
  for (let row = 0, k = 0; row < rows; row++) {
    for (let column = 0; column < rows; column++, k++) {
      if (Math.abs(re[k]) + Math.abs(im[k]) > rounding / rows) mask |= row ^ column;
    }
  }
  return mask;
}

/** The unitary as gates and two-qubit leaves, in order of time. A qubit that is apart, or only a control, costs less. */
export function shannon(matrix: Matrix, qubits: readonly number[], rounding: number): Piece[] {
  if (qubits.length === 1) return [synthesizeOneQubit(matrix, qubits[0])];
  if (qubits.length === 2) return [{ matrix: polished(matrix), qubits }];
  const flipped = flippedQubits(matrix, rounding);
  if (flipped === 0) {
    const phases = Array.from({ length: matrix.rows }, (_, k) => C.arg(M.entry(matrix, k, k)));
    return [synthesizeDiagonal(phases, qubits)];
  }
  const splits = qubits.map((top, k) => ({ top, rest: qubits.toSpliced(k, 1), blocks: quadrants(matrix, k) }));
  for (const { top, rest, blocks } of splits) {
    const { high, low } = tensorFactors(blocks);
    const isApart = blocks.every(
      (block, k) => M.distance(block, M.scale(low, M.entry(high, k >> 1, k & 1))) <= rounding / 2,
    );
    if (isApart) return [synthesizeOneQubit(high, top), ...shannon(low, rest, rounding)];
  }
  const control = splits.findLast((_, k) => !((flipped >> k) & 1));
  if (control) return multiplexor(control.blocks[0], control.blocks[3], control.rest, control.top, rounding);
  const { blocks, rest, top } = splits[qubits.length - 1];
  return blockZxz(blocks, rest, top, rounding);
}
