/** The eigenvalues of a small unitary, and circuits that prepare its eigenvectors. */
import type { Gate } from '../../circuit/operation.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import { diagonalizeUnitary } from '../../math/eigen.js';
import * as M from '../../math/matrix.js';
import { phaseMatrix } from '../../synthesize/unitary/blocks.js';
import { multiplexedRotation } from '../../synthesize/unitary/multiplexor.js';
import type { Deadline } from '../deadline.js';
import { evolve, roundingError } from '../simulation.js';
import type { Tape } from '../tape.js';

export interface Spectrum {
  /** The argument of each eigenvalue, and a state that has it. */
  readonly eigen: readonly { readonly phase: number; readonly state: readonly Complex[] }[];
  /** A bound on the distance of the unitary from the one that these describe. */
  readonly error: number;
}

export function spectrumOf(tape: Tape, deadline: Deadline): Spectrum {
  const size = 2 ** tape.qubits;
  const basis = new Float64Array(2 * size * size).map((_, k) => Number(k % (2 * size + 2) === 0));
  const images = evolve(tape, deadline, basis);
  const m = M.tabulate(size, size, (row, column) =>
    C.of(images[2 * (column * size + row)], images[2 * (column * size + row) + 1]),
  );
  const { vectors, phases } = diagonalizeUnitary(m, () => deadline.check());
  const eigen = phases.map((phase, k) => ({
    phase,
    state: Array.from({ length: size }, (_, index) => M.entry(vectors, index, k)),
  }));
  const error = M.distance(M.product(M.adjoint(vectors), m, vectors), phaseMatrix(phases));
  return { eigen, error: error + roundingError(tape) };
}

/** Gates that make the state from |0…0⟩, up to its norm and global phase. */
export function prepare(state: readonly Complex[]): Gate[] {
  let gates: Gate[] = [];
  let level = state.map((amplitude) => ({ size: C.abs(amplitude), phase: C.arg(amplitude) }));
  for (let target = 0; level.length > 1; target++) {
    const pairs = Array.from({ length: level.length / 2 }, (_, k) => [level[2 * k], level[2 * k + 1]]);
    const above = Array.from({ length: Math.log2(pairs.length) }, (_, k) => target + 1 + k);
    const tilts = pairs.map(([a, b]) => 2 * Math.atan2(b.size, a.size));
    const twists = pairs.map(([a, b]) => b.phase - a.phase);
    gates = multiplexedRotation('y', tilts, above, target).concat(
      multiplexedRotation('z', twists, above, target),
      gates,
    );
    level = pairs.map(([a, b]) => ({ size: Math.hypot(a.size, b.size), phase: (a.phase + b.phase) / 2 }));
  }
  return gates;
}
