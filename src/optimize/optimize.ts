import * as E from 'fp-ts/lib/Either.js';
import type { Certificate } from '../certificate/certificate.js';
import type { Circuit } from '../circuit/circuit.js';
import type { Costs } from '../circuit/costs.js';
import type { Failure } from '../failure.js';
import { run } from '../rewrite/run.js';
import { flattenInPlace, tryFlatten } from '../synthesize/flatten.js';
import type { Verdict } from '../verify/verdict.js';
import { verify } from '../verify/verify.js';
import { certify } from './certify.js';
import { costsOnce } from './goal.js';
import { settingsOf } from './options.js';
import type { OptimizeOptions } from './options.js';
import { pipelineFor } from './pipeline.js';

export type { Effort, Goal, OptimizeOptions } from './options.js';

export interface Optimized {
  readonly circuit: Circuit;
  readonly before: Costs;
  readonly after: Costs;
  /** `equivalent` or `unknown`, never `different`. Absent with `verify: false`. */
  readonly verdict: Verdict | undefined;
  /** Present with `certificate: true`. */
  readonly certificate?: Certificate;
  /** Optimization, verification and the certificate together. */
  readonly seconds: number;
}

export const withheld = (form: string, method: string): Failure<'internal'> => ({
  kind: 'internal',
  message: `the optimized ${form} differs from the input (found by ${method}), so it is withheld. This is a fault in zxfold: please report it with the input`,
});

/**
 * An equivalent circuit of one-qubit gates, `cx` and `cz`, on the same registers, that is no worse on the goal than the
 * lowered input. The same circuit, options and seed give the same result, unless a time limit cuts the search short.
 */
export const optimize =
  (options: OptimizeOptions = {}) =>
  (given: Circuit): E.Either<Failure, Optimized> =>
    E.flatMap(settingsOf(options), (settings) => {
      const start = performance.now();
      const flat = tryFlatten(given, flattenInPlace);
      if (E.isLeft(flat)) return flat;
      const input = flat.right;
      const pipeline = pipelineFor(input, settings);
      const { value: circuit, trace } = run(pipeline, { steps: Infinity, trace: settings.certificate })(input);
      const checked = settings.verify ? verify(input, circuit) : E.right(undefined);
      return E.flatMap(checked, (verdict): E.Either<Failure, Optimized> => {
        if (verdict?.verdict === 'different') return E.left(withheld('circuit', verdict.method));
        const [before, after] = [costsOnce(input), costsOnce(circuit)];
        const finished = (certificate?: Certificate): Optimized => {
          const seconds = (performance.now() - start) / 1000;
          return { circuit, before, after, verdict, ...(certificate && { certificate }), seconds };
        };
        return settings.certificate ? E.map(finished)(certify(input, circuit, trace)) : E.right(finished());
      });
    });
