/** A matrix on qubits, seen as four blocks by its highest qubit. */
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';

/** Top left, top right, bottom left, bottom right: the blocks by the value of one qubit, with the others in order. */
export function quadrants(m: Matrix, qubit = Math.log2(m.rows) - 1): Matrix[] {
  const [size, bit] = [m.rows / 2, 1 << qubit];
  return [0, 1, 2, 3].map((which) => {
    const block = M.zeros(size);
    const corner = (which >> 1) * bit * m.rows + (which & 1) * bit;
    for (let row = 0, k = 0; row < size; row++) {
      for (let column = 0; column < size; column++, k++) {
        const from = corner + (row + (row & -bit)) * m.rows + column + (column & -bit);
        block.re[k] = m.re[from];
        block.im[k] = m.im[from];
      }
    }
    return block;
  });
}

/** The unitaries with high ⊗ low equal to the blocks, if there are such. */
export function tensorFactors(blocks: readonly Matrix[]): { readonly high: Matrix; readonly low: Matrix } {
  const largest = M.norm(blocks[0]) >= M.norm(blocks[1]) ? blocks[0] : blocks[1];
  const low = M.scale(largest, C.of(Math.sqrt(largest.rows) / M.norm(largest)));
  const high = M.tabulate(2, 2, (row, column) => C.scale(M.inner(low, blocks[2 * row + column]), 1 / low.rows));
  return { high, low };
}

export const phaseMatrix = (phases: readonly number[]): Matrix => M.diagonal(phases.map((phase) => C.polar(phase)));
