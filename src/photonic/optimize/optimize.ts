import * as E from 'fp-ts/lib/Either.js';
import { simplify, tidy } from '../../../rules/photonic/pipelines.js';
import { withheld } from '../../failure.js';
import type { Failure } from '../../failure.js';
import { rewrite } from '../../rewrite/run.js';
import { withOperations } from '../circuit/operation.js';
import type { PhotonicCircuit } from '../circuit/operation.js';
import { costs } from '../rewrite/costs.js';
import type { PhotonicCosts } from '../rewrite/costs.js';
import type { PhotonicStrategy } from '../rewrite/domain.js';
import type { Equivalent } from '../verify/verdict.js';
import { checkedMeaning, fromVacuum, verify } from '../verify/verify.js';
import type { PhotonicMeaning } from '../verify/verify.js';

/** The options of `optimize`. */
export interface PhotonicOptimizeOptions extends PhotonicMeaning {
  /** Default: true. */
  readonly verify?: boolean;
}

/** What `optimize` gives. */
export interface PhotonicOptimized {
  readonly circuit: PhotonicCircuit;
  readonly before: PhotonicCosts;
  readonly after: PhotonicCosts;
  /** Absent with `verify: false`. */
  readonly verdict: Equivalent | undefined;
  /** Optimization and verification together. */
  readonly seconds: number;
}

type Outcome = Pick<PhotonicOptimized, 'circuit' | 'verdict'>;

function rewritten(strategy: PhotonicStrategy, input: PhotonicCircuit, { inputs }: PhotonicMeaning): PhotonicCircuit {
  if (inputs !== 'vacuum') return rewrite(strategy)(input);
  // No rule moves a preparation or removes one, so those added here are still the first operations.
  return withOperations(input, rewrite(strategy)(fromVacuum(input)).operations.slice(input.modes));
}

/** Great squeezing can magnify the rounding in a decomposition past what can be proved. Then less is tried. */
function proved(input: PhotonicCircuit, options: PhotonicOptimizeOptions): E.Either<Failure, Outcome> {
  for (const strategy of [simplify, tidy]) {
    const circuit = rewritten(strategy, input, options);
    if (options.verify === false) return E.right({ circuit, verdict: undefined });
    const result = verify(input, circuit, options);
    if (E.isLeft(result)) continue;
    const verdict = result.right;
    if (verdict.verdict === 'equivalent') return E.right({ circuit, verdict });
    // `verify` allows for rounding, so a difference comes from a rule.
    if (verdict.verdict === 'different') return E.left(withheld('circuit', verdict.method));
  }
  return E.right({ circuit: input, verdict: { verdict: 'equivalent', method: 'structure' } });
}

/** An equivalent circuit with no more splitters and no more squeezers, and with as few as the rules can reach. */
export const optimize =
  (options: PhotonicOptimizeOptions = {}) =>
  (input: PhotonicCircuit): E.Either<Failure, PhotonicOptimized> =>
    E.flatMap(checkedMeaning(options), () => {
      const start = performance.now();
      return E.map(({ circuit, verdict }: Outcome) => ({
        circuit,
        before: costs(input),
        after: costs(circuit),
        verdict,
        seconds: (performance.now() - start) / 1000,
      }))(proved(input, options));
    });
