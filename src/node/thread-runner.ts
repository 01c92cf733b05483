/**
 * Jobs on worker threads, each of which may be lost alone. This is not tinypool, which waits for ever for a thread that
 * exits without an error.
 */
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import * as E from 'fp-ts/lib/Either.js';
import { ZxfoldError } from '../failure.js';
import type { Failure } from '../failure.js';
import { onThisThread } from '../jobs/job.js';
import type { JobKind, JobOf, JobResult, Runner } from '../jobs/job.js';
import { codeOf } from './file-failure.js';

/** This code ends up in the command, in `zxfold/node`, or in a chunk that subpaths share. */
const builtWorker = (): URL | undefined =>
  ['./job-worker.js', '../node/job-worker.js'].map((path) => new URL(path, import.meta.url)).find(existsSync);

const lossOf = (cause: unknown): Failure =>
  codeOf(cause) === 'ERR_WORKER_OUT_OF_MEMORY'
    ? { kind: 'out-of-memory', message: 'out of memory: allow more with NODE_OPTIONS=--max-old-space-size=MEGABYTES' }
    : { kind: 'worker-lost', message: `the worker thread crashed: ${String(cause)}` };

/** A thread that does one job at a time. It starts with its first job, and anew after it is lost. */
function lane(script: URL) {
  let thread: Worker | undefined;
  let settle: (result: JobResult) => void = () => {};

  function start(): Worker {
    // Threads refuse some of the main program's flags, such as --input-type. Those of V8 hold for them anyway.
    const started = new Worker(script, { execArgv: [] });
    const lose = (cause: unknown): void => {
      if (thread !== started) return;
      thread = undefined;
      settle(E.left(lossOf(cause)));
    };
    return started
      .on('message', (result: JobResult) => thread === started && settle(result))
      .on('error', lose)
      .on('exit', (code) => lose(`it exited with code ${code}`));
  }

  return {
    run: (job: JobOf<JobKind>): Promise<JobResult> =>
      new Promise((resolve) => {
        settle = resolve;
        (thread ??= start()).postMessage(job);
      }),
    stop: async (): Promise<void> => void (await thread?.terminate()),
  };
}

type Lane = ReturnType<typeof lane>;

/** At most `jobs` threads, and by default one a core. A signal ends the thread of its job. */
export function threadRunner(jobs: number = availableParallelism(), script = builtWorker()): Runner {
  if (!Number.isSafeInteger(jobs) || jobs < 1) {
    throw new ZxfoldError({ kind: 'invalid-option', message: `jobs must be a whole number, 1 or more, not ${jobs}` });
  }
  // A bundler that takes this file in leaves the worker behind.
  if (!script) return onThisThread;

  const lanes = Array.from({ length: jobs }, () => lane(script));
  const idle = [...lanes];
  const waiting: ((free: Lane) => void)[] = [];
  const release = (free: Lane): void => (waiting.shift() ?? ((one) => void idle.push(one)))(free);
  const closing = new AbortController();

  return {
    // The next job of each thread is read while this one runs.
    window: 2 * jobs,
    async run<K extends JobKind>(job: JobOf<K>, signal?: AbortSignal) {
      const taken = idle.pop() ?? (await new Promise<Lane>((resolve) => waiting.push(resolve)));
      const stop = (): void => void taken.stop();
      const throwIfEnded = (): void => [signal, closing.signal].forEach((one) => one?.throwIfAborted());
      signal?.addEventListener('abort', stop);
      try {
        throwIfEnded();
        const result = await taken.run(job);
        if (E.isLeft(result)) throwIfEnded();
        return result as JobResult<K>; // What `performJob` returned for this job.
      } finally {
        signal?.removeEventListener('abort', stop);
        release(taken);
      }
    },
    async close() {
      closing.abort();
      await Promise.all(lanes.map(({ stop }) => stop()));
    },
  };
}
