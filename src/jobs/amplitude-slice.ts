/** The job "a slice of the amplitudes of a Fock state". */
import { orThrow } from '../failure.js';
import * as D from '../formats/json/decoder.js';
import type { Json } from '../formats/json/decoder.js';
import type { PatternSlice } from '../photonic/fock/slices.js';
import { checked } from './checked.js';
import { plainNumbers } from './simulation-codec.js';

export interface AmplitudeRequest {
  /** A photonic circuit as JSON. */
  readonly circuit: string;
  readonly slice: PatternSlice;
}

const decodeRequest = D.object<AmplitudeRequest>({
  circuit: D.string,
  slice: D.object({ photons: D.natural, from: D.natural, to: D.natural }),
});

export async function perform(request: AmplitudeRequest): Promise<{ readonly column: Json }> {
  const { circuit, slice } = checked(decodeRequest, request);
  const { parseJson } = await import('../photonic/formats/json.js');
  const { amplitudeSlice } = await import('../photonic/fock/slices.js');
  return { column: plainNumbers(orThrow(amplitudeSlice(orThrow(parseJson(circuit)), slice))) };
}
