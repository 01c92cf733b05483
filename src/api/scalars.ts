export { conjugate, multiply, of, one, onePlusPhase, sumOfPhases, toComplex, zero } from '../zx/scalar.js';
export type { Scalar } from '../zx/scalar.js';
