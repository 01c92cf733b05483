export {
  basisState,
  branches,
  channelDistance,
  channelOf,
  matrixOf,
  stateOf,
  unitaryOf,
} from '../simulate/reference.js';
export type { Branch } from '../simulate/reference.js';
export { tensorOf } from '../simulate/tensor.js';
export {
  amplitudeDamping,
  applyChannel,
  bitFlip,
  densityAfter,
  densityOf,
  depolarizing,
  isCptp,
  krausChannel,
  phaseFlip,
  traceOf,
  traceOut,
  tryKrausChannel,
} from '../simulate/reference-density.js';
export type { KrausChannel } from '../simulate/reference-density.js';
export { ketOf, patternBranch } from '../simulate/reference-pattern.js';
