export { coherenceTime, decoherenceError, dephasingTime, errorRates } from '../toolbox/error-rates.js';
export type { Coherence, ErrorRate, ErrorRates } from '../toolbox/error-rates.js';
export {
  commute,
  determinant,
  isDensityMatrix,
  isDiagonal,
  isHermitian,
  isNormal,
  isOrthogonal,
  isPositive,
  isSpecialOrthogonal,
  isSpecialUnitary,
  isUnitary,
  trace,
} from '../toolbox/predicates.js';
export { averageGateFidelity, axisAngle, processFidelity } from '../toolbox/processes.js';
export type { AxisAngle, Process } from '../toolbox/processes.js';
export {
  blochVector,
  diracNotation,
  entanglementEntropy,
  entropy,
  purity,
  stateFidelity,
  traceDistance,
} from '../toolbox/states.js';
export type { DiracOptions } from '../toolbox/states.js';
export { kroneckerFactors, partialTrace, reducedState } from '../toolbox/subsystems.js';
