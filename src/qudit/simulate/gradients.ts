/** Exact derivatives in forward mode: the state and its tangent go through the circuit together, once for each symbol. */
import type { Either } from 'fp-ts/lib/Either.js';
import { attempt } from '../../failure.js';
import type { Failure } from '../../failure.js';
import * as M from '../../math/matrix.js';
import * as Q from '../../math/rational.js';
import { flatten } from '../circuit/circuit.js';
import type { FlatCircuit } from '../circuit/circuit.js';
import type { Primitive, QuditCircuit } from '../circuit/operation.js';
import { symbolsOf } from '../circuit/symbols.js';
import { accumulate } from './kernel.js';
import { start } from './start.js';
import type { Start, StartOptions } from './start.js';
import { Evolution, radicesOf, stepsOf } from './steps.js';

/** How fast the operation's angle or probability grows with the symbol. */
function rateOf(operation: Primitive, symbol: string): number {
  if ('probability' in operation) return Number(operation.probability === symbol);
  const term = 'angle' in operation ? operation.angle.terms.find((each) => each.symbol === symbol) : undefined;
  return term ? Q.toNumber(term.coefficient) : 0;
}

function gradient({ bound, mixed, state: initial }: Start, free: FlatCircuit, symbol: string): Float64Array {
  const radices = radicesOf(bound.wires, mixed);
  const value = new Evolution(initial(), radices);
  const tangent = new Evolution(M.zeros(value.state.rows, value.state.columns), radices);
  let moving = false;
  bound.operations.forEach((operation, k) => {
    const rate = rateOf(free.operations[k], symbol);
    for (const step of stepsOf(operation, bound.wires, mixed)) {
      if (moving) tangent.advance(step);
      if (rate !== 0) accumulate(tangent.state, value.state, radices, step.digits, step.slope(), rate);
      moving ||= rate !== 0;
      value.advance(step);
    }
  });
  const [{ rows, re, im }, slope] = [value.state, tangent.state];
  return new Float64Array(rows).map((_, k) =>
    mixed ? slope.re[k * (rows + 1)] : 2 * (re[k] * slope.re[k] + im[k] * slope.im[k]),
  );
}

/** For each symbol, the derivative of every probability at `values`, by index. */
export const gradients = (
  circuit: QuditCircuit,
  options: StartOptions = {},
): Either<Failure, Record<string, Float64Array>> =>
  attempt(() => {
    const names = symbolsOf(circuit);
    const [from, free] = [start(circuit, options, 4, names.length), flatten(circuit)];
    return Object.fromEntries(names.map((symbol) => [symbol, gradient(from, free, symbol)]));
  });
