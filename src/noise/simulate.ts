/** The core's ways to run programs, with noise. */
import { simulateWith } from '../api/simulate.js';
import { jobRunner } from '../simulate/run/job.js';
import { batcher, sweeper } from '../simulate/run/series.js';
import type { Simulate } from '../simulate/run/series.js';
import { noiseExtension } from './extension.js';

/**
 * The core's `simulate`, for circuits that may hold noise, and with the method `density`. Any other method follows
 * trajectories.
 */
export const simulate: Simulate = simulateWith(noiseExtension);

/** One program at each point of a sweep. */
export const sweep = sweeper(simulate);

/** Several programs, with the same options. */
export const batch = batcher(simulate);

/** Every experiment of a Qobj. */
export const job = jobRunner(simulate);
