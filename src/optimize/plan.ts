import type * as E from 'fp-ts/lib/Either.js';
import type { Approximations } from '../../rules/decompose/bases/decompose.js';
import type { Circuit } from '../circuit/circuit.js';
import type { Costs } from '../circuit/costs.js';
import type { Failure } from '../failure.js';
import type { Settings } from './options.js';
import type { Target } from './pipeline.js';
import type { Layouts } from './routing/route.js';
import type { Traced } from './search/task.js';

/** A circuit, and how it came from the input. */
export interface Stage extends Traced, Approximations {
  /** What it was before any rotation was approximated. */
  readonly unrounded?: Circuit;
}

export interface Found extends Stage {
  readonly before: Costs;
  readonly after: Costs;
  readonly layouts?: Layouts;
}

/** What the search works on, and how its best circuit then gets into the basis or onto the device. */
export interface Plan {
  readonly input: Circuit;
  readonly settings: Settings;
  readonly target?: Target;
  readonly complete: (best: Traced) => E.Either<Failure, Found>;
}
