/** What a `snapshot`, or one of Aer's `save_…` instructions, reads. */
import type { Circuit } from '../../circuit/circuit.js';
import type { Effect } from '../../circuit/operation.js';
import * as D from '../../formats/json/decoder.js';
import type { Decoder } from '../../formats/json/decoder.js';
import { complex, indexed } from '../../formats/qobj/channels.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { bitString, byBitString, valueOfBits, writeBits } from './bits.js';
import type { Need } from './choice.js';
import { dataOf } from './effect-data.js';
import { expectationOf, pauliTerms } from './expectation.js';
import { distributionOf } from './outcomes.js';
import * as R from './readings.js';
import type { ProbeValue } from './result.js';
import type { Branch } from './branch.js';

interface Reader {
  readonly need?: Need;
  /** The complex numbers in one reading, if there can be many. */
  readonly entries?: number;
  readonly read: (branch: Branch, negligible: number) => ProbeValue;
}

export interface Probe extends Reader {
  readonly label: string;
  readonly type: string;
}

const pair =
  <A, B>(first: Decoder<A>, second: Decoder<B>): Decoder<readonly [A, B]> =>
  (json) =>
    Array.isArray(json) && json.length === 2 ? [first(json[0]), second(json[1])] : D.expected('a pair', json);

const spelled = (letters: string, length: number): Decoder<string> =>
  D.matching(new RegExp(`^[${letters}]{${length}}$`), `one of ${[...letters].join(', ')} for each qubit`);

/** Rows, or a diagonal as a single row. */
const operatorOn =
  (qubits: number): Decoder<Matrix> =>
  (json) =>
    Array.isArray(json) && json.length === 1 && qubits > 0
      ? M.diagonal(indexed(qubits, complex)(json[0]))
      : M.fromRows(indexed(qubits, indexed(qubits, complex))(json));

/** The most qubits under one matrix. */
const WIDEST = 10;

/** A product of matrices, each on some places among the probe's qubits. */
const productOn =
  (qubits: readonly number[]): Decoder<readonly [Matrix, number[]]> =>
  (json) => {
    const place: Decoder<number> = (given) => qubits[D.natural(given)] ?? D.expected('a place among the qubits', given);
    const factors = D.array(pair(D.array(place), (matrix) => matrix))(json);
    const all = factors.flatMap(([on]) => on);
    if (new Set(all).size < all.length) D.refuse('two factors act on one qubit');
    if (all.length === 0 || all.length > WIDEST) D.refuse(`a product acts on 1 to ${WIDEST} qubits`);
    const matrices = factors.map(([on, matrix]) => operatorOn(on.length)(matrix));
    return [matrices.reduce((low, high) => M.kronecker(high, low)), all];
  };

const total = <A>(terms: readonly (readonly [Complex, A])[], value: (term: A) => Complex): Complex =>
  terms.reduce((sum, [weight, term]) => C.add(sum, C.multiply(weight, value(term))), C.zero);

type ReaderOf = (data: unknown, qubits: readonly number[], circuit: Circuit) => Reader;

const READERS = {
  statevector: (_, __, { qubits }) => ({ need: R.needs.vector, entries: 2 ** qubits, read: R.vectorOf }),
  amplitude: (data, qubits, circuit) => {
    if (qubits.length < circuit.qubits) D.refuse(`an amplitude needs a bit for each of ${circuit.qubits} qubits`);
    const index = writeBits(0n, qubits, valueOfBits(D.field(data, 'params', spelled('01', qubits.length))));
    return { need: R.needs.amplitude, read: (branch) => R.amplitudeOf(branch, index) };
  },
  density_matrix: (_, qubits) => ({
    need: R.needs.density,
    entries: 4 ** qubits.length,
    read: ({ state }) => R.densityOf(state, qubits),
  }),
  probabilities: (_, qubits) => ({
    read: ({ state }, negligible) => byBitString(distributionOf(state, qubits, negligible), qubits.length),
  }),
  memory: (_, __, { bits }) => ({ read: ({ memory }) => ({ [bitString(memory, bits)]: 1 }) }),
  expectation_value_pauli: (data, qubits) => {
    const string = D.map(spelled('IXYZ', qubits.length), (text) => pauliTerms(text, qubits));
    const terms = D.field(data, 'params', D.array(pair(complex, string)));
    return { read: ({ state }) => total(terms, (term) => C.of(expectationOf(state, term))) };
  },
  expectation_value_matrix: (data, qubits) => {
    const terms = D.field(data, 'params', D.array(pair(complex, productOn(qubits))));
    return { need: R.needs.density, read: ({ state }) => total(terms, (term) => R.matrixExpectation(state, ...term)) };
  },
  expval: (data, qubits) => {
    const given = D.field(data, 'params', D.array(pair(spelled('IXYZ', qubits.length), pair(D.number, D.number))));
    const terms = given.flatMap(([text, [weight]]) => pauliTerms([[weight, text]], qubits));
    return { read: ({ state }) => expectationOf(state, terms) };
  },
  entropy: (_, qubits, circuit) => ({
    need: R.needs.entropy,
    read: ({ state }, negligible) => R.entropyOf(state, qubits, circuit.qubits, negligible),
  }),
  schmidt_rank: (_, qubits, circuit) => ({
    need: R.needs.rank,
    read: ({ state }, negligible) => R.schmidtRankOf(state, qubits, circuit.qubits, negligible),
  }),
  bond_dimension: (_, __, { qubits }) => ({
    need: R.needs.rank,
    read: ({ state }, negligible) => R.bondDimensionOf(state, qubits, negligible),
  }),
} satisfies Record<string, ReaderOf>;

const knownType = D.oneOf(Object.keys(READERS) as (keyof typeof READERS)[], 'probe');

/** Aer's variants of a type differ only in how they report it. */
export const plainType = (type: string): string =>
  type === 'state' ? 'statevector' : type.replace(/^qobj:save_|_with_variance$|_single_shot$|_dict$/g, '');

export const probeOf = (effect: Effect, circuit: Circuit): Probe =>
  dataOf(effect, (data) => {
    const type = effect.name === 'snapshot' ? D.field(data, 'type', D.string) : effect.name;
    const readerOf: ReaderOf = READERS[knownType(plainType(type))];
    return { label: D.field(data, 'label', D.string), type, ...readerOf(data, effect.qubits, circuit) };
  });
