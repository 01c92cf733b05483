import * as E from 'fp-ts/lib/Either.js';
import type { Sweep } from '../circuit/build/sweep.js';
import type { Circuit } from '../circuit/circuit.js';
import { orThrow } from '../failure.js';
import type { Failure } from '../failure.js';
import type { Program } from '../formats/program.js';
import { failureOf } from '../jobs/job.js';
import type { PortableOptions } from '../jobs/simulation-codec.js';
import type { Matrix } from '../math/matrix.js';
import { resume } from '../optimize/optimize-async.js';
import type { AsyncOptions } from '../optimize/optimize-async.js';
import { begin, conclude } from '../optimize/optimize.js';
import type { Optimized } from '../optimize/optimize.js';
import type { PhotonicCircuit } from '../photonic/circuit/operation.js';
import type { PatternSlice } from '../photonic/fock/slices.js';
import type { Simulation } from '../simulate/run/result.js';
import type { SweptPoint } from '../simulate/run/series.js';
import { parseAddress } from './address.js';
import { poolOn, provedResult, UNPROVED } from './search.js';
import { spreadAmplitudes, spreadShots, spreadSweep } from './slices.js';
import { openSubmitter } from './submitter.js';
import type { Submitter } from './submitter.js';

/** The options of `connectQueue`. */
export interface QueueOptions {
  /** Used if the URL has none. */
  readonly password?: string;
  /** Hears that no worker is connected, that Redis is away, or that a result is made again here. */
  readonly onNotice?: (line: string) => void;
}

type Later<A> = Promise<E.Either<Failure, A>>;

type SearchOptions = Omit<AsyncOptions, 'pool' | 'certificate'>;

/** The workers of one Redis. Each method gives the result of its namesake on one machine. */
export interface Queue {
  /** Spreads the search of `effort: 'max'`. The result is always verified here. */
  readonly optimize: (circuit: Circuit, options?: SearchOptions) => Later<Optimized>;
  /** Spreads the shots. */
  readonly simulate: (program: Program, options?: PortableOptions) => Later<Simulation>;
  /** Spreads the points. */
  readonly sweep: (program: Program, sweep: Sweep, options?: PortableOptions) => Later<SweptPoint[]>;
  /** Spreads the patterns. */
  readonly amplitudeSlice: (circuit: PhotonicCircuit, slice: PatternSlice) => Later<Matrix>;
  /** Withdraws what is not done. A program does not end while its queue is open. */
  readonly close: () => Promise<void>;
}

const later = <A>(work: () => Promise<A>): Later<A> => work().then(E.right, (error) => E.left(failureOf(error)));

async function optimizeOn(runner: Submitter, circuit: Circuit, given: SearchOptions): Promise<Optimized> {
  const { signal, onProgress, ...options } = given;
  const start = () => orThrow(begin(options)(circuit));
  const proved = provedResult(await resume(start(), { signal, onProgress, pool: poolOn(runner) }));
  if (proved) return proved;
  runner.notice(UNPROVED);
  return orThrow(conclude(await resume(start(), { signal, onProgress })));
}

/** Reaches the Redis on which `zxfold worker` waits for jobs, or fails within seconds. */
export const connectQueue = (url: string, { password, onNotice = () => {} }: QueueOptions = {}): Later<Queue> =>
  later(async () => {
    const runner = await openSubmitter(parseAddress(url, password), onNotice);
    return {
      optimize: (circuit, options = {}) => later(() => optimizeOn(runner, circuit, options)),
      simulate: (program, options = {}) => later(() => spreadShots(program, options, { runner })),
      sweep: (program, sweep, options = {}) => later(() => spreadSweep(program, sweep, options, { runner })),
      amplitudeSlice: (circuit, slice) => later(() => spreadAmplitudes(circuit, slice, { runner })),
      close: runner.close,
    } satisfies Queue;
  });
