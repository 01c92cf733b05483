/** `zxfold/noise`: channels, and the simulation and verification of circuits that hold them. */
export * as channels from './channels.js';
export { krausOf, mixtureOf } from './channel.js';
export type { Channel, InvalidChannel, KrausChannel, PauliChannel } from './channel.js';
export { appendRecorded, channelIn, channelOn, readoutError } from './effects.js';
export * as models from './models/index.js';
export { estimateFidelity } from './models/estimate.js';
export { addNoise } from './models/model.js';
export type { NoiseModel, NoiseRule } from './models/model.js';
export { sampleUnitary } from './models/sample.js';
export { compose, tensor } from './combine.js';
export { applyChannel, choiOf, fromChoi, fromSuperoperator, isCptp, sameChannel, superoperatorOf } from './forms.js';
export { verify } from './verify/verify.js';
export { batch, job, simulate, sweep } from './simulate.js';
