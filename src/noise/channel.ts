/** The `Channel` value. Every way of making one checks that it is completely positive and preserves the trace. */
import * as E from 'fp-ts/lib/Either.js';
import { counted, orThrow, ZxfoldError } from '../failure.js';
import type { Failure } from '../failure.js';
import { SLACK, total } from '../formats/noise-data.js';
import * as C from '../math/complex.js';
import { isUnitaryMatrix } from '../math/eigen.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';

/** ρ ↦ Σ K·ρ·K†, between spaces of any dimensions: an operator has a column for each input and a row for each output. */
export interface KrausChannel {
  readonly kind: 'kraus';
  readonly operators: readonly Matrix[];
  /** What a drawing calls it. */
  readonly label?: string;
}

/** At most one Pauli error. Letter k of an error acts on qubit k, and the identity takes the rest of the probability. */
export interface PauliChannel {
  readonly kind: 'pauli';
  readonly qubits: number;
  readonly probabilities: Readonly<Record<string, number>>;
}

/** A completely positive map that keeps the trace. */
export type Channel = KrausChannel | PauliChannel;

/** Why something is no channel. */
export type InvalidChannel = Failure<'invalid-channel'>;

/** How far Σ K†K may be from the identity, in the Frobenius norm. */
export const TOLERANCE = 1e-9;

/** The most numbers in a channel's matrices. */
const MOST_ENTRIES = 2 ** 24;

export function refuse(message: string): never {
  throw new ZxfoldError<InvalidChannel>({ kind: 'invalid-channel', message });
}

export function requireRoom(entries: number, what: string): void {
  if (entries > MOST_ENTRIES) refuse(`${what} would have ${entries} entries, and the limit is ${MOST_ENTRIES}`);
}

export const probability = (p: number, name = 'the probability'): number =>
  typeof p === 'number' && p >= 0 && p <= 1 ? p : refuse(`${name} must be from 0 to 1, not ${p}`);

export const weighted = (p: number, operator: Matrix): Matrix => M.scale(operator, C.of(Math.sqrt(p)));

/** K†K, whose expectation is the probability of K's branch. */
export const gram = (operator: Matrix): Matrix => M.multiply(M.adjoint(operator), operator);

/** Why these are not the Kraus operators of a channel, if they are not. */
export function faultOfKraus(operators: readonly Matrix[], tolerance = TOLERANCE): string | undefined {
  if (operators.length === 0) return 'a channel needs at least one Kraus operator';
  const stranger = operators.findIndex((operator) => !(operator?.re?.length > 0));
  if (stranger >= 0) return `Kraus operator ${stranger} is not a matrix: make one with matrices.fromRows`;
  const [{ rows, columns }] = operators;
  const odd = operators.findIndex((operator) => operator.rows !== rows || operator.columns !== columns);
  if (odd >= 0)
    return `Kraus operator ${odd} is ${operators[odd].rows}×${operators[odd].columns}, and the first is ${rows}×${columns}`;
  const defect = M.distance(operators.map(gram).reduce(M.add), M.identity(columns));
  if (defect <= tolerance) return undefined;
  return `the Kraus operators do not preserve the trace: Σ K†K is ${defect.toPrecision(3)} from the identity`;
}

/** For operators that are known to make a channel. */
export const trusted = (operators: readonly Matrix[], label?: string): KrausChannel =>
  Object.freeze({ kind: 'kraus', operators: Object.freeze(operators), ...(label !== undefined && { label }) });

/** The channel with these Kraus operators, which need not be square. Operator k is branch k. */
export function tryKraus(operators: readonly Matrix[], label?: string): E.Either<InvalidChannel, KrausChannel> {
  const message = faultOfKraus(operators);
  return message === undefined
    ? E.right(trusted(operators.map(M.copy), label))
    : E.left({ kind: 'invalid-channel', message });
}

/** As `tryKraus`, but throws a `ZxfoldError`. */
export const kraus = (operators: readonly Matrix[], label?: string): KrausChannel =>
  orThrow(tryKraus(operators, label));

/** One of these unitaries, each with its probability. */
export function mixedUnitary(
  mixture: readonly (readonly [p: number, unitary: Matrix])[],
  label?: string,
): KrausChannel {
  const sum = total(mixture.map(([p]) => probability(p)));
  if (Math.abs(sum - 1) > TOLERANCE) refuse(`the probabilities of a mixture add up to ${sum}, not 1`);
  const odd = mixture.findIndex(([, unitary]) => !isUnitaryMatrix(unitary));
  if (odd >= 0) refuse(`matrix ${odd} of the mixture is not unitary`);
  return kraus(
    mixture.map(([p, unitary]) => weighted(p / sum, unitary)),
    label,
  );
}

