/** `zxfold/node`: what needs Node. */
export { workerPool } from './pool.js';
export type { PoolOptions, WorkerPool } from './pool.js';
export { workerThreads } from './threads.js';
export type { Threads } from '../simulate/vector/team.js';
export { optimizeFiles } from './batch/optimize-files.js';
export type { OptimizeEntry, OptimizeFilesOptions, OptimizeSummary } from './batch/optimize-files.js';
export { verifyFolders } from './batch/verify-folders.js';
export type { VerifyEntry, VerifyFoldersOptions, VerifySummary } from './batch/verify-folders.js';
