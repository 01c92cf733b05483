/** `zxfold/testing`. It needs fast-check, which the rest of zxfold does not. */

export { angles } from './arbitraries/angles.js';
export type { AngleKind, AngleOptions } from './arbitraries/angles.js';
export type { CircuitOptions, Span } from './arbitraries/circuit-options.js';
export {
  circuits,
  cliffordCircuits,
  cliffordTCircuits,
  dynamicCircuits,
  symbolicCircuits,
} from './arbitraries/circuits.js';

export type { BrokenLaw, Held, LawOptions } from './laws/law.js';
export { checkBasis, checkCost, checkIdempotent, checkPass, checkRoundTrip } from './laws/passes.js';
export type { Format, MeaningOptions, RoundTripOptions, Transformation } from './laws/passes.js';
