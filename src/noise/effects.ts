/** Channels as `effect` operations, and back. An effect may hold anything, so reading one checks it. */
import * as E from 'fp-ts/lib/Either.js';
import { circuit } from '../circuit/circuit.js';
import type { Circuit } from '../circuit/circuit.js';
import { effect } from '../circuit/operation.js';
import type { Effect } from '../circuit/operation.js';
import { counted } from '../failure.js';
import * as D from '../formats/json/decoder.js';
import { confusion, errorsOf } from '../formats/noise-data.js';
import { clipped } from '../formats/text.js';
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import { dimensionsOf, faultOfKraus, krausOf, pauli, refuse, trusted, widthOf } from './channel.js';
import type { Channel, InvalidChannel } from './channel.js';

/** For each row, since files often hold single precision. */
const FILE_TOLERANCE = 1e-6;

const pairsOf = ({ rows, columns, re, im }: Matrix): number[][][] =>
  Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => [re[row * columns + column], im[row * columns + column]]),
  );

/** Qubits that only the input has end in |0⟩. Those that only the output has lose what they held. */
function squared(channel: Channel): readonly Matrix[] {
  const { input, output } = dimensionsOf(channel);
  const size = Math.max(input, output);
  return Array.from({ length: size / input }, (_, lost) =>
    krausOf(channel).map((operator) =>
      M.tabulate(size, size, (row, column) =>
        row < output && Math.floor(column / input) === lost ? M.entry(operator, row, column % input) : 0,
      ),
    ),
  ).flat();
}

const bitsFor = (branches: number): number => Math.max(1, Math.ceil(Math.log2(branches)));

/** The channel as an operation. `qubits[0]` is its low qubit. `bits`, if any, record the branch, low bit first. */
export function channelOn(channel: Channel, qubits: readonly number[], bits: readonly number[] = []): Effect {
  const width = widthOf(channel);
  if (qubits.length !== width) refuse(`a channel on ${counted(width, 'qubit')} is applied to ${qubits.length}`);
  if (channel.kind === 'pauli' && bits.length === 0)
    return effect('pauli-channel', qubits, [], { probabilities: channel.probabilities });
  const [operators, branches] = [squared(channel), krausOf(channel).length];
  const fault = faultOfKraus(operators, FILE_TOLERANCE * 2 ** width);
  if (fault !== undefined) refuse(fault);
  if (bits.length > 0 && operators.length > branches)
    refuse(
      'a channel that adds qubits cannot record its branch: write it as a square channel on qubits that are reset',
    );
  if (bits.length > 0 && bits.length < bitsFor(branches))
    refuse(`${branches} branches need ${bitsFor(branches)} bits to record them, not ${bits.length}`);
  const label = channel.kind === 'kraus' ? channel.label : undefined;
  return effect('kraus', qubits, bits, { operators: operators.map(pairsOf), ...(label !== undefined && { label }) });
}

/** Appends the channel, and a classical register called `key` that records which branch it takes. */
export const appendRecorded =
  (key: string, channel: Channel, qubits: readonly number[]) =>
  (before: Circuit): Circuit => {
    const size = bitsFor(krausOf(channel).length);
    const bits = Array.from({ length: size }, (_, k) => before.bits + k);
    return circuit(
      {
        qubits: before.quantumRegisters,
        bits: [...before.classicalRegisters, { name: key, size }],
        phase: before.phase,
      },
      [...before.operations, channelOn(channel, qubits, bits)],
    );
  };

/** What `read` makes of an effect's data, or where and why that is wrong. */
export function reading<A>({ name, qubits, bits }: Effect, read: () => A): E.Either<InvalidChannel, A> {
  try {
    return E.right(read());
  } catch (error) {
    if (!(error instanceof D.Mismatch)) throw error;
    const wires = qubits.length > 0 ? `qubit ${qubits.join()}` : `bit ${bits.join()}`;
    const place = error.path && `data${error.path}: `;
    const message = `the effect ${clipped(name)} on ${clipped(wires)}: ${place}${error.message}`;
    return E.left({ kind: 'invalid-channel', message });
  }
}

const entry: D.Decoder<C.Complex> = (json) => {
  const parts = D.array(D.number)(json);
  return parts.length === 2 ? C.of(parts[0], parts[1]) : D.expected('[re, im]', json);
};

function krausIn({ data, qubits, bits }: Effect): Channel {
  const size = 2 ** qubits.length;
  const square = D.map(D.array(D.array(entry)), (rows) =>
    [rows, ...rows].every(({ length }) => length === size)
      ? M.fromRows(rows)
      : D.refuse(`expected a ${size}×${size} matrix`),
  );
  const operators = D.field(data, 'operators', D.array(square));
  const fault = faultOfKraus(operators, FILE_TOLERANCE * size);
  if (fault !== undefined) D.refuse(fault);
  if (bits.length > 0 && bits.length < bitsFor(operators.length))
    D.refuse(`${counted(bits.length, 'bit')} cannot record ${operators.length} branches`);
  return trusted(operators, D.field(data, 'label', D.optional(D.string)));
}

function pauliIn(operation: Effect): Channel {
  const { qubits, bits } = operation;
  if (qubits.length === 0 || bits.length > 0) D.refuse('a Pauli channel has qubits and no bits');
  const errors = errorsOf(operation);
  // The reader allows a sum just over 1.
  const sum = errors.reduce((all, [, p]) => all + p, 0);
  const scaled = errors.map(([letters, p]): [string, number] => [letters, p / Math.max(1, sum)]);
  return pauli(Object.fromEntries(errors.length > 0 ? scaled : [['I'.repeat(qubits.length), 1]]));
}

/** The channel of a `kraus` or `pauli-channel` effect, if it is one and is CPTP. */
export const channelIn = (operation: Effect): E.Either<InvalidChannel, Channel> =>
  reading(operation, () => {
    if (operation.name === 'kraus') return krausIn(operation);
    return operation.name === 'pauli-channel' ? pauliIn(operation) : D.refuse('it is no channel on qubits');
  });

/** The rows of a `readout-error` effect: `rows[true][recorded]`. */
export const confusionIn = (operation: Effect): E.Either<InvalidChannel, number[][]> =>
  reading(operation, () =>
    operation.qubits.length > 0
      ? D.refuse('a readout error has bits and no qubits')
      : D.field(operation.data, 'probabilities', confusion(operation.bits.length)),
  );

/** Misreads bits that were measured: `probabilities[true][recorded]`, over their value with `bits[0]` low. */
export function readoutError(probabilities: readonly (readonly number[])[], bits: readonly number[]): Effect {
  const operation = effect('readout-error', [], bits, { probabilities });
  const rows = confusionIn(operation);
  return E.isLeft(rows) ? refuse(rows.left.message) : operation;
}
