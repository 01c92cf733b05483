/** One simulation as many jobs, and their results as the one that a single machine gives. */
import type { Sweep } from '../circuit/build/sweep.js';
import { orThrow } from '../failure.js';
import * as D from '../formats/json/decoder.js';
import { programToJson } from '../formats/json/program.js';
import type { Program } from '../formats/program.js';
import { checked } from '../jobs/checked.js';
import { jobOf } from '../jobs/job.js';
import { decodeMatrix, decodeSimulation, encodeOptions, encodeValues } from '../jobs/simulation-codec.js';
import type { PortableOptions } from '../jobs/simulation-codec.js';
import type { SimulationRequest } from '../jobs/simulation-slice.js';
import { hasProbes, needsNoise } from '../jobs/simulator.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import type { PhotonicCircuit } from '../photonic/circuit/operation.js';
import type { PatternSlice } from '../photonic/fock/slices.js';
import { checkedSlice, checkOptions } from '../simulate/run/options.js';
import type { Slice } from '../simulate/run/options.js';
import { combine } from '../simulate/run/result.js';
import type { Simulation } from '../simulate/run/result.js';
import type { SweptPoint } from '../simulate/run/series.js';
import { queueError } from './connection.js';
import type { Submitter } from './submitter.js';

export interface Spread {
  readonly runner: Pick<Submitter, 'run' | 'window' | 'threads'>;
  readonly signal?: AbortSignal;
  /** Whether to simulate with the noise extension, whatever the program holds. */
  readonly noisy?: boolean;
}

const RESULT = "a worker's result";

/** The longest slices, which bound a reply and what is lost with a worker. */
const LONGEST = { shots: 2 ** 22, remembered: 2 ** 18, points: 256, amplitudes: 2 ** 16 };

/** Before any worker is there, so many threads are assumed. */
const ASSUMED_THREADS = 4;

function cut({ from, to }: Slice, wanted: number, longest: number): Slice[] {
  const length = Math.max(1, Math.min(longest, Math.ceil((to - from) / wanted)));
  return Array.from({ length: Math.ceil((to - from) / length) }, (_, k) => ({
    from: from + k * length,
    to: Math.min(to, from + (k + 1) * length),
  }));
}

const threadsOf = ({ runner }: Spread): number => runner.threads || ASSUMED_THREADS;

/** Results in order, a window at a time. The first failure withdraws the rest. */
async function each<A>(
  slices: readonly Slice[],
  { runner, signal }: Spread,
  run: (slice: Slice, signal: AbortSignal) => Promise<A>,
): Promise<A[]> {
  const results: A[] = [];
  const queue = slices.entries();
  const stops = slices.slice(0, runner.window).map(() => new AbortController());
  const stopAll = (): void => stops.forEach((stop) => stop.abort(signal?.reason));
  signal?.throwIfAborted();
  signal?.addEventListener('abort', stopAll);
  try {
    await Promise.all(
      stops.map(async (stop) => {
        for (const [k, slice] of queue) results[k] = await run(slice, stop.signal);
      }),
    );
    return results;
  } finally {
    signal?.removeEventListener('abort', stopAll);
    stopAll();
  }
}

async function simulated(
  { runner }: Spread,
  request: SimulationRequest,
  shots: number | undefined,
  signal: AbortSignal,
): Promise<Simulation[]> {
  const output = orThrow(await runner.run(jobOf('simulation-slice', request), signal));
  const { results } = checked(D.object({ results: D.array(decodeSimulation) }), output, RESULT);
  const isWhole = ({ counts = {}, memory, shots: taken }: Simulation): boolean =>
    taken === shots &&
    Object.values(counts).reduce((sum, count) => sum + count, 0) === (shots ?? 0) &&
    (!memory || memory.length === shots);
  if (results.length !== (request.sweep?.points.length ?? 1) || !results.every(isWhole))
    throw queueError(`${RESULT} has other shots or points than its job`);
  return results;
}

const commonTo = (program: Program, { method }: PortableOptions, { noisy }: Spread) => ({
  program: programToJson(program),
  noisy: noisy === true || needsNoise(program, method),
});

/** Counts add up exactly. A mean over slices would round in another way, and a state has no slices. */
const onlyCounts = (program: Program, options: PortableOptions): boolean =>
  !hasProbes(program) &&
  !(options.statevector || options.density || options.moments || options.amplitudes || options.observables);

export async function spreadShots(program: Program, options: PortableOptions, spread: Spread): Promise<Simulation> {
  checkOptions(options);
  const { shots, memory } = options;
  const common = commonTo(program, options, spread);
  const whole = checkedSlice('slice', options.slice, shots ?? 1);
  // Each slice prepares the state anew, so there are no more than the threads.
  const slices = onlyCounts(program, options)
    ? cut(whole, threadsOf(spread), memory ? LONGEST.remembered : LONGEST.shots)
    : [whole];
  const parts = await each(slices, spread, (slice, signal) => {
    const request = { ...common, options: encodeOptions(shots ? { ...options, slice } : options) };
    return simulated(spread, request, shots && slice.to - slice.from, signal);
  });
  if (parts.length === 1) return parts[0][0];
  const all = combine(parts.flat());
  return { ...all, counts: Object.fromEntries(Object.entries(all.counts ?? {}).sort(([a], [b]) => (a < b ? -1 : 1))) };
}

export async function spreadSweep(
  program: Program,
  sweep: Sweep,
  options: PortableOptions,
  spread: Spread,
): Promise<SweptPoint[]> {
  checkOptions(options);
  const common = { ...commonTo(program, options, spread), options: encodeOptions(options) };
  const shots = options.slice ? options.slice.to - options.slice.from : options.shots;
  const slices = cut({ from: 0, to: sweep.size }, 4 * threadsOf(spread), LONGEST.points);
  const parts = await each(slices, spread, ({ from, to }, signal) => {
    const points = Array.from({ length: to - from }, (_, k) => encodeValues(sweep.at(from + k)));
    return simulated(spread, { ...common, sweep: { from, points } }, shots, signal);
  });
  return parts.flat().map((result, index) => ({ point: sweep.at(index), ...result }));
}

export async function spreadAmplitudes(given: PhotonicCircuit, whole: PatternSlice, spread: Spread): Promise<Matrix> {
  orThrow((await import('../photonic/fock/slices.js')).stateForSlice(given, whole));
  const circuit = (await import('../photonic/formats/json.js')).toJson(given);
  const all = M.zeros(whole.to - whole.from, 1);
  await each(cut(whole, 4 * threadsOf(spread), LONGEST.amplitudes), spread, async (part, signal) => {
    const job = jobOf('amplitude-slice', { circuit, slice: { photons: whole.photons, ...part } });
    const output = orThrow(await spread.runner.run(job, signal));
    const { column } = checked(D.object({ column: decodeMatrix }), output, RESULT);
    if (column.re.length !== part.to - part.from) throw queueError(`${RESULT} has other amplitudes than its job`);
    all.re.set(column.re, part.from - whole.from);
    all.im.set(column.im, part.from - whole.from);
  });
  return all;
}
