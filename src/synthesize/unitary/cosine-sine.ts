import * as C from '../../math/complex.js';
import { diagonalizeUnitary } from '../../math/eigen.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { polarFactor } from '../../math/polar.js';
import { quadrants } from './blocks.js';

/** (after[0] ⊕ after[1]) · [[cos, −sin], [sin, cos]] · (before[0] ⊕ before[1]), with cos and sin diagonal. */
export interface CosineSine {
  readonly before: readonly [Matrix, Matrix];
  /** In [0, π/2]. The middle factor is a multiplexed `ry` of the highest qubit, by twice these. */
  readonly angles: readonly number[];
  readonly after: readonly [Matrix, Matrix];
}

/**
 * From the polar decompositions W·H of the two left blocks (Gawlik, Nakatsukasa and Sutton, arXiv 1804.09002).
 * H₀ + i·H₁ is a unitary whose eigenvalues are as far apart as the angles, which cosines or sines alone are not.
 */
export function cosineSine(matrix: Matrix): CosineSine {
  const [topLeft, topRight, bottomLeft, bottomRight] = quadrants(matrix);
  const [upper, lower] = [polarFactor(topLeft), polarFactor(bottomLeft)];
  const { vectors, phases } = diagonalizeUnitary(
    M.add(M.multiply(M.adjoint(upper), topLeft), M.scale(M.multiply(M.adjoint(lower), bottomLeft), C.i)),
  );
  const angles = phases.map((phase) => Math.min(Math.max(phase, 0), Math.PI / 2));
  const after = [M.multiply(upper, vectors), M.multiply(lower, vectors)] as const;
  const second = M.add(
    M.product(M.diagonal(angles.map((angle) => -Math.sin(angle))), M.adjoint(after[0]), topRight),
    M.product(M.diagonal(angles.map(Math.cos)), M.adjoint(after[1]), bottomRight),
  );
  return { before: [M.adjoint(vectors), second], angles, after };
}
