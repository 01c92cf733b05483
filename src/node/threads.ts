import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { ZxfoldError } from '../failure.js';
import type { Threads } from '../simulate/vector/team.js';

/** More than this only wait for memory. */
const MOST_THREADS = 64;

function start(source: string, workerData: unknown): void {
  try {
    const program = `(${source})(require('node:worker_threads').workerData)`;
    // The caller does the share of a thread that cannot start, so that is no failure.
    new Worker(program, { eval: true, execArgv: [], workerData }).on('error', () => {}).unref();
  } catch (error) {
    if (!(error instanceof Error && 'code' in error && error.code === 'ERR_ACCESS_DENIED')) throw error;
  }
}

/**
 * Worker threads for the option `threads` of `simulate`: `jobs` in all, the caller's included, and by default one a
 * core. They start only for a large state and end with its gates, so there is nothing to close.
 */
export function workerThreads(jobs: number = availableParallelism()): Threads {
  if (!Number.isSafeInteger(jobs) || jobs < 1) {
    throw new ZxfoldError({ kind: 'invalid-option', message: `jobs must be a whole number, 1 or more, not ${jobs}` });
  }
  return { count: Math.min(jobs, MOST_THREADS), start };
}
