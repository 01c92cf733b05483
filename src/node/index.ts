/** `zxfold/node`: what needs Node. */
export { workerPool } from './pool.js';
export type { PoolOptions, WorkerPool } from './pool.js';
