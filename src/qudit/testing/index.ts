/** `zxfold/qudit/testing`. It needs fast-check, which `zxfold/qudit` does not. */
export { checkPass } from './check-pass.js';
export type { QuditPassOptions, QuditTransformation } from './check-pass.js';
export { circuits } from './circuits.js';
export type { QuditCircuitOptions } from './circuits.js';
