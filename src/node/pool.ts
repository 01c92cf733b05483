import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import type { Tinypool } from 'tinypool';
import { ZxfoldError } from '../failure.js';
import { thisThread } from '../optimize/search/drivers.js';
import type { Pool } from '../optimize/search/drivers.js';
import type { Outcome } from '../optimize/search/task.js';
import type { Assignment } from './worker.js';

/** Threads that a search runs on. */
export interface WorkerPool extends Pool {
  /** Stops the threads. A program does not end while they run. */
  readonly close: () => Promise<void>;
}

/** The options of `workerPool`. */
export interface PoolOptions {
  /** The most threads. Default: one a core. */
  readonly jobs?: number;
}

const WORKER = new URL('./worker.js', import.meta.url);

const flags = new WeakMap<AbortSignal, Int32Array>();

/** A signal as shared memory, which a busy thread can read. */
function flagOf(signal: AbortSignal): Int32Array {
  const known = flags.get(signal);
  if (known) return known;
  const flag = new Int32Array(new SharedArrayBuffer(4)).fill(Number(signal.aborted));
  signal.addEventListener('abort', () => Atomics.store(flag, 0, 1));
  flags.set(signal, flag);
  return flag;
}

/** Worker threads for `optimizeAsync`. They start with the first task. */
export function workerPool({ jobs = availableParallelism() }: PoolOptions = {}): WorkerPool {
  if (!Number.isSafeInteger(jobs) || jobs < 1) {
    throw new ZxfoldError({ kind: 'invalid-option', message: `jobs must be a whole number, 1 or more, not ${jobs}` });
  }
  // A bundler that takes this file in leaves the worker behind.
  if (!existsSync(WORKER)) return { ...thisThread, close: () => Promise.resolve() };

  let threads: Promise<Tinypool> | undefined;
  const start = async (): Promise<Tinypool> => {
    const { Tinypool } = await import('tinypool');
    return new Tinypool({ filename: WORKER.href, minThreads: 1, maxThreads: jobs, idleTimeout: 60_000 });
  };
  return {
    perform: async (task, deadline, signal) => {
      const assignment: Assignment = { task, deadline, cancelled: signal && flagOf(signal) };
      return (await (await (threads ??= start())).run(assignment)) as Outcome; // What worker.ts returns.
    },
    close: async () => {
      const running = threads;
      threads = undefined;
      await (await running)?.destroy();
    },
  };
}
