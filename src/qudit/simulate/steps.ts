/**
 * A circuit as linear maps on one vector. A density matrix, row by row, is a vector whose low digits are the bra's and
 * whose high digits are the ket's.
 */
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { productOf } from '../../math/sizes.js';
import { trusted } from '../../noise/channel.js';
import { superoperatorOf } from '../../noise/forms.js';
import { amountOf, definitionOf, periodOf, putMatrix } from '../circuit/gate-table.js';
import type { Put } from '../circuit/gate-table.js';
import { levelsAt } from '../circuit/levels.js';
import { dimensionsOf, wiresOf } from '../circuit/operation.js';
import type { ChannelOperation, Gate, Mishap, Primitive, Wire } from '../circuit/operation.js';
import { accumulate, conjugated, sparse } from './kernel.js';
import type { Sparse } from './kernel.js';

export interface Step {
  readonly digits: readonly number[];
  readonly operator: Sparse;
  /** The operator's derivative by its angle or its probability. */
  readonly slope: () => Sparse;
}

function gateOperator(gate: Gate, wires: readonly Wire[], part: 'entries' | 'slope'): Sparse {
  const [own, controls] = [dimensionsOf(wires, gate.wires), dimensionsOf(wires, gate.controls)];
  const [amount, size] = [amountOf(gate, wires), productOf(own)];
  const cycle = ('power' in gate ? periodOf(gate, wires) : undefined) ?? Infinity;
  return sparse((put) => {
    for (let setting = 0; setting < productOf(controls); setting++) {
      const [times, corner] = [productOf(levelsAt(setting, controls)), setting * size];
      definitionOf(gate)[part]?.(gate, own, (amount * times) % cycle, (row, column, value) =>
        put(corner + row, corner + column, part === 'slope' ? C.scale(value, times) : value),
      );
    }
  });
}

/** stays·1 + strikes·(what the mishap does), as a superoperator. */
function mixture(mishap: Mishap, d: number, stays: number, strikes: number): Sparse {
  const strike = (ket: number, bra: number, put: Put): void => {
    const from = ket * d + bra;
    if (mishap.name === 'flip') put(((ket + 1) % d) * d + ((bra + 1) % d), from, C.of(strikes));
    else if (mishap.name === 'phase-flip') put(from, from, C.polar((2 * Math.PI * (ket - bra)) / d, strikes));
    else if (ket !== bra) return;
    else if (mishap.name === 'erasure') put(mishap.level * (d + 1), from, C.of(strikes));
    else for (let level = 0; level < d; level++) put(level * (d + 1), from, C.of(strikes / d));
  };
  return sparse((put) => {
    for (let k = 0; k < d * d; k++) {
      put(k, k, C.of(stays));
      strike(Math.floor(k / d), k % d, put);
    }
  });
}

function channelStep(channel: ChannelOperation, wires: readonly Wire[]): Step {
  const digits = [...channel.wires, ...channel.wires.map((wire) => wire + wires.length)];
  if (channel.name === 'kraus') {
    const matrix = superoperatorOf(trusted(channel.operators.map(M.fromRows)));
    return { digits, operator: sparse((put) => putMatrix(matrix, put)), slope: () => sparse(() => {}) };
  }
  const [size, p] = [productOf(dimensionsOf(wires, channel.wires)), Number(channel.probability)];
  return { digits, operator: mixture(channel, size, 1 - p, p), slope: () => mixture(channel, size, -1, 1) };
}

/** For an operation with no symbol. */
export function stepsOf(operation: Primitive, wires: readonly Wire[], mixed: boolean): Step[] {
  if (operation.kind === 'channel') return [channelStep(operation, wires)];
  const [digits, operator] = [wiresOf(operation), gateOperator(operation, wires, 'entries')];
  const slope = (): Sparse => gateOperator(operation, wires, 'slope');
  if (!mixed) return [{ digits, operator, slope }];
  return [
    { digits: digits.map((wire) => wire + wires.length), operator, slope },
    { digits, operator: conjugated(operator), slope: () => conjugated(slope()) },
  ];
}

/** A vector on its way through steps. It takes over the matrix that it is given. */
export class Evolution {
  private spare: Matrix;

  constructor(
    public state: Matrix,
    readonly radices: readonly number[],
  ) {
    this.spare = M.zeros(state.rows, state.columns);
  }

  advance({ digits, operator }: Step): void {
    this.spare.re.fill(0);
    this.spare.im.fill(0);
    accumulate(this.spare, this.state, this.radices, digits, operator);
    [this.state, this.spare] = [this.spare, this.state];
  }
}

export const radicesOf = (wires: readonly Wire[], mixed: boolean): number[] =>
  dimensionsOf(mixed ? [...wires, ...wires] : wires);

/**
 * Runs operations with no symbol on a ket, or if `mixed` on a density matrix, which it overwrites. Each row of a
 * longer input is run on its own.
 */
export function evolved(
  wires: readonly Wire[],
  operations: readonly Primitive[],
  input: Matrix,
  mixed: boolean,
): Matrix {
  const radices = radicesOf(wires, mixed);
  const evolution = new Evolution(input, [...radices, input.re.length / productOf(radices)]);
  for (const operation of operations) for (const step of stepsOf(operation, wires, mixed)) evolution.advance(step);
  return evolution.state;
}

export const projector = (ket: Matrix): Matrix => M.multiply(ket, M.adjoint(ket));
