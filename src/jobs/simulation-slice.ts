/** The job "a slice of a simulation": some of its shots, or some points of a sweep. */
import type { Point, Sweep } from '../circuit/build/sweep.js';
import { orThrow } from '../failure.js';
import * as D from '../formats/json/decoder.js';
import type { Json } from '../formats/json/decoder.js';
import { parseProgramJson } from '../formats/json/program.js';
import { sweeper } from '../simulate/run/series.js';
import { checked, flag } from './checked.js';
import { decodeOptions, decodeValues, plainNumbers } from './simulation-codec.js';
import { simulator } from './simulator.js';

export interface SimulationRequest {
  /** As `programToJson` writes it. */
  readonly program: string;
  readonly noisy: boolean;
  readonly options: object;
  /** The points of a sweep from the index `from` on. */
  readonly sweep?: { readonly from: number; readonly points: readonly Json[] };
}

const decodeRequest = D.object({
  program: D.string,
  noisy: flag,
  options: decodeOptions,
  sweep: D.optional(D.object({ from: D.natural, points: D.array(decodeValues) })),
});

/** One result, or one for each point. */
export async function perform(request: SimulationRequest): Promise<{ readonly results: Json }> {
  const { program: text, noisy, options, sweep } = checked(decodeRequest, request);
  const [program, simulate] = [orThrow(parseProgramJson(text)), await simulator(noisy)];
  if (!sweep) return { results: plainNumbers([orThrow(simulate(program, options))]) };
  const { from, points } = sweep;
  const part = { from, to: from + points.length };
  const known: Pick<Sweep, 'size' | 'at'> = { size: part.to, at: (index): Point => points[index - from] };
  const swept = orThrow(sweeper(simulate)(program, known, { ...options, part }));
  return { results: plainNumbers(swept.map((result) => ({ ...result, point: undefined }))) };
}
