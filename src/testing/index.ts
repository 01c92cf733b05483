/** `zxfold/testing`. It needs fast-check, which the rest of zxfold does not. */

export { angles } from './arbitraries/angles.js';
export type { AngleKind, AngleOptions } from './arbitraries/angles.js';
export { gateSets } from './arbitraries/circuit-options.js';
export type { CircuitOptions, ExtraKind, Span } from './arbitraries/circuit-options.js';
export {
  circuits,
  cliffordCircuits,
  cliffordTCircuits,
  dynamicCircuits,
  gatesOn,
  symbolicCircuits,
} from './arbitraries/circuits.js';
export { measurementBases } from './arbitraries/bases.js';
export type { BasisOptions } from './arbitraries/bases.js';
export type { CircuitPair } from './arbitraries/circuit-edits.js';
export type { DiagramOptions } from './arbitraries/diagram-options.js';
export { diagrams } from './arbitraries/diagrams.js';
export { equivalentPairs } from './arbitraries/equivalent-pairs.js';
export type { PairOptions } from './arbitraries/equivalent-pairs.js';
export { graphsWithFlow } from './arbitraries/graphs-with-flow.js';
export type { FlowGraphOptions } from './arbitraries/graphs-with-flow.js';
export { mutations } from './arbitraries/mutations.js';
export type { FaultKind, MutationOptions } from './arbitraries/mutations.js';
export { nearMisses } from './arbitraries/near-misses.js';
export type { NearMissOptions } from './arbitraries/near-misses.js';
export { openGraphs } from './arbitraries/open-graphs.js';
export type { OpenGraphOptions } from './arbitraries/open-graphs.js';
export { patterns } from './arbitraries/patterns.js';
export type { PatternOptions } from './arbitraries/patterns.js';
export { unitaries, unitaryKinds } from './arbitraries/unitaries.js';
export type { UnitaryKind, UnitaryOptions } from './arbitraries/unitaries.js';
export { show } from './values.js';

export type { BrokenLaw, Held, LawOptions } from './laws/law.js';
export { checkBasis, checkCost, checkIdempotent, checkPass, checkRoundTrip } from './laws/passes.js';
export type { Codec, MeaningOptions, RoundTripOptions, Transformation } from './laws/passes.js';
export { checkRule, checkStrategy } from './laws/rules.js';
export type { Fired, RuleOptions, StrategyOptions } from './laws/rules.js';
export { planarDiagrams } from './arbitraries/planar-diagrams.js';

export type { AmplitudeOptions } from './matchers/amplitudes.js';
export type { CostLimits } from './matchers/form.js';
export { matchers } from './matchers/matchers.js';
export type { ZxfoldMatchers } from './matchers/matchers.js';
export type { Subject as Matchable } from './matchers/outcome.js';
