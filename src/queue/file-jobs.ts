/** The shapes of the jobs on files, and of their results. Their options are checked by the code that uses them. */
import * as D from '../formats/json/decoder.js';
import type { Decoder } from '../formats/json/decoder.js';
import { valuesOf } from '../jobs/checked.js';
import type { JobKind } from '../jobs/job.js';

const text = { file: D.string, source: D.string };
const sourceFile = D.object({ ...text, includes: D.array(D.object({ ...text, from: D.string, path: D.string })) });

/** The other kinds decode their own requests. */
export const requestShapes: Partial<Record<JobKind, Decoder<unknown>>> = {
  'optimize-file': D.object({ input: sourceFile, options: D.record, output: D.optional(D.string) }),
  'verify-pair': D.object({ a: sourceFile, b: sourceFile, options: D.record, certificate: D.optional(D.object(text)) }),
};

const orNull =
  <A>(decode: Decoder<A>): Decoder<A | null> =>
  (json) =>
    json === null ? null : decode(json);

/** These fields, among others. */
const having =
  (fields: Readonly<Record<string, Decoder<unknown>>>): Decoder<unknown> =>
  (json) =>
    Object.entries(fields).map(([key, decode]) => D.field(json, key, decode));

const [costs, layout] = [valuesOf(orNull(D.number)), D.optional(D.array(D.natural))];

export const optimizedShape: Decoder<unknown> = D.object({
  text: D.string,
  certificate: D.optional(D.string),
  finding: D.string,
  fields: having({
    before: costs,
    after: costs,
    verdict: orNull(D.oneOf(['equivalent', 'unknown'], 'verdict')),
    method: orNull(D.string),
    seconds: D.number,
    approximationError: D.optional(D.number),
    initialLayout: layout,
    finalLayout: layout,
  }),
});

export const verifiedShape: Decoder<unknown> = D.object({
  finding: D.string,
  note: D.optional(D.string),
  fields: having({
    verdict: D.oneOf(['equivalent', 'different', 'unknown'], 'verdict'),
    method: orNull(D.string),
    witness: orNull(D.record),
    seconds: D.number,
  }),
});
