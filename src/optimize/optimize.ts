import * as E from 'fp-ts/lib/Either.js';
import type { Circuit } from '../circuit/circuit.js';
import type { Costs } from '../circuit/costs.js';
import type { Failure } from '../failure.js';
import { rewrite } from '../rewrite/run.js';
import type { Verdict } from '../verify/verdict.js';
import { verify } from '../verify/verify.js';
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
  /** Optimization and verification together. */
  readonly seconds: number;
}

/**
 * An equivalent circuit of one-qubit gates, `cx` and `cz`, on the same registers, that is no worse on the goal than the
 * lowered input. The same circuit, options and seed give the same result, unless a time limit cuts the search short.
 */
export const optimize =
  (options: OptimizeOptions = {}) =>
  (input: Circuit): E.Either<Failure, Optimized> =>
    E.flatMap(settingsOf(options), (settings) => {
      const start = performance.now();
      const circuit = rewrite(pipelineFor(input, settings), { steps: Infinity })(input);
      const checked = settings.verify ? verify(input, circuit) : E.right(undefined);
      return E.flatMap(checked, (verdict): E.Either<Failure, Optimized> => {
        if (verdict?.verdict === 'different') {
          const message = `the optimized circuit differs from the input (found by ${verdict.method}), so it is withheld. This is a fault in zxfold: please report it with the input`;
          return E.left({ kind: 'internal', message });
        }
        const [before, after] = [costsOnce(input), costsOnce(circuit)];
        return E.right({ circuit, before, after, verdict, seconds: (performance.now() - start) / 1000 });
      });
    });
