/** `zxfold/queue`: searches and simulations on many machines. It needs Node, `bullmq` and `ioredis`. */
export { connectQueue } from './queue.js';
export type { Queue, QueueOptions } from './queue.js';
export type { PortableOptions } from '../jobs/simulation-codec.js';
