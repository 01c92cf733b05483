export {
  basisNames as names,
  basisOf as from,
  cliffordRz,
  cliffordT,
  define,
  extend,
  google,
  ibm,
  ibmCz,
  ibmEcr,
  isTerminal,
  sycamore,
  trappedIon,
  uCx,
} from '../../rules/decompose/bases/basis.js';
export type {
  Basis,
  BasisDefinition,
  BasisGate,
  BasisLike,
  BasisRule,
  Decomposable,
  InvalidBasis,
  Replacement,
} from '../../rules/decompose/bases/basis.js';
export { nativeCosts as costs } from '../../rules/decompose/bases/costs.js';
export { decomposeLazily as lazily, decomposeStep as step } from '../../rules/decompose/bases/decompose.js';
export type { Approximations } from '../../rules/decompose/bases/decompose.js';
export type { CannotDecompose } from '../../rules/decompose/bases/descent.js';
