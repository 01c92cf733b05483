/** Powers of a matrix, through its eigenvectors. */
import type { Expansion } from '../../circuit/decompose.js';
import { gate } from '../../circuit/operation.js';
import { CUT } from '../../circuit/operators/branch.js';
import { emitPrimitives } from '../../circuit/primitives.js';
import * as Angles from '../../math/angle.js';
import * as C from '../../math/complex.js';
import { diagonalizeUnitary } from '../../math/eigen.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { StateVector } from '../../simulate/state-vector.js';
import { synthesizeUnitary } from '../unitary/synthesize.js';
import { inBasis } from './paulis.js';
import { frame, fromExpansion } from './step.js';
import type { FramedStep } from './step.js';

/** A simulator that keeps the global phase. */
class PhasedStates extends StateVector {
  phase = Angles.zero;

  globalPhase(angle: Angles.Angle): void {
    this.phase = Angles.add(this.phase, angle);
  }
}

export function matrixOfExpansion({ gates, phase }: Expansion, width: number): Matrix {
  const size = 2 ** width;
  const columns = Float64Array.from({ length: 2 * size * size }, (_, k) => Number(k % (2 * size + 2) === 0));
  const states = new PhasedStates(width, columns);
  for (const part of gates) emitPrimitives(part, states);
  const data = states.amplitudes();
  const at = (row: number, column: number): C.Complex =>
    C.of(data[2 * (column * size + row)], data[2 * (column * size + row) + 1]);
  return M.scale(M.tabulate(size, size, at), C.polar(Angles.toReducedRadians(Angles.add(phase, states.phase))));
}

/** diag(e^(i·phases)) as a rotation on each parity of the qubits, visited in Gray order with one CNOT apiece. */
function diagonalStep(phases: readonly number[], qubits: readonly number[]): FramedStep {
  const walsh = phases.map((phase) => phase / phases.length);
  for (let bit = 1; bit < walsh.length; bit *= 2) {
    for (let k = 0; k < walsh.length; k++) {
      if (k & bit) [walsh[k ^ bit], walsh[k]] = [walsh[k ^ bit] + walsh[k], walsh[k ^ bit] - walsh[k]];
    }
  }
  const parts = qubits.flatMap((target, top) =>
    Array.from({ length: 2 ** top }, (_, k) => {
      const angle = Angles.radians(-2 * walsh[(1 << top) | (k ^ (k >> 1))]);
      const changed = Math.min(31 - Math.clz32((k + 1) & ~k), top - 1);
      return [
        ...(Angles.isZero(angle) ? [] : [gate('rz', [target], [angle])]),
        ...frame(top === 0 ? [] : [gate('cx', [qubits[changed], target])]),
      ];
    }).flat(),
  );
  return { parts, phase: Angles.radians(walsh[0]) };
}

/** The principal power. If it is to be controlled, it is left diagonalized, so that only the diagonal needs the control. */
export function spectralStep(
  matrix: Matrix,
  exponent: number,
  qubits: readonly number[],
  controlled: boolean,
  rounding?: number,
): FramedStep {
  const split = controlled && qubits.length > 1;
  if (exponent === 1 && !split) return fromExpansion(synthesizeUnitary(matrix, qubits, rounding));
  const { vectors, phases } = diagonalizeUnitary(matrix);
  const scaled = phases.map((phase) => exponent * (phase <= CUT - Math.PI ? phase + 2 * Math.PI : phase));
  if (split)
    return inBasis(synthesizeUnitary(M.adjoint(vectors), qubits, rounding).gates, diagonalStep(scaled, qubits));
  const values = M.diagonal(scaled.map((phase) => C.polar(phase)));
  return fromExpansion(
    synthesizeUnitary(M.multiply(vectors, M.multiply(values, M.adjoint(vectors))), qubits, rounding),
  );
}
