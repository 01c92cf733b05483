/**
 * Work as data, for a thread or another machine. A job and its result are plain JSON: a job holds no code and no path
 * that its runner opens.
 */
import * as E from 'fp-ts/lib/Either.js';
import { ZxfoldError } from '../failure.js';
import type { Failure } from '../failure.js';

/** Each module exports `perform(request, signal?)`, which fails by throwing a `ZxfoldError`. */
const kinds = {
  'optimize-file': () => import('./optimize-file.js'),
  'verify-pair': () => import('./verify-pair.js'),
  'search-task': () => import('./search-task.js'),
  'simulation-slice': () => import('./simulation-slice.js'),
  'amplitude-slice': () => import('./amplitude-slice.js'),
};

export const JOB_VERSION = 1;

export type JobKind = keyof typeof kinds;

type Perform<K extends JobKind> = Awaited<ReturnType<(typeof kinds)[K]>>['perform'];

export type JobRequest<K extends JobKind> = Parameters<Perform<K>>[0];
export type JobOutput<K extends JobKind> = Awaited<ReturnType<Perform<K>>>;

export interface JobOf<K extends JobKind> {
  readonly version: typeof JOB_VERSION;
  readonly kind: K;
  readonly request: JobRequest<K>;
}

export type Job = { [K in JobKind]: JobOf<K> }[JobKind];

/** A failure of kind `internal` is a fault of ours. */
export type JobResult<K extends JobKind = JobKind> = E.Either<Failure, JobOutput<K>>;

/**
 * Somewhere to run jobs. A batch writes exactly what `run` returns, so a runner whose workers are not trusted checks
 * each result before it returns it.
 */
export interface Runner {
  /** How many jobs to hand it at a time, to keep it busy. */
  readonly window: number;
  /** What goes wrong with one job is its result. A rejection means that the runner is of no more use, or the signal fired. */
  readonly run: <K extends JobKind>(job: JobOf<K>, signal?: AbortSignal) => Promise<JobResult<K>>;
  readonly close: () => Promise<void>;
}

export const jobOf = <K extends JobKind>(kind: K, request: JobRequest<K>): JobOf<K> => ({
  version: JOB_VERSION,
  kind,
  request,
});

/** What was thrown, as a failure. Anything but a `ZxfoldError` is our fault. */
export const failureOf = (error: unknown): Failure =>
  error instanceof ZxfoldError
    ? (error as ZxfoldError).failure // `instanceof` leaves the type parameter as `any`.
    : { kind: 'internal', message: `zxfold failed, through no fault of the input: ${String(error)}` };

/** JSON text, with bigints as strings. */
export const jsonText = (value: unknown): string =>
  JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? String(part) : part));

/** Runs a job of any kind on this thread, and loads only that kind's code. It never rejects. */
export async function performJob<K extends JobKind>(job: JobOf<K>, signal?: AbortSignal): Promise<JobResult<K>> {
  const attempt = async (): Promise<unknown> => {
    if (job?.version !== JOB_VERSION || !Object.hasOwn(kinds, job.kind)) {
      const message = 'this version of zxfold does not know the job: run the same version everywhere';
      throw new ZxfoldError({ kind: 'unknown-job', message });
    }
    const { perform } = await kinds[job.kind]();
    // The kind picks both the function and the request, which the compiler cannot follow.
    return (perform as (request: unknown, signal?: AbortSignal) => unknown)(job.request, signal);
  };
  const result = await attempt().then(E.right, (error) => E.left(failureOf(error)));
  // Through text, so that a thread returns just what a queue would.
  return JSON.parse(jsonText(result)) as JobResult<K>;
}

export const onThisThread: Runner = { window: 1, run: performJob, close: () => Promise.resolve() };
