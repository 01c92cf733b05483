/** `zxfold/node`: what needs Node. */
export { workerPool } from './pool.js';
export type { PoolOptions, WorkerPool } from './pool.js';
export { workerThreads } from './threads.js';
export type { Threads } from '../simulate/vector/team.js';
