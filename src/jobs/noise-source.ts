/** A noise model as data. Load this file only if there is one. */
import * as E from 'fp-ts/lib/Either.js';
import { orThrow } from '../failure.js';
import { parseProperties } from '../formats/qobj/backend.js';
import { printable } from '../formats/text.js';
import { fromBackend } from '../noise/models/backend.js';
import type { BackendOptions } from '../noise/models/backend.js';
import { estimateFidelity } from '../noise/models/estimate.js';
import type { NoiseModel } from '../noise/models/model.js';
import { fromRates } from '../noise/models/rates.js';
import type { Rates } from '../noise/models/rates.js';
import type { InputText } from './source-file.js';
import { usage } from './subject.js';

/** Error rates, or the text of a backend's properties file. */
export type NoiseSource = Rates | (InputText & BackendOptions);

export function modelOf(noise: NoiseSource): NoiseModel {
  if (!('source' in noise)) return fromRates(noise);
  const { file, source, ...options } = noise;
  const model = fromBackend(orThrow(parseProperties(source, { file })), options);
  return E.isRight(model) ? model.right : usage(printable(`--noise: ${file}: ${model.left.message}`));
}

export const estimateUnder = (noise: NoiseSource): ReturnType<typeof estimateFidelity> =>
  estimateFidelity(modelOf(noise));
