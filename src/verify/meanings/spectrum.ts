/** The eigenvalues of a small unitary, and circuits that prepare its eigenvectors. */
import { gate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { parity } from '../../pauli/pauli-rows.js';
import type { Deadline } from '../deadline.js';
import { evolve, roundingError } from '../simulation.js';
import type { Tape } from '../tape.js';

export interface Spectrum {
  /** The argument of each eigenvalue, and a state that has it. */
  readonly eigen: readonly { readonly phase: number; readonly state: readonly Complex[] }[];
  /** A bound on the distance of the unitary from the one that these describe. */
  readonly error: number;
}

/** Turns two lines of a matrix into each other: rows for a stride of 1, and columns for a stride of its size. */
function turn(
  { re, im, rows }: Matrix,
  first: number,
  second: number,
  stride: number,
  cos: number,
  sin: Complex,
): void {
  for (let k = 0, p = first, q = second; k < rows; k++, p += stride, q += stride) {
    const pr = re[p];
    const pi = im[p];
    re[p] = cos * pr + sin.re * re[q] - sin.im * im[q];
    im[p] = cos * pi + sin.re * im[q] + sin.im * re[q];
    re[q] = cos * re[q] - sin.re * pr - sin.im * pi;
    im[q] = cos * im[q] - sin.re * pi + sin.im * pr;
  }
}

/** Jacobi's method: a U for which U·H·U† is diagonal. It overwrites H. */
function diagonalizer(h: Matrix, deadline: Deadline): Matrix {
  const size = h.rows;
  const u = M.identity(size);
  for (let sweep = 0, settled = false; sweep < 30 && !settled; sweep++) {
    settled = true;
    for (let p = 0; p < size; p++) {
      deadline.check();
      for (let q = p + 1; q < size; q++) {
        const entry = M.entry(h, p, q);
        const modulus = C.abs(entry);
        if (modulus < 2e-15) continue;
        const angle = Math.atan((2 * modulus) / (h.re[p * size + p] - h.re[q * size + q])) / 2;
        const [cos, sin] = [Math.cos(angle), C.scale(entry, Math.sin(angle) / modulus)];
        for (const rows of [h, u]) turn(rows, p * size, q * size, 1, cos, sin);
        turn(h, p, q, size, cos, C.conjugate(sin));
        settled = false;
      }
    }
  }
  return u;
}

export function spectrumOf(tape: Tape, deadline: Deadline): Spectrum {
  const size = 2 ** tape.qubits;
  const basis = new Float64Array(2 * size * size).map((_, k) => Number(k % (2 * size + 2) === 0));
  const images = evolve(tape, deadline, basis);
  const m = M.tabulate(size, size, (row, column) =>
    C.of(images[2 * (column * size + row)], images[2 * (column * size + row) + 1]),
  );
  // The real part of a unitary has its eigenvectors. This tilt keeps apart eigenvalues that are close, or conjugate.
  const tilted = M.scale(m, C.polar(1.4321 - C.arg(M.inner(M.identity(size), m))));
  const u = diagonalizer(M.add(tilted, M.adjoint(tilted)), deadline);
  const diagonal = M.multiply(M.multiply(u, m), M.adjoint(u));
  const eigen = Array.from({ length: size }, (_, k) => ({
    phase: C.arg(M.entry(diagonal, k, k)),
    state: Array.from({ length: size }, (_, index) => C.conjugate(M.entry(u, k, index))),
  }));
  const error = M.distance(diagonal, M.diagonal(eigen.map(({ phase }) => C.polar(phase))));
  return { eigen, error: error + roundingError(tape) };
}

/** A rotation of the target by the angle that the qubits above it select, with CNOTs in the order of a Gray code. */
function multiplexed(name: 'ry' | 'rz', target: number, angles: readonly number[]): Gate[] {
  const gray = (k: number): number => (k % angles.length) ^ ((k % angles.length) >> 1);
  if (angles.every((angle) => Math.abs(angle) < 1e-14)) return [];
  return angles.flatMap((_, k) => {
    const share = angles.reduce((sum, angle, j) => sum + (1 - 2 * parity(j & gray(k))) * angle, 0) / angles.length;
    const rotation = gate(name, [target], [Angles.radians(share)]);
    const changed = gray(k) ^ gray(k + 1);
    return changed ? [rotation, gate('cx', [target + 32 - Math.clz32(changed), target])] : [rotation];
  });
}

/** Gates that make the state from |0…0⟩, up to its norm and global phase. */
export function prepare(state: readonly Complex[]): Gate[] {
  let gates: Gate[] = [];
  let level = state.map((amplitude) => ({ size: C.abs(amplitude), phase: C.arg(amplitude) }));
  for (let target = 0; level.length > 1; target++) {
    const pairs = Array.from({ length: level.length / 2 }, (_, k) => [level[2 * k], level[2 * k + 1]]);
    const tilts = multiplexed(
      'ry',
      target,
      pairs.map(([a, b]) => 2 * Math.atan2(b.size, a.size)),
    );
    gates = tilts.concat(
      multiplexed(
        'rz',
        target,
        pairs.map(([a, b]) => b.phase - a.phase),
      ),
      gates,
    );
    level = pairs.map(([a, b]) => ({ size: Math.hypot(a.size, b.size), phase: (a.phase + b.phase) / 2 }));
  }
  return gates;
}
