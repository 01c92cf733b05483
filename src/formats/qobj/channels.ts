/** The data of Aer's noise instructions, which is also that of our effects. */
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import * as D from '../json/decoder.js';
import type { Decoder } from '../json/decoder.js';

export type Rows = readonly (readonly Complex[])[];

/** How far probabilities may be from adding up to 1. */
const SLACK = 1e-6;

/** A Kraus operator on more qubits has over 4,096 entries. */
const WIDEST_PAULI_CHANNEL = 6;

export const complex: Decoder<Complex> = (json) => {
  if (typeof json === 'number') return C.of(D.number(json));
  const parts = Array.isArray(json) && json.length === 2 ? json : D.expected('a number or [re, im]', json);
  const [re, im] = D.array(D.number)(parts);
  return C.of(re, im);
};

/** A list with an item for each value of so many wires. */
export const indexed =
  <A>(wires: number, item: Decoder<A>): Decoder<A[]> =>
  (json) => {
    const items = D.array(item)(json);
    return items.length === 2 ** wires ? items : D.refuse(`expected ${2 ** wires} items, found ${items.length}`);
  };

export const matrixOn = (qubits: number): Decoder<Rows> => indexed(qubits, indexed(qubits, complex));

export const pairsOf = (rows: Rows): number[][][] => rows.map((row) => row.map(({ re, im }) => [re, im]));

export const krausOn = (qubits: number): Decoder<number[][][][]> =>
  D.map(D.array(matrixOn(qubits)), (operators) => {
    if (operators.length === 0) D.refuse('a channel needs a Kraus operator');
    const total = operators
      .map(M.fromRows)
      .map((operator) => M.multiply(M.adjoint(operator), operator))
      .reduce(M.add);
    if (!(M.distance(total, M.identity(total.rows)) <= SLACK * total.rows))
      D.refuse('these Kraus operators do not preserve the trace');
    return operators.map(pairsOf);
  });

const probability: Decoder<number> = (json) => {
  const value = D.number(json);
  return value >= 0 && value <= 1 + SLACK ? value : D.expected('a probability', json);
};

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const readoutOn = (bits: number): Decoder<number[][]> =>
  indexed(
    bits,
    D.map(indexed(bits, probability), (row) =>
      Math.abs(sum(row) - 1) <= SLACK ? row : D.refuse(`the probabilities add up to ${sum(row)}, not 1`),
    ),
  );

const PAULIS: Readonly<Record<string, M.Matrix>> = {
  I: M.identity(2),
  X: M.tabulate(2, 2, (row, column) => Number(row !== column)),
  Y: M.tabulate(2, 2, (row, column) => C.of(0, row - column)),
  Z: M.diagonal([1, -1]),
};

/** The Kraus operators of a Pauli channel, from the probabilities of its strings. */
export const pauliChannelOn =
  (qubits: number): Decoder<number[][][][]> =>
  (json) => {
    if (qubits > WIDEST_PAULI_CHANNEL) D.refuse(`it is written as matrices, on at most ${WIDEST_PAULI_CHANNEL} qubits`);
    const string = D.matching(new RegExp(`^[IXYZ]{${qubits}}$`), 'a Pauli letter for each qubit');
    const terms = Object.keys(D.record(json)).map((key) => [string(key), D.field(json, key, probability)] as const);
    const rest = 1 - sum(terms.map(([, weight]) => weight));
    if (rest < -SLACK) D.refuse('the probabilities add up to more than 1');
    return [['I'.repeat(qubits), rest] as const, ...terms]
      .filter(([, weight]) => weight > 0)
      .map(([letters, weight]) => {
        const start = M.diagonal([Math.sqrt(weight)]);
        const operator = [...letters].reduce((low, letter) => M.kronecker(PAULIS[letter], low), start);
        const indices = [...Array(operator.rows).keys()];
        return pairsOf(indices.map((row) => indices.map((column) => M.entry(operator, row, column))));
      });
  };
