import type { Either } from 'fp-ts/lib/Either.js';
import { attempt } from '../failure.js';
import type { Failure } from '../failure.js';
import { jobRunner } from '../simulate/run/job.js';
import { combine as combined } from '../simulate/run/result.js';
import type { Simulation } from '../simulate/run/result.js';
import { batcher, sweeper } from '../simulate/run/series.js';
import { simulate } from './simulate.js';

export type { JobOptions } from '../simulate/run/job.js';
export type { Slice } from '../simulate/run/options.js';
export type { ProbeResult } from '../simulate/run/result.js';
export type { SeriesOptions, SweptPoint } from '../simulate/run/series.js';

/** One program at each point of a sweep. */
export const sweep = sweeper(simulate);

/** Several programs, with the same options. */
export const batch = batcher(simulate);

/** Every experiment of a Qobj, with its own shots, seed and memory. `qobj.writeResults` writes what it gives. */
export const job = jobRunner(simulate);

/** The slices of one sampled run, in order, as one result. */
export const combine = (slices: readonly Simulation[]): Either<Failure, Simulation> => attempt(() => combined(slices));
