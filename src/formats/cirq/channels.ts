/** Cirq's gates that are not unitary: measurements, resets, waits and noise. */
import { circuit, isUnitary } from '../../circuit/circuit.js';
import { annotation, effect, measure, not, reset } from '../../circuit/operation.js';
import { WIDEST_MATRIX } from '../../circuit/operators/matrix-fault.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { unitaryOf } from '../../simulate/reference.js';
import * as D from '../json/decoder.js';
import { confusion, depolarizing, pauliErrors, probability } from '../noise-data.js';
import { measureProduct } from '../pauli-measurement.js';
import { checkWidth, on, sized } from './application.js';
import type { Application, Meaning } from './application.js';
import { piece } from './piece.js';
import type { Piece } from './piece.js';
import { twoLevels } from './qubits.js';
import { densePaulis, isNegated } from './unitaries.js';
import { flag, matrixOn, orElse, pair, real } from './values.js';

const measurement: Meaning = ({ qubits, field, record }) => {
  field('qid_shape', orElse(D.array(twoLevels), []));
  const bits = record('key', qubits.length);
  const bitAt = (place: unknown): number =>
    bits[D.natural(place)] ?? D.expected('the place of a measured qubit', place);
  const errors = field('confusion_map', orElse(D.array(pair(D.array(bitAt), (json) => json)), [])).map(([on, rows]) =>
    effect('readout-error', [], on.toReversed(), { probabilities: confusion(on.length)(rows) }),
  );
  const confused = errors.flatMap((error) => error.bits);
  if (new Set(confused).size < confused.length) D.refuse('a qubit is in two confusion matrices', '.confusion_map');
  const flips = field('invert_mask', orElse(D.array(flag), [])).flatMap((flip, k) => (flip ? [not(bitAt(k))] : []));
  return piece([...qubits.map((qubit, k) => measure(qubit, bits[k])), ...errors, ...flips]);
};

const pauliMeasurement: Meaning = (it) => {
  const paulis = it.field('observable', densePaulis);
  checkWidth(it, paulis.letters.length);
  if (!/^[XYZ]+$/.test(paulis.letters)) D.refuse('a measured Pauli string has X, Y or Z on each qubit', '.observable');
  const [bit] = it.record('key', 1);
  return piece([measureProduct(paulis.letters, it.qubits, bit), ...(isNegated(paulis) ? [not(bit)] : [])]);
};

const pauliChannel = ({ qubits }: Application, probabilities: Record<string, number>): Piece =>
  piece([effect('pauli-channel', qubits, [], { probabilities })]);

const WIDEST_DEPOLARIZING = 5;

const depolarize: Meaning = (it) =>
  it.qubits.length > WIDEST_DEPOLARIZING
    ? D.refuse(`a depolarizing channel may have ${WIDEST_DEPOLARIZING} qubits at most`)
    : pauliChannel(it, depolarizing(it.qubits.length, it.field('p', probability)));

/** The matrices are Cirq's, so the qubits are reversed. */
function kraus({ qubits, field, record }: Application, matrices: readonly Matrix[]): Piece {
  const size = 2 ** qubits.length;
  const kept = matrices.reduce((sum, matrix) => M.add(sum, M.multiply(M.adjoint(matrix), matrix)), M.zeros(size));
  if (M.distance(kept, M.identity(size)) > 1e-6 * size) D.refuse('this channel does not preserve the trace');
  const indices = [...Array(size).keys()];
  const operators = matrices.map(({ re, im }) =>
    indices.map((row) => indices.map((column) => [re[row * size + column], im[row * size + column]])),
  );
  const keyed = field(
    '_key',
    orElse(() => true, false),
  );
  const bits = keyed ? record('_key', Math.max(1, Math.ceil(Math.log2(matrices.length)))) : [];
  return piece([effect('kraus', qubits.toReversed(), bits.toReversed(), { operators })]);
}

const weighted = (p: number, matrix: Matrix): Matrix => M.scale(matrix, C.of(Math.sqrt(p)));

const matrixFor = ({ qubits }: Application): D.Decoder<Matrix> =>
  qubits.length === 0 || qubits.length > WIDEST_MATRIX
    ? D.refuse(`a channel has from 1 to ${WIDEST_MATRIX} qubits`)
    : D.map(matrixOn(qubits.length), M.fromRows);

/** The state |from⟩ jumps to |to⟩ with probability γ. */
const jump = (from: number, to: number, gamma: number): Matrix[] => [
  M.diagonal([0, 1].map((state) => (state === from ? Math.sqrt(1 - gamma) : 1))),
  M.tabulate(2, 2, (row, column) => (row === to && column === from ? Math.sqrt(gamma) : 0)),
];

const sometimes: Meaning = (it) => {
  const [p, width] = [it.field('probability', probability), it.qubits.length];
  matrixFor(it);
  const { operations } = it.field('sub_gate', it.inner(it.qubits.map((_, k) => width - 1 - k)));
  const [first] = operations;
  if (width === 1 && operations.length === 1 && first.kind === 'gate' && /^[xyz]$/.test(first.name))
    return pauliChannel(it, { [first.name.toUpperCase()]: p });
  const inner = circuit(width, operations);
  if (!isUnitary(inner)) D.refuse('only a unitary gate can be given a probability', '.sub_gate');
  return kraus(it, [weighted(p, unitaryOf(inner)), weighted(1 - p, M.identity(2 ** width))]);
};

export const CHANNELS: Readonly<Record<string, Meaning>> = {
  MeasurementGate: sized('num_qubits', measurement),
  PauliMeasurementGate: pauliMeasurement,
  ResetChannel: on(1, ({ qubits }) => piece([reset(qubits[0])])),
  WaitGate: sized('num_qubits', ({ qubits, field, resolve }) => {
    const nanoseconds = field('duration', (json) => D.field(json, 'picos', real(resolve))) / 1000;
    return piece(qubits.map((qubit) => annotation('delay', [qubit], [], [nanoseconds])));
  }),
  BitFlipChannel: on(1, (it) => pauliChannel(it, { X: it.field('p', probability) })),
  PhaseFlipChannel: on(1, (it) => pauliChannel(it, { Z: it.field('p', probability) })),
  DepolarizingChannel: sized('n_qubits', depolarize),
  AsymmetricDepolarizingChannel: (it) =>
    pauliChannel(it, Object.fromEntries(it.field('error_probabilities', pauliErrors(it.qubits.length)))),
  AmplitudeDampingChannel: on(1, (it) => kraus(it, jump(1, 0, it.field('gamma', probability)))),
  PhaseDampingChannel: on(1, (it) => kraus(it, jump(1, 1, it.field('gamma', probability)))),
  GeneralizedAmplitudeDampingChannel: on(1, (it) => {
    const [p, gamma] = [it.field('p', probability), it.field('gamma', probability)];
    return kraus(it, [
      ...jump(1, 0, gamma).map((k) => weighted(p, k)),
      ...jump(0, 1, gamma).map((k) => weighted(1 - p, k)),
    ]);
  }),
  KrausChannel: (it) => kraus(it, it.field('_kraus_ops', D.array(matrixFor(it)))),
  MixedUnitaryChannel: (it) =>
    kraus(
      it,
      it.field('_mixture', D.array(pair(probability, matrixFor(it)))).map(([p, matrix]) => weighted(p, matrix)),
    ),
  RandomGateChannel: sometimes,
};
