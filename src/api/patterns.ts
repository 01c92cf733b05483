export { basis, plus } from '../pattern/basis.js';
export type { Basis, Plane } from '../pattern/basis.js';
export { C, E, M, N, X, Z } from '../pattern/command.js';
export type { ApplyClifford, Command, Correct, Entangle, MeasureNode, Prepare, Signal } from '../pattern/command.js';
export { compose, withInputStates } from '../pattern/compose.js';
export type { Composed, Join } from '../pattern/compose.js';
export { measurementRounds, patternCosts as costs } from '../pattern/costs.js';
export type { PatternCosts } from '../pattern/costs.js';
export { andThen, cliffords, localCliffords } from '../pattern/local-clifford.js';
export type { LocalClifford } from '../pattern/local-clifford.js';
export { pattern, tryPattern } from '../pattern/pattern.js';
export type { Ends, InvalidPattern, Pattern } from '../pattern/pattern.js';
export { bind, bindData, symbolsOf } from '../pattern/symbols.js';

export {
  fixPauliOutcomes,
  isStandard,
  minimizeDepth,
  minimizeSpace,
  removePauliMeasurements,
  shiftPauliSignals,
  shiftSignals,
  standardize,
} from '../../rules/pattern/pipelines.js';
export type { FixedOutcome, PaulisFixed } from '../../rules/pattern/remove-paulis.js';
export type { Shifted } from '../../rules/pattern/shift-signals.js';

export {
  cliffordIntoMeasurement,
  cliffordPastCorrection,
  cliffordPastEntangler,
  mergeCliffords,
  teleportClifford,
} from '../../rules/pattern/cliffords.js';
export { cancelEntanglers, commuteFreely, dropIdle } from '../../rules/pattern/commutation.js';
export { entangleX, entangleZ, measureX, measureZ, mergeCorrections } from '../../rules/pattern/corrections.js';
export { standardization } from '../../rules/pattern/index.js';
export {
  shiftSignal,
  simplifyXMeasurement,
  simplifyYMeasurement,
  simplifyZMeasurement,
} from '../../rules/pattern/signals.js';
export { remove, replace, setInputs } from '../pattern/command-list.js';
export type { PatternEdit, PatternView } from '../pattern/command-list.js';
export { patternPass as pass, patternRule as rule } from '../pattern/domain.js';
export type { PatternRule, PatternStrategy, PatternSubject } from '../pattern/domain.js';

export { samplePattern, simulateParts, simulatePattern } from '../simulate/pattern/simulate.js';
export type { SamplingOptions, SimulatedParts, SimulatedPattern } from '../simulate/pattern/simulate.js';
export type { SimulationFailure, SimulationOptions } from '../simulate/pattern/options.js';
