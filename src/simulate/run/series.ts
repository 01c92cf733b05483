/** Many runs. Each has a seed that depends on its index alone, so any part of a series can run anywhere. */
import * as E from 'fp-ts/lib/Either.js';
import type { Point, Sweep } from '../../circuit/build/sweep.js';
import { attempt, ZxfoldError } from '../../failure.js';
import type { Failure } from '../../failure.js';
import type { Program } from '../../formats/program.js';
import { checkedSlice, checkOptions } from './options.js';
import type { SimulateOptions, Slice } from './options.js';
import type { Simulation } from './result.js';
import { seedOfPart } from './shot-random.js';

export type Simulate = (program: Program, options?: SimulateOptions) => E.Either<Failure, Simulation>;

/** The options of `sweep` and `batch`. */
export interface SeriesOptions extends SimulateOptions {
  /** Runs only these points or programs, each with the result that it has in the whole series. */
  readonly part?: Slice;
}

/** The simulation at one point of a sweep. */
export interface SweptPoint extends Simulation {
  readonly point: Point;
}

const series = <A>(
  noun: string,
  size: number,
  options: SeriesOptions,
  runAt: (index: number, options: SimulateOptions) => E.Either<Failure, A>,
): E.Either<Failure, A[]> =>
  attempt(() => {
    checkOptions(options);
    const { from, to } = checkedSlice('part', options.part, size);
    const results: A[] = [];
    for (let index = from; index < to; index++) {
      const run = runAt(index, { ...options, seed: seedOfPart(options.seed ?? 0, index) });
      if (E.isLeft(run)) throw new ZxfoldError({ ...run.left, message: `${noun} ${index}: ${run.left.message}` });
      results.push(run.right);
    }
    return results;
  });

export const sweeper =
  (simulate: Simulate) =>
  (program: Program, sweep: Pick<Sweep, 'size' | 'at'>, options: SeriesOptions = {}): E.Either<Failure, SweptPoint[]> =>
    series('point', sweep.size, options, (index, own) => {
      const point = sweep.at(index);
      const run = simulate(program, { ...own, values: { ...own.values, ...point } });
      return E.map((result: Simulation) => ({ point, ...result }))(run);
    });

export const batcher =
  (simulate: Simulate) =>
  (programs: readonly Program[], options: SeriesOptions = {}): E.Either<Failure, Simulation[]> =>
    series('program', programs.length, options, (index, own) => simulate(programs[index], own));
