/** Photonic circuits: `zxfold/photonic`. */
export type { PhotonicCircuit, PhotonicOperation } from './circuit/operation.js';
export { hafnian, loopHafnian, loopTorontonian, torontonian } from './gaussian/matrix-functions.js';
export type { HafnianOptions, LoopHafnianOptions } from './gaussian/matrix-functions.js';
export { bosonicState, gaussianState, heterodyne, homodyne, wigner } from './bosonic/phase-space.js';
export type { BosonicState, Conditioned, DyneOptions, GaussianState } from './bosonic/phase-space.js';
