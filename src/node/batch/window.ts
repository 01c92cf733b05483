import { setMaxListeners } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import * as E from 'fp-ts/lib/Either.js';
import { ZxfoldError } from '../../failure.js';
import type { Failure } from '../../failure.js';
import { failureOf } from '../../jobs/job.js';
import type { JobKind, JobOf, JobResult, Runner } from '../../jobs/job.js';
import { threadRunner } from '../thread-runner.js';

export interface BatchOptions<Entry> {
  /** The most threads. Default: one a core. */
  readonly jobs?: number;
  /** Runs the jobs in place of this machine's threads. It is left open. */
  readonly runner?: Runner;
  /** Ends the batch. What is finished stays, and what is running is dropped. */
  readonly signal?: AbortSignal;
  /** Called as each file ends, in no fixed order, with how many have ended so far. */
  readonly onFile?: (entry: Entry, progress: { readonly done: number; readonly total: number }) => void;
}

export type Run = <K extends JobKind>(job: JobOf<K>) => Promise<JobResult<K>>;

/** What a step on one file throws is that file's failure alone. */
export const attempt = <A>(step: () => A): E.Either<Failure, A> => E.tryCatch(step, failureOf);

/**
 * Works through the items with only a few under way at once, so that memory does not grow with their number. Returns
 * whether the signal cut it short.
 */
export async function throughWindow<Item, Entry>(
  items: readonly Item[],
  { jobs, runner: given, signal, onFile }: BatchOptions<Entry>,
  work: (item: Item, run: Run) => Promise<Entry>,
): Promise<boolean> {
  const runner = given ?? threadRunner(jobs);
  const broken = new AbortController();
  const ended = AbortSignal.any(signal ? [signal, broken.signal] : [broken.signal]);
  setMaxListeners(0, ended);
  let [next, done] = [0, 0];

  async function takeTurns(): Promise<void> {
    while (next < items.length && !ended.aborted) {
      const entry = await work(items[next++], (job) => runner.run(job, ended));
      done++;
      onFile?.(entry, { done, total: items.length });
      // Files that are skipped wait for nothing, and Ctrl-C must still be heard.
      await setImmediate();
    }
  }
  const breakOff = (error: unknown): void => void (ended.aborted || broken.abort(error));

  await Promise.all(Array.from({ length: Math.min(runner.window, items.length) }, () => takeTurns().catch(breakOff)));
  if (!given) await runner.close();
  broken.signal.throwIfAborted();
  return done < items.length;
}

/** An expected failure of a whole batch as a value. What the caller's own `onFile` throws stays an exception. */
export const asEither = <A>(batch: Promise<A>): Promise<E.Either<Failure, A>> =>
  batch.then(E.right, (error: unknown) => {
    if (error instanceof ZxfoldError) return E.left(failureOf(error));
    throw error;
  });
