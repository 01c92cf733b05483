/** What a simulation starts from, once its options are checked. */
import { counted, sizeText, ZxfoldError } from '../../failure.js';
import type { Bindings } from '../../math/angle.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { productOf } from '../../math/sizes.js';
import { refuse, requireMatrix, shapeOf } from '../../toolbox/arguments.js';
import { isDensityMatrix } from '../../toolbox/predicates.js';
import { flatten, hasChannels } from '../circuit/circuit.js';
import type { FlatCircuit } from '../circuit/circuit.js';
import { indexOf } from '../circuit/levels.js';
import { dimensionsOf } from '../circuit/operation.js';
import type { QuditCircuit } from '../circuit/operation.js';
import { bind, symbolsOf } from '../circuit/symbols.js';
import { projector } from './steps.js';

/** The options of `simulate` and `gradients`. */
export interface StartOptions {
  /** A level for each wire, a ket or a density matrix. Default: every wire in |0⟩. */
  readonly initial?: readonly number[] | Matrix;
  /** The value of each symbol. */
  readonly values?: Bindings;
  /** Keep a density matrix, even with no channel. */
  readonly mixed?: boolean;
  /** The most bytes to take. Default: 2 GiB. */
  readonly maxBytes?: number;
}

export interface Start {
  readonly bound: FlatCircuit;
  readonly mixed: boolean;
  /** A fresh copy of the initial state. */
  readonly state: () => Matrix;
}

function ketAt(levels: readonly number[], dimensions: readonly number[]): Matrix {
  if (levels.length !== dimensions.length)
    refuse(`the initial state has ${counted(levels.length, 'level')}, for ${counted(dimensions.length, 'wire')}`);
  const odd = levels.findIndex((level, k) => !(Number.isInteger(level) && level >= 0 && level < dimensions[k]));
  if (odd >= 0) refuse(`wire ${odd} has dimension ${dimensions[odd]}, so it cannot start at level ${levels[odd]}`);
  const ket = M.zeros(productOf(dimensions), 1);
  ket.re[indexOf(levels, dimensions)] = 1;
  return ket;
}

function checked(state: Matrix, size: number): Matrix {
  requireMatrix(state);
  if (state.rows !== size || (state.columns !== 1 && state.columns !== size))
    refuse(`the initial state is ${shapeOf(state)}, but these wires need ${size}×1 or ${size}×${size}`);
  if (state.columns === 1 ? Math.abs(M.norm(state) - 1) < 1e-8 : isDensityMatrix(state)) return state;
  return refuse('the initial state is neither a ket of norm 1 nor a density matrix');
}

/** `copies` counts the states, and `lists` the lists of probabilities, that the caller will hold at once. */
export function start(circuit: QuditCircuit, options: StartOptions, copies: number, lists: number): Start {
  const dimensions = dimensionsOf(circuit.wires);
  const { initial = dimensions.map(() => 0), values = {}, maxBytes = 2 ** 31 } = options;
  const size = productOf(dimensions);
  const mixed = options.mixed === true || hasChannels(circuit) || ('columns' in initial && initial.columns > 1);
  const entries = mixed ? size * size : size;
  const [bytes, room] = [16 * entries * copies + 8 * size * lists, Math.min(maxBytes, 2 ** 34)];
  if (!(bytes <= room)) {
    const what = `the ${mixed ? 'density matrix' : 'state'} of these ${counted(dimensions.length, 'wire')}`;
    const need = Number.isFinite(bytes) ? sizeText(bytes) : 'more memory than can be counted';
    throw new ZxfoldError({ kind: 'too-large', message: `${what} needs ${need}, and the limit is ${sizeText(room)}` });
  }
  const bound = flatten(bind(values)(circuit));
  const free = symbolsOf(bound);
  if (free.length > 0) throw new ZxfoldError({ kind: 'unbound-symbol', message: `give a value to ${free.join(', ')}` });
  const given = 'columns' in initial ? checked(initial, size) : initial;
  const state = (): Matrix => {
    const first = 'columns' in given ? M.copy(given) : ketAt(given, dimensions);
    return mixed && first.columns === 1 ? projector(first) : first;
  };
  return { bound, mixed, state };
}
