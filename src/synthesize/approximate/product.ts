import { matrixOfGate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';

/** The product of 2×2 matrices, of which the first acts first. Words are long, so this allocates only its result. */
export function productOfMatrices(factors: readonly Matrix[]): Matrix {
  const product = M.identity(2);
  const { re, im } = product;
  for (const factor of factors) {
    for (let column = 0; column < 2; column++) {
      const [a, b, c, d] = [re[column], im[column], re[column + 2], im[column + 2]];
      for (let k = 0; k < 4; k += 2) {
        re[column + k] = factor.re[k] * a - factor.im[k] * b + factor.re[k + 1] * c - factor.im[k + 1] * d;
        im[column + k] = factor.re[k] * b + factor.im[k] * a + factor.re[k + 1] * d + factor.im[k + 1] * c;
      }
    }
  }
  return product;
}

/** The matrix of gates on one qubit. */
export function productOf(gates: readonly Gate[]): Matrix {
  const matrices = new Map([...new Set(gates)].map((gate) => [gate, matrixOfGate(gate)]));
  return productOfMatrices(gates.map((gate) => matrices.get(gate) ?? matrixOfGate(gate)));
}
