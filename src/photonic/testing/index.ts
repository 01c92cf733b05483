/** `zxfold/photonic/testing`. It needs fast-check, which the rest of `zxfold/photonic` does not. */
export { photonicCircuits } from './arbitraries.js';
export type { PhotonicCircuitOptions } from './arbitraries.js';
export { checkPass } from './check-pass.js';
export type { PhotonicHeld, PhotonicPassOptions, PhotonicTransformation } from './check-pass.js';
