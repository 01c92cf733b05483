/** What an optimization buys on a noisy machine. The estimate is the caller's, so the core knows nothing of noise. */
import * as E from 'fp-ts/lib/Either.js';
import { decompose } from '../../rules/decompose/bases/decompose.js';
import type { Circuit } from '../circuit/circuit.js';
import { lower } from '../circuit/decompose.js';
import type { Failure } from '../failure.js';
import type { Settings } from './options.js';
import { alongEdgesIn } from './routing/directions.js';
import { route } from './routing/route.js';

export interface Fidelities {
  readonly before: number;
  readonly after: number;
}

/** The input as the same machine would run it with no optimization: routed, and in the same gates as the result. */
function unoptimized(input: Circuit, settings: Settings): E.Either<Failure, Circuit> {
  const { basis, error, coupling, effort, seed, initialLayout } = settings;
  const placed = coupling
    ? E.map(({ circuit }: { circuit: Circuit }) => circuit)(route(coupling, { effort, seed, initialLayout })(input))
    : E.right(input);
  if (!basis) return E.map(lower)(placed);
  return E.flatMap(E.flatMap(placed, decompose({ basis, error })), ({ circuit }) =>
    coupling?.directed ? alongEdgesIn(basis, circuit, coupling) : E.right(circuit),
  );
}

/** Of the flat input, if the settings ask. A model that does not fit fails here, before any time goes into a search. */
export function fidelityBefore(input: Circuit, settings: Settings): E.Either<Failure, number | undefined> {
  if (!settings.fidelity) return E.right(undefined);
  // Some inputs have a form in the basis only once they are optimized.
  const plain = E.getOrElse(() => lower(input))(unoptimized(input, settings));
  return settings.fidelity(plain);
}

export const fidelities = (
  before: number | undefined,
  result: Circuit,
  { fidelity }: Settings,
): E.Either<Failure, { readonly fidelity?: Fidelities }> =>
  fidelity && before !== undefined
    ? E.map((after: number) => ({ fidelity: { before, after } }))(fidelity(result))
    : E.right({});
