export {
  anticommutator,
  commutator,
  commute,
  heisenberg,
  ising,
  pauli,
  product,
  scale,
  sum,
  tensor,
} from '../circuit/library/observable-algebra.js';
export type { ChainOptions } from '../circuit/library/observable-algebra.js';
export type { InvalidObservable, Observable, Terms } from '../circuit/library/observable.js';
export { expectation, matrixOf } from '../simulate/observable.js';
