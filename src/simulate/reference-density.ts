/** The judge of mixed states: density matrices, and channels as lists of Kraus operators. */
import * as E from 'fp-ts/lib/Either.js';
import type { Circuit } from '../circuit/circuit.js';
import { gate } from '../circuit/operation.js';
import { counted, orThrow, ZxfoldError } from '../failure.js';
import type { Failure } from '../failure.js';
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import { applyMatrix, basisState, branches, dimension, matrixOf } from './reference.js';

/** ρ ↦ Σ K·ρ·K†, with Σ K†·K = 1. */
export interface KrausChannel {
  readonly kind: 'kraus-channel';
  readonly qubits: number;
  readonly operators: readonly Matrix[];
}

function refuse(message: string, kind = 'cannot-simulate'): never {
  throw new ZxfoldError({ kind, message });
}

/** The channel, if it preserves the trace. Kraus form makes it completely positive. */
export function tryKrausChannel(operators: readonly Matrix[]): E.Either<Failure<'invalid-channel'>, KrausChannel> {
  const invalid = (message: string): E.Either<Failure<'invalid-channel'>, never> =>
    E.left({ kind: 'invalid-channel', message });
  if (operators.length === 0) return invalid('a channel needs at least one Kraus operator');
  const size = operators[0].rows;
  const qubits = Math.log2(size);
  if (!Number.isInteger(qubits)) return invalid(`Kraus operator 0 has ${size} rows, which is no power of two`);
  for (const [k, { rows, columns }] of operators.entries())
    if (rows !== size || columns !== size)
      return invalid(`Kraus operator ${k} is ${rows}×${columns}, not ${size}×${size}`);
  const total = operators.map((operator) => M.multiply(M.adjoint(operator), operator)).reduce(M.add);
  const excess = M.distance(total, M.identity(size));
  if (excess < 1e-9) return E.right(Object.freeze({ kind: 'kraus-channel', qubits, operators: [...operators] }));
  return invalid(`the Kraus operators do not preserve the trace: Σ K†K is ${excess.toPrecision(3)} from the identity`);
}

/** `tryKrausChannel`, which throws a `ZxfoldError`. */
export const krausChannel = (operators: readonly Matrix[]): KrausChannel => orThrow(tryKrausChannel(operators));

/** Whether these Kraus operators make a completely positive map that preserves the trace. */
export const isCptp = (operators: readonly Matrix[]): boolean => E.isRight(tryKrausChannel(operators));

const probability = (p: number): number =>
  p >= 0 && p <= 1 ? p : refuse(`the probability ${p} is not between 0 and 1`, 'invalid-channel');

const pauli = (name: 'id' | 'x' | 'y' | 'z'): Matrix => matrixOf(gate(name, []));

/** With probability p, one of the errors, all equally likely. */
const oneOf = (errors: readonly Matrix[], p: number): KrausChannel =>
  krausChannel([
    M.scale(M.identity(errors[0].rows), C.of(Math.sqrt(1 - probability(p)))),
    ...errors.map((error) => M.scale(error, C.of(Math.sqrt(p / errors.length)))),
  ]);

/** X with probability p. */
export const bitFlip = (p: number): KrausChannel => oneOf([pauli('x')], p);

/** Z with probability p. */
export const phaseFlip = (p: number): KrausChannel => oneOf([pauli('z')], p);

/** With probability p, one of the Paulis other than the identity. */
export function depolarizing(p: number, qubits: 1 | 2 = 1): KrausChannel {
  if (qubits !== 1 && qubits !== 2) refuse('depolarizing noise acts on 1 or 2 qubits', 'invalid-channel');
  const single = (['id', 'x', 'y', 'z'] as const).map(pauli);
  const all = qubits === 1 ? single : single.flatMap((high) => single.map((low) => M.kronecker(high, low)));
  return oneOf(all.slice(1), p);
}

/** |1⟩ decays to |0⟩ with probability p. */
export const amplitudeDamping = (p: number): KrausChannel =>
  krausChannel([
    M.diagonal([1, Math.sqrt(1 - probability(p))]),
    M.tabulate(2, 2, (row, column) => (row < column ? Math.sqrt(p) : 0)),
  ]);

/** |ψ⟩⟨ψ| */
export function densityOf(state: Matrix): Matrix {
  dimension(Math.log2(state.rows), state.rows ** 2);
  return M.multiply(state, M.adjoint(state));
}

/** The trace of a density matrix. */
export const traceOf = (density: Matrix): number => M.inner(M.identity(density.rows), density).re;

function requireQubits({ rows, columns }: Matrix, qubits: readonly number[]): void {
  const width = Math.log2(rows);
  if (rows !== columns || !Number.isInteger(width)) refuse(`a ${rows}×${columns} matrix is no density matrix`);
  for (const [k, qubit] of qubits.entries()) {
    if (!Number.isInteger(qubit) || qubit < 0 || qubit >= width)
      refuse(`a state of ${counted(width, 'qubit')} has no qubit ${qubit}`);
    if (qubits.indexOf(qubit) < k) refuse(`qubit ${qubit} is listed twice`);
  }
}

/** K·ρ·K†, which is K·(K·ρ)† because ρ is Hermitian. */
export const conjugated = (operator: Matrix, qubits: readonly number[], density: Matrix): Matrix =>
  applyMatrix(operator, qubits, M.adjoint(applyMatrix(operator, qubits, density)));

/** The first listed qubit is the channel's low bit. */
export function applyChannel(channel: KrausChannel, qubits: readonly number[], density: Matrix): Matrix {
  requireQubits(density, qubits);
  if (qubits.length !== channel.qubits)
    refuse(`a channel on ${counted(channel.qubits, 'qubit')} is applied to ${qubits.length}`);
  return channel.operators.map((operator) => conjugated(operator, qubits, density)).reduce(M.add);
}

/** The state of the other qubits, in their order. */
export function traceOut(qubits: readonly number[], density: Matrix): Matrix {
  requireQubits(density, qubits);
  const without = (state: Matrix, qubit: number): Matrix => {
    const at = (k: number, bit: number): number => ((((k >> qubit) << 1) | bit) << qubit) | (k & ((1 << qubit) - 1));
    return M.tabulate(state.rows / 2, state.rows / 2, (row, column) =>
      C.add(M.entry(state, at(row, 0), at(column, 0)), M.entry(state, at(row, 1), at(column, 1))),
    );
  };
  return [...qubits].sort((a, b) => b - a).reduce(without, density);
}

/** The state after a circuit, averaged over its measurements and resets: from |0…0⟩, or from `density`. */
export function densityAfter(circuit: Circuit, density: Matrix = densityOf(basisState(circuit.qubits))): Matrix {
  requireQubits(density, []);
  return branches(circuit, M.identity(density.rows))
    .map(({ state: kraus }) => M.multiply(M.multiply(kraus, density), M.adjoint(kraus)))
    .reduce(M.add);
}
