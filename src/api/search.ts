/** `optimize` in steps: begin, step or resume as often as you like, and conclude. */
export { resume } from '../optimize/optimize-async.js';
export type { Watch } from '../optimize/optimize-async.js';
export { begin, conclude, step } from '../optimize/optimize.js';
export type { Optimization } from '../optimize/optimize.js';
