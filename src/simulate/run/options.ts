import type { Observable } from '../../circuit/library/observable.js';
import { counted, ZxfoldError } from '../../failure.js';
import type { Failure } from '../../failure.js';
import type { Bindings } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import type { Threads } from '../vector/team.js';

/** From `from` up to, but not including, `to`. */
export interface Slice {
  readonly from: number;
  readonly to: number;
}

/** A bit string with qubit 0 last, or the number that it spells. */
export type BasisState = string | number | bigint;

/** The options of `simulate`. */
export interface SimulateOptions {
  /** `statevector`, `stabilizer` or `mps`. By default it is chosen, and the result says which and why. */
  readonly method?: string;
  /** Samples `counts`. Without it, every result is exact. */
  readonly shots?: number;
  /** Default 0. */
  readonly seed?: number;
  /** Runs only these of the shots, each with the outcome that it has in the whole run. */
  readonly slice?: Slice;
  /** Keeps the outcome of each shot. */
  readonly memory?: boolean;
  /** Exact probabilities. Default: true if nothing else is asked for. */
  readonly probabilities?: boolean;
  /** The final state, which is never truncated. */
  readonly statevector?: boolean;
  /** The final density matrix. */
  readonly density?: boolean;
  /** The state after each of `circuits.moments`. */
  readonly moments?: boolean;
  readonly amplitudes?: readonly BasisState[];
  readonly observables?: readonly Observable[];
  /** The derivatives of each observable by each symbol. */
  readonly gradients?: boolean;
  /** A value for each symbol. */
  readonly values?: Bindings;
  /** A basis state, or a column of amplitudes. Default |0…0⟩. */
  readonly initial?: BasisState | Matrix;
  /** Default `double`. */
  readonly precision?: 'double' | 'single';
  /** The widest bond of a matrix product state. Giving it allows truncation. */
  readonly maxBond?: number;
  /** The share of its squared norm that a matrix product state may drop at each cut. Giving it allows truncation. */
  readonly bondCutoff?: number;
  /** From `workerThreads` of `zxfold/node`. The result does not depend on them. */
  readonly threads?: Threads;
  /** The memory that states may take together. Default 4 GiB. */
  readonly maxBytes?: number;
}

export const DEFAULT_BYTES = 2 ** 32;

const MOST_SHOTS = 2 ** 32 - 1;
const MOST_REMEMBERED = 2 ** 24;

export function refuse(kind: string, message: string): never {
  throw new ZxfoldError<Failure>({ kind, message });
}

export const invalid = (message: string): never => refuse('invalid-option', message);

function checkWhole(name: string, value: number | undefined, least: number, most = Number.MAX_SAFE_INTEGER): void {
  if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return;
  const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
  invalid(`${name} must be a whole number ${range}, not ${String(value)}`);
}

/** The slice, or all of so many. */
export function checkedSlice(name: string, slice: Slice | undefined, size: number): Slice {
  if (!slice) return { from: 0, to: size };
  checkWhole(`${name}.from`, slice.from ?? NaN, 0, size - 1);
  checkWhole(`${name}.to`, slice.to ?? NaN, slice.from + 1, size);
  return slice;
}

export function checkOptions(options: SimulateOptions): void {
  const { shots, seed = 0, precision = 'double' } = options;
  checkWhole('shots', shots, 1, options.memory ? MOST_REMEMBERED : MOST_SHOTS);
  for (const name of ['maxBond', 'maxBytes'] as const) checkWhole(name, options[name], 1);
  const { bondCutoff = 0 } = options;
  if (!(bondCutoff >= 0 && bondCutoff < 1)) invalid(`bondCutoff must be at least 0 and below 1, not ${bondCutoff}`);
  if (!Number.isSafeInteger(seed)) invalid(`the seed must be a whole number, not ${String(seed)}`);
  if (!['double', 'single'].includes(precision)) invalid(`the precision is double or single, not ${precision}`);
  for (const name of ['slice', 'memory'] as const) if (options[name] && !shots) invalid(`${name} needs shots`);
  if (shots) checkedSlice('slice', options.slice, shots);
  if (shots && options.probabilities) invalid('shots give counts: leave them out for exact probabilities');
  for (const name of ['observables', 'amplitudes'] as const)
    if (!Array.isArray(options[name] ?? [])) invalid(`${name} must be a list`);
  if (options.gradients && !options.observables?.length) invalid('gradients need observables');
}

export const wantsProbabilities = (options: SimulateOptions): boolean =>
  options.probabilities ??
  !(
    options.shots ||
    options.statevector ||
    options.density ||
    options.moments ||
    options.amplitudes?.length ||
    options.observables?.length
  );

export function indexOf(state: BasisState, qubits: number): bigint {
  const isIndex = typeof state === 'bigint' || Number.isSafeInteger(state);
  if (isIndex && BigInt(state) >> BigInt(qubits) === 0n) return BigInt(state);
  if (typeof state === 'string' && state.length === qubits && /^[01]*$/.test(state)) return BigInt(`0b0${state}`);
  const shown = typeof state === 'string' ? JSON.stringify(state) : String(state);
  return invalid(`${shown} is no basis state of ${counted(qubits, 'qubit')}: give a 0 or 1 for each, qubit 0 last`);
}

/** A column of amplitudes, with the rounding taken out of its norm. */
export function checkedState(state: Matrix, qubits: number): Matrix {
  if (state.columns !== 1 || state.rows !== 2 ** qubits)
    invalid(`the initial state is ${state.rows}×${state.columns}, and ${2 ** qubits}×1 is needed`);
  const norm = M.norm(state);
  if (!(Math.abs(norm - 1) < 1e-6)) invalid(`the initial state has the norm ${norm}, not 1`);
  return norm === 1 ? state : M.scale(state, C.of(1 / norm));
}
