export { addGlobalPhase, pass, remove, replace, rule } from '../../src/qudit/circuit/domain.js';
export { cancelInverses, dropIdentity } from './cancel.js';
export { clockPastShift, commuteLater, fourierEarlier } from './commute.js';
export { mergeChannels, mergeGates, openBlock, reducePower, rzToClock } from './merge.js';
export { registry } from './registry.js';
export { simplify } from './simplify.js';
