import * as E from 'fp-ts/lib/Either.js';
import type { Circuit } from '../circuit/circuit.js';
import type { Costs } from '../circuit/costs.js';
import type { Failure } from '../failure.js';
import { requireCircuit } from '../misuse.js';
import { costsOnce } from './goal.js';
import { at, begin, conclude } from './optimize.js';
import type { Optimization, Optimized, OptimizeOptions } from './optimize.js';
import { searchOn, thisThread } from './search/drivers.js';
import type { Pool, Supervision } from './search/drivers.js';

/** How far a search has come. */
export interface Progress {
  /** Of the best circuit so far, before it goes into a basis or onto a device. */
  readonly best: Costs;
  readonly seconds: number;
}

/** How to follow, spread and stop a search. */
export interface Watch {
  /** Ends the search. The best circuit so far is still finished, verified and returned. */
  readonly signal?: AbortSignal;
  /** Called before each round of the search. */
  readonly onProgress?: (progress: Progress) => void;
  /** Where the search runs, such as `workerPool()` from `zxfold/node`. The result does not depend on it. Default: this thread. */
  readonly pool?: Pool;
}

/** The options of `optimizeAsync`. */
export type AsyncOptions = OptimizeOptions & Watch;

/** Takes an optimization to the end of its search. */
export async function resume({ inner }: Optimization, { signal, onProgress, pool }: Watch = {}): Promise<Optimization> {
  const { search, start, settings } = inner;
  // A function cannot be sent to a worker.
  const hasCode = settings.basis?.terminal !== undefined || (settings.basis?.rules.length ?? 0) > 0;
  const supervision: Supervision = {
    pool: pool && !hasCode ? pool : thisThread,
    signal,
    onRound: ({ best }, seconds) => onProgress?.({ best: costsOnce(best.value), seconds }),
  };
  return at(inner, await searchOn(search, { start, seconds: settings.timeLimit }, supervision));
}

/** `optimize` for a circuit, with progress, cancelling and workers. It gives the same result. */
export const optimizeAsync =
  ({ signal, onProgress, pool, ...options }: AsyncOptions = {}) =>
  async (given: Circuit): Promise<E.Either<Failure, Optimized>> => {
    requireCircuit('optimizeAsync', given);
    const begun = begin(options)(given);
    return E.isLeft(begun) ? begun : conclude(await resume(begun.right, { signal, onProgress, pool }));
  };