/** Pauli errors by their probabilities, as in `{ XI: 0.01, ZZ: 0.02 }`. Letter k acts on qubit k. */
export function pauli(probabilities: Readonly<Record<string, number>>): PauliChannel {
  const entries = Object.entries(probabilities);
  if (entries.length === 0) refuse('a Pauli channel needs an error, as in { X: 0.01 }');
  const qubits = entries[0][0].length;
  for (const [letters, p] of entries) {
    if (!/^[IXYZ]+$/.test(letters) || letters.length !== qubits)
      refuse(`${JSON.stringify(letters)} is not one of I, X, Y and Z for each of ${counted(qubits, 'qubit')}`);
    probability(p, `the probability of ${letters}`);
  }
  const errors = entries.filter(([letters]) => /[XYZ]/.test(letters));
  const sum = total(entries.map(([, p]) => p));
  if (sum > 1 + TOLERANCE || (errors.length < entries.length && sum < 1 - SLACK))
    refuse(`the probabilities of a Pauli channel add up to ${sum}`);
  return Object.freeze({ kind: 'pauli', qubits, probabilities: Object.freeze(Object.fromEntries(errors)) });
}

/** The matrix of a Pauli string whose letter k acts on bit k of an index. */
export function pauliMatrix(letters: string): Matrix {
  const size = 2 ** letters.length;
  const maskOf = (pattern: RegExp): number =>
    [...letters].reduce((mask, letter, k) => (pattern.test(letter) ? mask | (1 << k) : mask), 0);
  const [flips, signs, turns] = [maskOf(/[XY]/), maskOf(/[YZ]/), letters.split('Y').length - 1];
  const matrix = M.zeros(size);
  for (let column = 0; column < size; column++) {
    let quarters = turns;
    for (let rest = column & signs; rest; rest &= rest - 1) quarters += 2;
    (quarters & 1 ? matrix.im : matrix.re)[(column ^ flips) * size + column] = quarters & 2 ? -1 : 1;
  }
  return matrix;
}

/** The branches of a Pauli channel: the identity, and then its errors. */
export function pauliBranches({ qubits, probabilities }: PauliChannel): [letters: string, p: number][] {
  const errors = Object.entries(probabilities);
  return [['I'.repeat(qubits), Math.max(0, 1 - total(errors.map(([, p]) => p)))], ...errors];
}

/** The Kraus operators, one a branch. */
export function krausOf(channel: Channel): readonly Matrix[] {
  if (channel.kind === 'kraus') return channel.operators;
  const branches = pauliBranches(channel);
  requireRoom(branches.length * 4 ** channel.qubits, 'the Kraus operators of this Pauli channel');
  return branches.map(([letters, p]) => weighted(p, pauliMatrix(letters)));
}

export const dimensionsOf = (channel: Channel): { readonly input: number; readonly output: number } =>
  channel.kind === 'pauli'
    ? { input: 2 ** channel.qubits, output: 2 ** channel.qubits }
    : { input: channel.operators[0].columns, output: channel.operators[0].rows };

/** How many qubits the channel takes in a circuit: the more of its input's and its output's. */
export function widthOf(channel: Channel): number {
  if (channel.kind === 'pauli') return channel.qubits;
  const { input, output } = dimensionsOf(channel);
  if (![input, output].every((size) => Number.isInteger(Math.log2(size))))
    refuse(`a channel from dimension ${input} to ${output} does not act on qubits`);
  return Math.log2(Math.max(input, output));
}

/** Each branch's probability and unitary, if every Kraus operator is a multiple of a unitary. */
export function mixtureOf(channel: Channel): [p: number, unitary: Matrix][] | undefined {
  const { input, output } = dimensionsOf(channel);
  if (input !== output) return undefined;
  const mixture = krausOf(channel).map((operator): [number, Matrix] => {
    const p = M.norm(operator) ** 2 / input;
    return [p, p === 0 ? M.identity(input) : weighted(1 / p, operator)];
  });
  return mixture.every(([, unitary]) => isUnitaryMatrix(unitary)) ? mixture : undefined;
}
