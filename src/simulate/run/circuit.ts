import { bind, symbolsOf } from '../../circuit/symbols.js';
import { cannotSimulate } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import type { Bindings } from '../../math/angle.js';
import { execute } from './execute.js';
import type { Task } from './execute.js';
import { gradientsOf } from './gradients.js';
import { invalid, refuse } from './options.js';
import type { Simulation } from './result.js';

/** Refuses a symbol that is left without a number. */
export function checkValues(symbols: readonly string[], values: Bindings = {}): void {
  for (const [symbol, value] of Object.entries(values))
    if (typeof value === 'number' && !Number.isFinite(value)) invalid(`${symbol} cannot have the value ${value}`);
  const free = symbols.filter((name) => !Object.hasOwn(values, name) || Angles.isSymbolic(Angles.from(values[name])));
  if (free.length > 0) refuse('unbound-symbol', `give a value to ${free.join(', ')}`);
}

/** A discarded weight of this size is rounding. */
const LOSSLESS = 1e-20;

/** Decompositions and shifts keep no gate Clifford, so gradients need a method that takes any. */
const needsAnyGate = { what: 'gradients', anyOf: ['overlap', 'truncationError', 'applyKraus'] } as const;

/** Throws a `ZxfoldError` if it cannot. */
export function simulateCircuit(task: Task): Simulation {
  const { circuit, options } = task;
  const symbols = symbolsOf(circuit);
  checkValues(symbols, options.values);
  const bound = symbols.length > 0 ? bind(options.values ?? {})(circuit) : circuit;
  const result = execute({ ...task, circuit: bound, needs: options.gradients ? [needsAnyGate] : [] });
  const { truncationError = 0, method } = result;
  if ((options.statevector || options.moments) && truncationError > LOSSLESS) {
    const loss = `the method ${method} discarded a weight of ${truncationError.toPrecision(2)}`;
    cannotSimulate(`${loss}, and a state vector is never approximate: use the method statevector`);
  }
  return options.gradients ? { ...result, gradients: gradientsOf(task, method) } : result;
}
