/** Photonic circuits: `zxfold/photonic`. */
export type { PhotonicCircuit, PhotonicOperation } from './circuit/operation.js';
