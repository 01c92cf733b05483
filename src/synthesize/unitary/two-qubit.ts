/** Two-qubit unitaries with the fewest CNOTs (Vidal and Dawson, quant-ph/0307177). */
import type { Expansion } from '../../circuit/decompose.js';
import { hadamard, phaseShift, rotation } from '../../circuit/gate-matrices.js';
import { gate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { synthesizeOneQubit, wrapped } from '../euler.js';
import { phaseMatrix } from './blocks.js';
import { EXCHANGES, PAULIS, ROUNDING, cnotsFor, kak } from './kak.js';
import type { Kak, LocalPair, WeylCoordinates } from './kak.js';

const [X, , Z] = PAULIS;
const [I, H, S, S_DAGGER] = [M.identity(2), hadamard(), phaseShift(Math.PI / 2), phaseShift(-Math.PI / 2)];

/** exp(i·angle·P) */
const exp = (pauli: Matrix, angle: number): Matrix => rotation(pauli, -2 * angle);

/** exp(i(a·XX + b·YY + c·ZZ)) as layers in order of time, with a CNOT from the low qubit between each and the next. */
function layersFor([a, b, c]: WeylCoordinates, cnots: 0 | 1 | 2 | 3): LocalPair[] {
  switch (cnots) {
    case 0:
      return [[I, I]];
    case 1:
      return [
        [H, I],
        [M.multiply(H, S_DAGGER), exp(X, Math.PI / 4)],
      ];
    case 2:
      return [
        [EXCHANGES[0], EXCHANGES[0]],
        [exp(X, a), exp(Z, b)],
        [EXCHANGES[0], EXCHANGES[0]],
      ];
    case 3:
      return [
        [I, S_DAGGER],
        [M.multiply(exp(X, -b), S), M.multiply(H, S)],
        [exp(X, a), M.multiply(exp(Z, c), H)],
        [I, I],
      ];
  }
}

const times = (later: LocalPair, earlier: LocalPair): LocalPair => [
  M.multiply(later[0], earlier[0]),
  M.multiply(later[1], earlier[1]),
];

const vanishes = (x: number, y: number): boolean => Math.abs(x) + Math.abs(y) < 1e-14;

/** 1 if the gate commutes with Z, −1 if it anticommutes, and otherwise 0. */
const signWithZ = ({ re, im }: Matrix): number => (vanishes(re[1], im[1]) ? 1 : vanishes(re[0], im[0]) ? -1 : 0);

/** The same with X. */
const signWithX = ({ re, im }: Matrix): number =>
  [1, -1].find(
    (s) => vanishes(re[0] - s * re[3], im[0] - s * im[3]) && vanishes(re[1] - s * re[2], im[1] - s * im[2]),
  ) ?? 0;

/** The gates of the layers. One that can pass the next CNOT joins the next layer. */
function spelled(layers: readonly LocalPair[], [control, target]: readonly number[], start: number): Expansion {
  const gates: Gate[] = [];
  let phase = start;
  const emit = (matrix: Matrix, qubit: number): Matrix => {
    const part = synthesizeOneQubit(matrix, qubit);
    gates.push(...part.gates);
    phase += Angles.toRadians(part.phase);
    return I;
  };
  let [low, high] = layers[0];
  for (const layer of layers.slice(1)) {
    const [withZ, withX] = [signWithZ(low), signWithX(high)];
    if (withZ === 0) low = emit(low, control);
    if (withX === 0) high = emit(high, target);
    gates.push(gate('cx', [control, target]));
    [low, high] = times(layer, [withX < 0 ? M.multiply(low, Z) : low, withZ < 0 ? M.multiply(X, high) : high]);
  }
  emit(low, control);
  emit(high, target);
  return { gates, phase: Angles.radians(wrapped(phase)) };
}

/** The unitary as one-qubit gates and the fewest `cx` that come within `rounding` of it. */
export function synthesizeKak(parts: Kak, qubits: readonly number[], rounding = ROUNDING): Expansion {
  const cnots = cnotsFor(parts.coordinates, rounding);
  const layers = layersFor(parts.coordinates, cnots);
  layers[0] = times(layers[0], parts.before);
  layers[cnots] = times(parts.after, layers[cnots]);
  const upright = spelled(layers, qubits, parts.phase);
  if (cnots !== 1) return upright;
  // Hadamards turn a CNOT round, and may cancel the gates beside it.
  const mirrored = [times([H, H], layers[0]), times(layers[1], [H, H])].map(([low, high]): LocalPair => [high, low]);
  const turned = spelled(mirrored, qubits.toReversed(), parts.phase);
  return turned.gates.length < upright.gates.length ? turned : upright;
}

/** The gates, followed by diag(e^(i·diagonal)), are the unitary. */
export interface UpToDiagonal extends Expansion {
  readonly diagonal: readonly number[];
}

/**
 * At most two CNOTs (Shende, Markov and Bullock, quant-ph/0308033): some exp(iψ·ZZ)·U has c = 0, since the imaginary part
 * of its invariant trace is a sinusoid in 2ψ. The coefficients come from the coordinates, as products of sines: taken
 * from the matrix they would drown in rounding near the cheaper classes.
 */
export function synthesizeUpToDiagonal(matrix: Matrix, qubits: readonly number[], rounding = ROUNDING): UpToDiagonal {
  const parts = kak(matrix);
  if (cnotsFor(parts.coordinates, rounding) < 3) {
    return { ...synthesizeKak(parts, qubits, rounding), diagonal: [0, 0, 0, 0] };
  }
  const [low, high] = parts.after.map((local) => M.product(M.adjoint(local), Z, local));
  const sines = parts.coordinates.map((angle) => Math.sin(2 * angle));
  const slope = PAULIS.reduce((sum, pauli, k) => {
    const weight = (M.inner(pauli, low).re * M.inner(pauli, high).re) / 4;
    return sum + weight * Math.cos(2 * parts.coordinates[k]) * sines[(k + 1) % 3] * sines[(k + 2) % 3];
  }, 0);
  const psi = Math.atan((-sines[0] * sines[1] * sines[2]) / slope) / 2;
  const rest = kak(M.multiply(phaseMatrix([psi, -psi, -psi, psi]), matrix));
  return { ...synthesizeKak(rest, qubits, rounding), diagonal: [-psi, psi, psi, -psi] };
}
