import type { Circuit } from '../circuit/circuit.js';
import { orThrow } from '../failure.js';
import { resume } from '../optimize/optimize-async.js';
import type { Progress } from '../optimize/optimize-async.js';
import { begin, conclude } from '../optimize/optimize.js';
import type { Optimization, Optimized, OptimizeOptions } from '../optimize/optimize.js';
import type { Pool } from '../optimize/search/drivers.js';
import type { Terminal } from './terminal.js';

const lineOf = ({ best, seconds }: Progress): string =>
  `${seconds.toFixed(0)} s: ${best.t} T, ${best.twoQubit} two-qubit, ${best.gates} gates, depth ${best.depth} (Ctrl-C keeps this)`;

/** Searches and shows progress. Ctrl-C ends the search with its best; at any other time it ends the program. */
export async function searchWatched(
  begun: Optimization,
  pool: Pool | undefined,
  terminal: Terminal,
): Promise<{ searched: Optimization; interrupted: boolean }> {
  const stop = new AbortController();
  const release = terminal.onInterrupt?.(() => stop.abort());
  const onProgress = (progress: Progress): void => terminal.progress?.(lineOf(progress));
  const searched = await resume(begun, { pool, signal: stop.signal, onProgress }).finally(() => {
    release?.();
    terminal.progress?.('');
  });
  return { searched, interrupted: stop.signal.aborted };
}

/** Optimizes on all cores. */
export async function optimizeWatched(
  circuit: Circuit,
  options: OptimizeOptions,
  jobs: number | undefined,
  terminal: Terminal,
): Promise<Optimized & { interrupted: boolean }> {
  const begun = orThrow(begin(options)(circuit));
  const pool = options.effort === 'max' ? (await import('../node/pool.js')).workerPool({ jobs }) : undefined;
  const { searched, interrupted } = await searchWatched(begun, pool, terminal).finally(() => pool?.close());
  return { ...orThrow(conclude(searched)), interrupted };
}
