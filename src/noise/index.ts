/** `zxfold/noise`: channels, and the simulation and verification of circuits that hold them. */
export * as channels from './channels.js';
export { krausOf, mixtureOf } from './channel.js';
export type { Channel, InvalidChannel, KrausChannel, PauliChannel } from './channel.js';
export { appendRecorded, channelIn, channelOn, readoutError } from './effects.js';
