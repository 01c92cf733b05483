export { fromBackend } from './backend.js';
export type { BackendOptions } from './backend.js';
export { combine } from './model.js';
export { fromRates } from './rates.js';
export type { Rates } from './rates.js';
export { after, before, instead, readout, whenIdle } from './rules.js';
export type { ChannelFor, IdleOptions, Misreading, OnChosenQubits, Where } from './rules.js';
