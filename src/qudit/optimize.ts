import * as E from 'fp-ts/lib/Either.js';
import { shrink, simplify } from '../../rules/qudit/simplify.js';
import { withheld } from '../failure.js';
import type { Failure } from '../failure.js';
import { rewrite } from '../rewrite/run.js';
import { bestOf, sequence } from '../rewrite/strategy.js';
import { costs } from './circuit/costs.js';
import type { QuditCosts } from './circuit/costs.js';
import type { QuditCircuit } from './circuit/operation.js';
import type { QuditVerdict } from './verify/verdict.js';
import { verify } from './verify/verify.js';
import type { QuditVerifyOptions } from './verify/verify.js';

/** The options of `optimize`. */
export interface QuditOptimizeOptions extends QuditVerifyOptions {
  /** Default: true. */
  readonly verify?: boolean;
}

/** What `optimize` gives. */
export interface QuditOptimized {
  readonly circuit: QuditCircuit;
  readonly before: QuditCosts;
  readonly after: QuditCosts;
  /** Absent if verifying was turned off. */
  readonly verdict?: QuditVerdict;
}

function price(circuit: QuditCircuit): number[] {
  const { multiWire, gates, channels } = costs(circuit);
  return [multiWire, gates, channels];
}

/** Gates are moved only if that leaves fewer. */
const strategy = sequence(shrink, bestOf(price, simplify));

/** An equivalent circuit, global phase included, with blocks opened and no more gates of any width than before. */
export const optimize =
  (options: QuditOptimizeOptions = {}) =>
  (input: QuditCircuit): E.Either<Failure, QuditOptimized> => {
    const circuit = rewrite(strategy)(input);
    const result = { circuit, before: costs(input), after: costs(circuit) };
    if (options.verify === false) return E.right(result);
    return E.flatMap(verify(input, circuit, options), (verdict) =>
      verdict.verdict === 'different' ? E.left(withheld('circuit', verdict.method)) : E.right({ ...result, verdict }),
    );
  };
