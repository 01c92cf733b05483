import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';

export const pauliX = (): Matrix =>
  M.fromRows([
    [0, 1],
    [1, 0],
  ]);

export const pauliY = (): Matrix =>
  M.fromRows([
    [0, C.of(0, -1)],
    [C.i, 0],
  ]);

export const pauliZ = (): Matrix => M.diagonal([1, -1]);

/** (P + Q)/√2, which exchanges two Paulis that anticommute. */
export const exchanging = (p: Matrix, q: Matrix): Matrix => M.scale(M.add(p, q), C.of(Math.SQRT1_2));

export const hadamard = (): Matrix => exchanging(pauliX(), pauliZ());

export const phaseShift = (lambda: number): Matrix => M.diagonal([1, C.polar(lambda)]);

const root = (pauli: Matrix): Matrix => M.add(M.scale(M.identity(2), C.of(0.5, 0.5)), M.scale(pauli, C.of(0.5, -0.5)));

export const rootX = (): Matrix => root(pauliX());

export const rootY = (): Matrix => root(pauliY());

export const swap = (): Matrix => M.tabulate(4, 4, (row, column) => Number(column === [0, 2, 1, 3][row]));

/** exp(-iθP/2), for a P that squares to the identity. */
export const rotation = (pauli: Matrix, theta: number): Matrix =>
  M.add(M.scale(M.identity(pauli.rows), C.of(Math.cos(theta / 2))), M.scale(pauli, C.of(0, -Math.sin(theta / 2))));

/** A rotation by θ about the axis cos φ·X + sin φ·Y. */
export const equatorial = (theta: number, phi: number): Matrix =>
  rotation(
    M.fromRows([
      [0, C.polar(-phi)],
      [C.polar(phi), 0],
    ]),
    theta,
  );

/** A 2×2 matrix on two basis states of two qubits. The other two states stay. */
export const onTwoStates = (states: readonly [number, number], block: Matrix): Matrix =>
  M.tabulate(4, 4, (row, column) =>
    states.includes(row) && states.includes(column)
      ? M.entry(block, states.indexOf(row), states.indexOf(column))
      : Number(row === column),
  );

/** The general one-qubit gate, with a real top left entry. */
export function euler(theta: number, phi: number, lambda: number): Matrix {
  const [cos, sin] = [Math.cos(theta / 2), Math.sin(theta / 2)];
  return M.fromRows([
    [cos, C.polar(lambda, -sin)],
    [C.polar(phi, sin), C.polar(phi + lambda, cos)],
  ]);
}

/** Applies `cases[k]` to the high qubits when the `controls` low qubits hold k, and nothing when there is no such case. */
export function multiplexed(controls: number, cases: Readonly<Record<number, Matrix>>): Matrix {
  const size = Object.values(cases)[0].rows << controls;
  const mask = (1 << controls) - 1;
  return M.tabulate(size, size, (row, column) =>
    (row & mask) === (column & mask) && (row & mask) in cases
      ? M.entry(cases[row & mask], row >> controls, column >> controls)
      : Number(row === column),
  );
}

export const controlled = (target: Matrix, controls = 1): Matrix =>
  multiplexed(controls, { [(1 << controls) - 1]: target });
