import { circuits, optimize, optimizeAsync, orThrow } from '../../src/index.js';
import type { OptimizedProgram, OptimizeOptions, Program, Progress } from '../../src/index.js';
import type { Input, Optimization } from '../protocol.js';
import { findingOf } from './compare.js';
import { stemOf } from './formats.js';
import { shown } from './picture.js';
import { read, saved } from './read.js';

export interface Watch {
  /** Ends the search with the best so far. */
  readonly signal: AbortSignal;
  readonly report: (text: string) => void;
}

async function optimized(input: Program, options: OptimizeOptions, watch: Watch): Promise<OptimizedProgram<Program>> {
  if (input.kind !== 'circuit') return orThrow(optimize(options)(input));
  const onProgress = ({ best }: Progress): void =>
    watch.report(`Best so far: ${best.t} T, ${best.twoQubit} two-qubit, ${best.gates} gates, depth ${best.depth}`);
  const found = orThrow(await optimizeAsync({ ...options, signal: watch.signal, onProgress })(input));
  return { ...found, value: found.circuit };
}

export async function optimizeSource(
  { source, width, ...options }: Input<'optimize'>,
  watch: Watch,
): Promise<Optimization> {
  const input = await read(source);
  const { value, before, after, verdict, seconds } = await optimized(input, options, watch);
  const withTDepth = (program: Program, costs: typeof before): typeof before =>
    options.goal === 't-depth' && program.kind === 'circuit' ? { ...costs, tDepth: circuits.tDepth(program) } : costs;
  return {
    before: shown(input, { width }, withTDepth(input, before)),
    after: shown(value, { width }, withTDepth(value, after)),
    finding: verdict && findingOf(verdict),
    seconds,
    result: saved(value, `${stemOf(source.name)}.optimized.json`),
  };
}
