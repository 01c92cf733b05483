/** The decompositions as users call them: input is checked, and gates come as a circuit with its global phase. */
import * as E from 'fp-ts/lib/Either.js';
import { circuit } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import type { Expansion } from '../../circuit/decompose.js';
import type { Axis } from '../../circuit/gate-definition.js';
import * as Angles from '../../math/angle.js';
import type { AngleLike } from '../../math/angle.js';
import type { Matrix } from '../../math/matrix.js';
import { seeded } from '../../math/random.js';
import { eulerAnglesIn, eulerBases, synthesizeEuler } from '../euler.js';
import type { EulerAngles, EulerBasis } from '../euler.js';
import { cosineSine as splitCosineSine } from './cosine-sine.js';
import type { CosineSine } from './cosine-sine.js';
import { MOST_QUBITS, checkedUnitary, isPowerOfTwo, refused } from './input.js';
import type { MatrixLike, SynthesisFailure } from './input.js';
import { cnotsFor, kak as splitKak } from './kak.js';
import type { Kak } from './kak.js';
import { multiplexedRotation as rotationGates, synthesizeDiagonal } from './multiplexor.js';
import { haarUnitary } from './random.js';
import { synthesizeUnitary } from './synthesize.js';
import { synthesizeUpToDiagonal } from './two-qubit.js';

type Checked<A> = E.Either<SynthesisFailure, A>;

/** The qubits that index so many entries. */
const wiresFor = (entries: number): number[] => [...Array(Math.round(Math.log2(entries))).keys()];

const asCircuit = (qubits: number, { gates, phase }: Expansion): Circuit => circuit({ qubits, phase }, gates);

const withUnitary = <A>(input: MatrixLike, qubits: number | undefined, use: (matrix: Matrix) => A): Checked<A> =>
  E.map(use)(checkedUnitary(input, qubits));

const withBasis = <A>(input: MatrixLike, basis: EulerBasis, use: (matrix: Matrix) => A): Checked<A> =>
  eulerBases.includes(basis)
    ? withUnitary(input, 1, use)
    : refused('invalid-argument', `${basis} is not an Euler basis: choose from ${eulerBases.join(', ')}`);

function withAngles<A>(angles: readonly AngleLike[], use: (wires: number[]) => A): Checked<A> {
  if (!isPowerOfTwo(angles.length)) {
    return refused('invalid-argument', `n qubits select among 2^n angles, and the list has ${angles.length}`);
  }
  const bad = angles.findIndex((angle) => typeof angle === 'number' && !Number.isFinite(angle));
  return bad < 0
    ? E.right(use(wiresFor(angles.length)))
    : refused('invalid-argument', `angle ${bad} is not a finite number`);
}

/** A circuit of one-qubit gates and `cx` with this matrix, global phase included. */
export const unitary = (matrix: MatrixLike): Checked<Circuit> =>
  withUnitary(matrix, undefined, (m) => asCircuit(wiresFor(m.rows).length, synthesizeUnitary(m, wiresFor(m.rows))));

/** For the basis ABA, the angles of e^(i·phase)·R_A(phi)·R_B(theta)·R_A(lambda). */
export const eulerAngles = (matrix: MatrixLike, basis: EulerBasis = 'ZYZ'): Checked<EulerAngles> =>
  withBasis(matrix, basis, (m) => eulerAnglesIn(basis, m));

/** A one-qubit unitary as at most three rotations. */
export const euler = (matrix: MatrixLike, basis: EulerBasis = 'ZYZ'): Checked<Circuit> =>
  withBasis(matrix, basis, (m) => asCircuit(1, synthesizeEuler(basis, m, 0)));

/** The Cartan decomposition of a two-qubit unitary, and the fewest CNOTs that make it. */
export const kak = (matrix: MatrixLike): Checked<Kak & { readonly cnots: number }> =>
  withUnitary(matrix, 2, (m) => {
    const parts = splitKak(m);
    return { ...parts, cnots: cnotsFor(parts.coordinates) };
  });

/** A two-qubit unitary as a circuit with at most two CNOTs, followed by `diagonal(phases)`. */
export const upToDiagonal = (
  matrix: MatrixLike,
): Checked<{ readonly circuit: Circuit; readonly phases: readonly number[] }> =>
  withUnitary(matrix, 2, (m) => {
    const part = synthesizeUpToDiagonal(m, [0, 1]);
    return { circuit: asCircuit(2, part), phases: part.diagonal };
  });

/** A unitary as a multiplexed `ry` of its highest qubit, between two unitaries that this qubit only controls. */
export const cosineSine = (matrix: MatrixLike): Checked<CosineSine> => withUnitary(matrix, undefined, splitCosineSine);

/** Turns the highest qubit by `angles[j]` when the others spell j. Exact and symbolic angles stay so. */
export const multiplexedRotation = (axis: Axis, angles: readonly AngleLike[]): Checked<Circuit> =>
  ['x', 'y', 'z'].includes(axis)
    ? withAngles(angles, (controls) =>
        asCircuit(controls.length + 1, {
          gates: rotationGates(axis, angles, controls, controls.length),
          phase: Angles.zero,
        }),
      )
    : refused('invalid-argument', `${axis} is not an axis: choose from x, y, z`);

/** The gate that multiplies basis state j by e^(i·phases[j]). */
export function diagonal(phases: readonly number[]): Checked<Circuit> {
  const bad = phases.findIndex((phase) => typeof phase !== 'number');
  if (bad >= 0) return refused('invalid-argument', `phase ${bad} is not a number of radians`);
  return withAngles(phases, (wires) => asCircuit(wires.length, synthesizeDiagonal(phases, wires)));
}

/** A unitary from the Haar measure. The same seed gives the same matrix. */
export const randomUnitary = (qubits: number, seed = 0): Checked<Matrix> =>
  Number.isInteger(qubits) && qubits >= 1 && qubits <= MOST_QUBITS
    ? E.right(haarUnitary(2 ** qubits, seeded(seed)))
    : refused('invalid-argument', `a random unitary takes 1 to ${MOST_QUBITS} qubits, not ${qubits}`);
