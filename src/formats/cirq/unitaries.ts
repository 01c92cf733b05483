/** Cirq's unitary gates as ours, global phase included. Cirq's first qubit is the high bit of an index, and ours the low bit. */
import type { GateName } from '../../circuit/gate-table.js';
import { qft } from '../../circuit/library/fourier.js';
import { gate, onQubits } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import { matrixGate, pauli, pauliRotation } from '../../circuit/operators/constructors.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import * as D from '../json/decoder.js';
import type { Decoder } from '../json/decoder.js';
import { checkWidth, on, sized } from './application.js';
import type { Application, Meaning } from './application.js';
import { clifford, diagonal, permutation, uniformSuperposition } from './constructions.js';
import { between, controlled, controlValues, inverted, joined, piece } from './piece.js';
import type { Piece } from './piece.js';
import { czPower, iswapPower, POWERS, xPower, zPower } from './powers.js';
import { twoLevels } from './qubits.js';
import { flag, halfTurns, matrixOn, orElse, phaseFactor, radians, real, typeOf } from './values.js';

const { add, half, negate, subtract } = Angles;

const turnsIn = ({ field, resolve }: Application, ...keys: string[]): Angle[] =>
  keys.map((key) => field(key, halfTurns(resolve)));
const radiansIn = ({ field, resolve }: Application, ...keys: string[]): Angle[] =>
  keys.map((key) => field(key, radians(resolve)));

const shifted =
  (power: (angle: Angle, application: Application) => Piece): Meaning =>
  (it) => {
    const [angle] = turnsIn(it, 'exponent');
    const { operations, phase } = power(angle, it);
    const shift = it.field('global_shift', orElse(real(it.resolve), 0));
    return piece(operations, shift === 0 ? phase : add(phase, Angles.scale(angle, shift)));
  };

const rotation = (name: GateName): Meaning => on(1, (it) => piece([gate(name, it.qubits, radiansIn(it, 'rads'))]));

const phaseOn = (qubit: number, angle: Angle): Piece => (Angles.isZero(angle) ? piece([]) : zPower(angle, [qubit]));

const phasedX = (angle: Angle, axis: Angle, qubits: readonly number[]): Piece =>
  Angles.isZero(axis) ? xPower(angle, qubits) : piece([gate('phasedx', qubits, [angle, axis])]);

export const pauliLetter: Decoder<string> = (json) =>
  D.oneOf(['_PauliX', '_PauliY', '_PauliZ'], 'Pauli gate')(typeOf(json)).slice(-1);

export interface Paulis {
  readonly letters: string;
  readonly phase: Angle;
}

export const densePaulis: Decoder<Paulis> = (json) => ({
  letters: D.field(
    json,
    'pauli_mask',
    D.array((code) => 'IXYZ'[D.natural(code)] ?? D.expected('0, 1, 2 or 3', code)),
  ).join(''),
  phase: D.field(json, 'coefficient', phaseFactor),
});

export const isNegated = ({ phase }: Paulis): boolean =>
  Angles.isPauli(phase) ? Angles.octant(phase) === 4 : D.refuse('the coefficient of this Pauli string must be 1 or -1');

export const pauliString = ({ letters, phase }: Paulis, qubits: readonly number[]): Piece =>
  piece(/[XYZ]/.test(letters) ? [pauli(letters, qubits)] : [], phase);

export function phasor(it: Application, paulis: Paulis): Piece {
  checkWidth(it, paulis.letters.length);
  const exponents = turnsIn(it, 'exponent_neg', 'exponent_pos');
  const [minus, plus] = isNegated(paulis) ? exponents.toReversed() : exponents;
  if (!/[XYZ]/.test(paulis.letters)) return piece([], plus);
  return piece([pauliRotation(paulis.letters, subtract(minus, plus), it.qubits)], half(add(minus, plus)));
}

const dense: Meaning = (it) => {
  const fields = Object.fromEntries(['pauli_mask', 'coefficient'].map((key) => [key, it.field(key, (json) => json)]));
  const paulis = densePaulis(fields);
  checkWidth(it, paulis.letters.length);
  return pauliString(paulis, it.qubits);
};

const matrix: Meaning = ({ field, qubits }) => {
  field('qid_shape', orElse(D.array(twoLevels), []));
  const label = field('name', orElse(D.string, '')) || undefined;
  return piece([matrixGate(field('matrix', matrixOn(qubits.length)), qubits.toReversed(), label)]);
};

const interaction: Meaning = (it) => {
  const toZ = it.qubits.flatMap((qubit, k): Gate[] => {
    const letter = it.field(`pauli${k}`, pauliLetter);
    const turn = letter === 'Z' ? [] : [gate(letter === 'X' ? 'h' : 'hyz', [qubit])];
    return it.field(`invert${k}`, flag) ? [...turn, gate('x', [qubit])] : turn;
  });
  return between(toZ, czPower(it.field('exponent', orElse(halfTurns(it.resolve), Angles.pi())), it.qubits));
};

