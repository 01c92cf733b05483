/** Multiplies neighbouring gates together, where the product is cheaper to apply than they are. */
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { costOf, countEntries, maskOf, ROUNDING, sizeOf, spread, stepsOf } from './steps.js';
import type { Step } from './steps.js';

/** A matrix on some qubits, with the steps that apply it. One without a matrix is left as it is. */
export interface Piece {
  readonly qubits: readonly number[];
  readonly matrix?: Matrix;
  readonly steps: readonly Step[];
}

interface Group {
  readonly mask: number;
  readonly pieces: Piece[];
}

export const pieceOf = (matrix: Matrix, qubits: readonly number[]): Piece => ({
  qubits,
  matrix,
  steps: stepsOf(matrix, qubits),
});

const costOfPieces = (pieces: readonly Piece[]): number =>
  pieces.reduce((total, { steps }) => steps.reduce((sum, step) => sum + costOf(step), total), 0);

/** `factor`, on some positions, times `product`. What cancels to within rounding is zero, so that structure shows. */
function after(product: Matrix, factor: Matrix, positions: readonly number[]): Matrix {
  const size = product.rows;
  const result = M.zeros(size);
  const offsets: number[] = [];
  for (let k = 0; k < factor.rows; k++) offsets.push(size * spread(k, positions));
  const mask = offsets[factor.rows - 1];
  for (let rest = 0; rest < size * size; rest = ((rest | mask) + 1) & ~mask) {
    for (let row = 0, k = 0; row < factor.rows; row++) {
      let [re, im, scale] = [0, 0, 0];
      for (let column = 0; column < factor.rows; column++, k++) {
        const from = rest + offsets[column];
        const termRe = factor.re[k] * product.re[from] - factor.im[k] * product.im[from];
        const termIm = factor.re[k] * product.im[from] + factor.im[k] * product.re[from];
        re += termRe;
        im += termIm;
        scale += Math.abs(termRe) + Math.abs(termIm);
      }
      if (Math.abs(re) + Math.abs(im) <= (ROUNDING / 2) * scale) continue;
      result.re[rest + offsets[row]] = re;
      result.im[rest + offsets[row]] = im;
    }
  }
  return result;
}

function cheapest({ pieces }: Group): readonly Piece[] {
  if (pieces.length === 1) return pieces;
  const qubits = [...new Set(pieces.flatMap((piece) => piece.qubits))];
  let product = M.identity(2 ** qubits.length);
  for (const piece of pieces) {
    const positions = piece.qubits.map((qubit) => qubits.indexOf(qubit));
    if (piece.matrix) product = after(product, piece.matrix, positions);
  }
  const fused = [pieceOf(product, qubits)];
  return costOfPieces(fused) <= costOfPieces(pieces) ? fused : pieces;
}

/** Gathers runs of admitted pieces on up to `width` qubits. The open groups never share a qubit. */
function fuseRuns(pieces: readonly Piece[], width: number, admits: (matrix: Matrix) => boolean): Piece[] {
  const fused: Piece[] = [];
  let open: Group[] = [];
  const close = (group: Group): void => cheapest(group).forEach((piece) => fused.push(piece));
  for (const piece of pieces) {
    let mask = maskOf(piece.qubits);
    const joins = piece.matrix !== undefined && mask !== 0 && piece.qubits.length <= width && admits(piece.matrix);
    const touched = open.filter((group) => group.mask & mask);
    open = open.filter((group) => !(group.mask & mask));
    let run: Piece[] = [];
    for (const group of touched) {
      if (joins && sizeOf(mask | group.mask) <= width) {
        mask |= group.mask;
        run = run.length === 0 ? group.pieces : run.concat(group.pieces);
      } else close(group);
    }
    (joins ? run : fused).push(piece);
    if (joins) open.push({ mask, pieces: run });
  }
  open.forEach(close);
  return fused;
}

/** A permutation with phases. Runs of these come first, since `cx; rz; cx` is only a diagonal. */
const isMonomial = (matrix: Matrix): boolean => countEntries(matrix) <= matrix.rows;

/** Pieces with the same product, fused on up to `width` qubits. */
export function fuse(pieces: readonly Piece[], width: number): readonly Piece[] {
  let fused = width >= 2 ? fuseRuns(pieces, 2, isMonomial) : pieces;
  for (let most = 1; most <= width; most++) fused = fuseRuns(fused, most, () => true);
  return fused;
}
