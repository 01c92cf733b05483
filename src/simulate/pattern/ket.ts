import { definitionOf } from '../../circuit/gate-table.js';
import { toReducedRadians } from '../../math/angle.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import type { Basis } from '../../pattern/basis.js';
import { gateNamesOf } from '../../pattern/local-clifford.js';
import type { LocalClifford } from '../../pattern/local-clifford.js';

/** A state of one qubit: the real and imaginary parts of the amplitudes of |0⟩ and of |1⟩. */
export type Ket = readonly [number, number, number, number];

export function ket({ plane, angle }: Basis): Ket {
  const turn = toReducedRadians(angle);
  if (plane === 'XY') return [Math.SQRT1_2, 0, Math.SQRT1_2 * Math.cos(turn), Math.SQRT1_2 * Math.sin(turn)];
  const [cos, sin] = [Math.cos(turn / 2), Math.sin(turn / 2)];
  return plane === 'YZ' ? [cos, 0, 0, sin] : [cos, 0, sin, 0];
}

export const orthogonal = (k: Ket): Ket => [-k[2], k[3], k[0], -k[1]];

/** An amplitude whose square is below this is the rounding error of cos(π/2). */
const ROUNDING = 1e-30;

/** The bit b, if the state is |b⟩ up to a phase. */
export function bitOf(k: ArrayLike<number>): 0 | 1 | undefined {
  if (k[2] * k[2] + k[3] * k[3] < ROUNDING) return 0;
  return k[0] * k[0] + k[1] * k[1] < ROUNDING ? 1 : undefined;
}

const MATRICES = new Map<LocalClifford, Matrix>();

export function cliffordMatrix(clifford: LocalClifford): Matrix {
  let matrix = MATRICES.get(clifford);
  if (!matrix) {
    const gates = gateNamesOf(clifford).map((name) => definitionOf(name).matrix());
    MATRICES.set(clifford, (matrix = gates.reduce((product, gate) => M.multiply(gate, product), M.identity(2))));
  }
  return matrix;
}

/** C†·k */
export function undone(clifford: LocalClifford, k: Ket): Ket {
  const { re, im } = cliffordMatrix(clifford);
  return [
    re[0] * k[0] + im[0] * k[1] + re[2] * k[2] + im[2] * k[3],
    re[0] * k[1] - im[0] * k[0] + re[2] * k[3] - im[2] * k[2],
    re[1] * k[0] + im[1] * k[1] + re[3] * k[2] + im[3] * k[3],
    re[1] * k[1] - im[1] * k[0] + re[3] * k[3] - im[3] * k[2],
  ];
}
