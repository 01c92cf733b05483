/** What a noise effect does, in the few forms that simulation and verification share. */
import type { Effect } from '../circuit/operation.js';
import { orThrow } from '../failure.js';
import * as D from '../formats/json/decoder.js';
import { pauliLetters, probability, SLACK, total } from '../formats/noise-data.js';
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import { pauliBranches, pauliMatrix } from './channel.js';
import { channelIn, confusionIn, reading } from './effects.js';

export type PauliErrors = readonly (readonly [letters: string, p: number])[];

/** The branches that leave one value in the effect's bits. Without a value, the effect has no bits. */
export interface Outcome<Branches> {
  readonly value?: bigint;
  readonly branches: Branches;
}

export type Process =
  | { readonly kind: 'pauli'; readonly outcomes: readonly Outcome<PauliErrors>[] }
  | { readonly kind: 'kraus'; readonly outcomes: readonly Outcome<readonly Matrix[]>[] }
  | { readonly kind: 'readout'; readonly rows: readonly (readonly number[])[] };

/** The Pauli of which the operator is a multiple, with the square of that multiple, if there is one. */
function asPauli(operator: Matrix): readonly [letters: string, p: number] | undefined {
  const [size, norm] = [operator.rows, M.norm(operator)];
  const places = [...Array(Math.log2(size)).keys()];
  if (norm === 0) return ['I'.repeat(places.length), 0];
  const flips = [...Array(size).keys()].find((row) => C.abs(M.entry(operator, row, 0)) > norm / (2 * size));
  if (flips === undefined) return undefined;
  const corner = M.entry(operator, flips, 0);
  const letters = places
    .map((k) => {
      const negated = C.divide(M.entry(operator, flips ^ (1 << k), 1 << k), corner).re < 0;
      return 'IXZY'[((flips >> k) & 1) + (negated ? 2 : 0)];
    })
    .join('');
  const guess = M.scale(pauliMatrix(letters), C.of(norm / Math.sqrt(size)));
  return M.distanceUpToPhase(guess, operator) <= 1e-14 * norm ? [letters, norm ** 2 / size] : undefined;
}

function ofChannel(operation: Effect): Process {
  const channel = orThrow(channelIn(operation));
  const outcomesOf = <A>(branches: readonly A[]): Outcome<readonly A[]>[] =>
    operation.bits.length > 0 ? branches.map((one, k) => ({ value: BigInt(k), branches: [one] })) : [{ branches }];
  if (channel.kind === 'pauli') return { kind: 'pauli', outcomes: outcomesOf(pauliBranches(channel)) };
  // A Qobj spells Pauli noise as matrices, and a stabilizer state can still take it.
  const errors = channel.operators.map(asPauli).filter((error) => error !== undefined);
  return errors.length === channel.operators.length
    ? { kind: 'pauli', outcomes: outcomesOf(errors) }
    : { kind: 'kraus', outcomes: outcomesOf(channel.operators) };
}

function argsOf({ data }: Effect, count: number): number[] {
  const args = D.field(data, 'args', D.array(probability));
  return args.length === count && total(args) <= 1 + SLACK
    ? args
    : D.refuse(`expected ${count} probabilities that add up to 1 at most`, '.args');
}

/** One of Stim's `E` and `ELSE_CORRELATED_ERROR`: its error, and the chance of that if no earlier link has fired. */
export const linkIn = (operation: Effect): readonly [letters: string, p: number] =>
  orThrow(
    reading(operation, () => {
      if (operation.bits.length > 0) D.refuse('it takes no bits');
      return [D.field(operation.data, 'letters', pauliLetters(operation.qubits.length)), argsOf(operation, 1)[0]];
    }),
  );

function heralded(operation: Effect, chances: () => readonly number[]): Process {
  const errors = orThrow(
    reading(operation, () => {
      if (operation.qubits.length !== 1 || operation.bits.length !== 1) D.refuse('it takes one qubit and one bit');
      return chances();
    }),
  );
  const quiet: Outcome<PauliErrors> = { value: 0n, branches: [['I', Math.max(0, 1 - total(errors))]] };
  return { kind: 'pauli', outcomes: [quiet, { value: 1n, branches: errors.map((p, k) => ['IXYZ'[k], p]) }] };
}

const READERS = new Map<string, (operation: Effect) => Process>([
  ['kraus', ofChannel],
  ['pauli-channel', ofChannel],
  ['readout-error', (operation) => ({ kind: 'readout', rows: orThrow(confusionIn(operation)) })],
  ['stim:HERALDED_ERASE', (erase) => heralded(erase, () => Array<number>(4).fill(argsOf(erase, 1)[0] / 4))],
  ['stim:HERALDED_PAULI_CHANNEL_1', (operation) => heralded(operation, () => argsOf(operation, 4))],
]);

/** By an effect's data, which all uses of one channel often share. */
const known = new WeakMap<object, { readonly shape: string; readonly process: Process }>();

/** Undefined for an effect that is not noise. Throws for noise that is not CPTP. */
export function processOf(operation: Effect): Process | undefined {
  const { name, qubits, bits, data } = operation;
  const read = READERS.get(name);
  if (!read || typeof data !== 'object' || data === null) return read?.(operation);
  const [shape, before] = [`${name} ${qubits.length} ${bits.length}`, known.get(data)];
  if (before?.shape === shape) return before.process;
  const process = read(operation);
  known.set(data, { shape, process });
  return process;
}
