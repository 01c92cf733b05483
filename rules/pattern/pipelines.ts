/** The rules of the measurement calculus, each family carried out on a whole pattern at once. */
export { isStandard, standardize } from '../../src/pattern/standard-form.js';
export { fixPauliOutcomes, removePauliMeasurements } from './remove-paulis.js';
export { minimizeDepth, minimizeSpace } from './reorder.js';
export { shiftPauliSignals, shiftSignals } from './shift-signals.js';