const phasedFsim: Meaning = (it) => {
  const [theta, zeta, chi, gamma, phi] = radiansIn(it, 'theta', 'zeta', 'chi', 'gamma', 'phi');
  const [a, b] = it.qubits;
  const [before, after] = [half(add(zeta, chi)), half(subtract(zeta, chi))];
  return joined([
    phaseOn(a, subtract(before, gamma)),
    phaseOn(b, negate(add(before, gamma))),
    piece([gate('fsim', it.qubits, [theta, phi])]),
    phaseOn(a, after),
    phaseOn(b, negate(after)),
  ]);
};

const phasedIswap = shifted((angle, it) => {
  const [axis] = turnsIn(it, 'phase_exponent');
  if (Angles.isZero(axis)) return iswapPower(angle, it.qubits);
  return piece([gate('xx_plus_yy', it.qubits, [negate(angle), Angles.scale(axis, 2)])]);
});

const WIDEST_FOURIER = 1024;

const fourier: Meaning = ({ qubits, field }) => {
  if (qubits.length > WIDEST_FOURIER) D.refuse(`a Fourier transform may have ${WIDEST_FOURIER} qubits at most`);
  const { operations } = qft(qubits.length, { swaps: !field('without_reverse', flag) });
  return piece(
    operations.map((part) =>
      onQubits(
        part.qubits.map((k) => qubits[qubits.length - 1 - k]),
        part,
      ),
    ),
  );
};

const gradient: Meaning = (it) => {
  if (it.qubits.length > WIDEST_FOURIER) D.refuse(`a phase gradient may have ${WIDEST_FOURIER} qubits at most`);
  const [angle] = turnsIn(it, 'exponent');
  return joined(it.qubits.map((qubit, k) => phaseOn(qubit, Angles.scale(angle, Q.of(1n, 1n << BigInt(k))))));
};

const diagonalGate: Meaning = ({ field, qubits, resolve }) =>
  diagonal(field('diag_angles_radians', D.array(radians(resolve))), qubits);

export const UNITARIES: Readonly<Record<string, Meaning>> = {
  ...Object.fromEntries(
    Object.entries(POWERS).map(([type, [width, power]]) => [
      type,
      on(
        width,
        shifted((angle, it) => power(angle, it.qubits)),
      ),
    ]),
  ),
  Rx: rotation('rx'),
  Ry: rotation('ry'),
  Rz: rotation('rz'),
  'cirq.MSGate': on(2, (it) => piece([gate('rxx', it.qubits, [Angles.scale(radiansIn(it, 'rads')[0], 2)])])),
  IdentityGate: sized('num_qubits', ({ qubits }) => piece(qubits.map((qubit) => gate('id', [qubit])))),
  GlobalPhaseGate: on(0, ({ field }) => piece([], field('coefficient', phaseFactor))),
  CSwapGate: on(3, ({ qubits }) => piece([gate('cswap', qubits)])),
  QasmUGate: on(1, (it) => piece([gate('u3', it.qubits, turnsIn(it, 'theta', 'phi', 'lmda'))])),
  PhasedXPowGate: on(
    1,
    shifted((angle, it) => phasedX(angle, turnsIn(it, 'phase_exponent')[0], it.qubits)),
  ),
  PhasedXZGate: on(1, (it) => {
    const [x, z, axis] = turnsIn(it, 'x_exponent', 'z_exponent', 'axis_phase_exponent');
    return joined([phasedX(x, axis, it.qubits), phaseOn(it.qubits[0], z)]);
  }),
  FSimGate: on(2, (it) => piece([gate('fsim', it.qubits, radiansIn(it, 'theta', 'phi'))])),
  PhasedFSimGate: on(2, phasedFsim),
  PhasedISwapPowGate: on(2, phasedIswap),
  SycamoreGate: on(2, ({ qubits }) => piece([gate('fsim', qubits, [Angles.pi(1, 2), Angles.pi(1, 6)])])),
  PauliInteractionGate: on(2, interaction),
  MatrixGate: matrix,
  SingleQubitMatrixGate: matrix,
  TwoQubitMatrixGate: matrix,
  DiagonalGate: diagonalGate,
  TwoQubitDiagonalGate: diagonalGate,
  ThreeQubitDiagonalGate: diagonalGate,
  DensePauliString: dense,
  MutableDensePauliString: dense,
  PauliStringPhasorGate: (it) => phasor(it, it.field('dense_pauli_string', densePaulis)),
  QuantumFourierTransformGate: sized('num_qubits', fourier),
  PhaseGradientGate: sized('num_qubits', gradient),
  QubitPermutationGate: permutation,
  UniformSuperpositionGate: sized('num_qubits', uniformSuperposition),
  CliffordGate: sized('n', clifford),
  SingleQubitCliffordGate: sized('n', clifford),
  _InverseCompositeGate: ({ field, inner, qubits }) => inverted(field('original', inner(qubits))),
  ParallelGate: sized('num_copies', ({ field, inner, qubits }) =>
    joined(qubits.map((qubit) => field('sub_gate', inner([qubit])))),
  ),
  ControlledGate: ({ field, inner, qubits }) => {
    const count = field('control_qid_shape', D.array(twoLevels)).length;
    return controlled(
      qubits.slice(0, count),
      field('control_values', controlValues),
      field('sub_gate', inner(qubits.slice(count))),
    );
  },
};
