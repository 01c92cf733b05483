import * as E from 'fp-ts/lib/Either.js';
import type { Certificate } from '../certificate/certificate.js';
import type { Circuit } from '../circuit/circuit.js';
import type { Costs } from '../circuit/costs.js';
import { counted, withheld } from '../failure.js';
import type { Failure } from '../failure.js';
import { never } from '../math/allowance.js';
import { flattenInPlace, tryFlatten } from '../synthesize/flatten.js';
import { withDrift } from '../verify/drift.js';
import { unflattened } from '../verify/unflattened.js';
import type { Verdict } from '../verify/verdict.js';
import { verify } from '../verify/verify.js';
import { certify } from './certify.js';
import { fidelities, fidelityBefore } from './fidelity.js';
import type { Fidelities } from './fidelity.js';
import { costsOnce } from './goal.js';
import { planInBasis, withoutFineTurns } from './in-basis.js';
import { settingsOf } from './options.js';
import type { OptimizeOptions, Settings } from './options.js';
import type { Found, Plan } from './plan.js';
import { planOnDevice } from './routing/on-device.js';
import type { Layouts } from './routing/route.js';
import { searchHere } from './search/drivers.js';
import { absorb, tasksOf } from './search/search.js';
import type { Search } from './search/search.js';
import { searchFor } from './search/start.js';
import { now, perform } from './search/task.js';
import { verifyApproximation } from './verify-approximation.js';

export type { Effort, Goal, OptimizeOptions } from './options.js';

/** With a coupling it has the layouts too, and the circuit is on the device's qubits. */
export interface Optimized extends Partial<Layouts> {
  readonly circuit: Circuit;
  /** With a basis, of the input decomposed to it; then both count each of its gates as one. */
  readonly before: Costs;
  readonly after: Costs;
  /** `equivalent` or `unknown`, never `different`. Absent with `verify: false`. */
  readonly verdict: Verdict | undefined;
  /** Present with `certificate: true`. */
  readonly certificate?: Certificate;
  /** Present with a basis: how many rotations were approximated, and a bound on the distance that they cause. */
  readonly approximated?: number;
  readonly error?: number;
  /** Present with `fidelity`. `before` is of the input in the same gates and on the same device, but not optimized. */
  readonly fidelity?: Fidelities;
  /** Optimization, verification and the certificate together. */
  readonly seconds: number;
}

/** An optimization on its way. It is immutable, so it can be concluded now and stepped further later. */
export interface Optimization {
  /** The best circuit so far, before it goes into a basis or onto a device. */
  readonly best: Circuit;
  /** Whether a further step would do nothing. */
  readonly done: boolean;
  /** @internal */
  readonly inner: {
    readonly given: Circuit;
    /** The same, flattened. */
    readonly input: Circuit;
    readonly settings: Settings;
    readonly plan: Plan;
    readonly search: Search;
    readonly start: number;
    readonly fidelity?: number;
  };
}

function planFor(given: Circuit, input: Circuit, settings: Settings): E.Either<Failure, Plan> {
  const { basis, coupling, certificate } = settings;
  // A certificate has to start from the flat circuit.
  const origin = basis && !certificate ? withoutFineTurns(given, input, basis) : input;
  if (coupling) return planOnDevice(origin, coupling, settings);
  if (basis) return E.right(planInBasis(origin, basis, settings));
  const complete: Plan['complete'] = (best) =>
    E.right({ ...best, before: costsOnce(input), after: costsOnce(best.value), approximated: 0, error: 0 });
  return E.right({ input, settings, complete });
}

export const at = (inner: Omit<Optimization['inner'], 'search'>, search: Search): Optimization => ({
  best: search.best.value,
  done: tasksOf(search).length === 0,
  inner: { ...inner, search },
});

/** Takes the passes that every run takes, and stops before the search. */
export const begin =
  (options: OptimizeOptions = {}) =>
  (given: Circuit): E.Either<Failure, Optimization> =>
    E.flatMap(settingsOf(options), (settings) => {
      const start = now();
      return E.flatMap(tryFlatten(given, flattenInPlace), (input) =>
        E.flatMap(planFor(given, input, settings), (plan) =>
          E.map((fidelity?: number) => at({ given, input, settings, plan, start, fidelity }, searchFor(plan)))(
            fidelityBefore(input, settings),
          ),
        ),
      );
    });

/** One round of the search, whatever the time limit. */
export function step({ inner }: Optimization): Optimization {
  const outcomes = tasksOf(inner.search).map((task) => perform(task, never));
  return at(inner, outcomes.length === 0 ? inner.search : absorb(inner.search, outcomes));
}

function verified(given: Circuit, input: Circuit, found: Found, { basis }: Settings): E.Either<Failure, Verdict> {
  const { value, unrounded, approximated, error, layouts } = found;
  const placement = (layouts || value.qubits > input.qubits) && { ancillas: true, ...layouts };
  const piecewise =
    basis && unrounded && verifyApproximation([input, unrounded, value], basis, found, placement || undefined);
  const tolerance = approximated > 0 ? error : undefined;
  const checked = piecewise ? E.right(piecewise) : verify(input, value, { tolerance, ...placement });
  // The proof starts from the flat input, whose matrices are already rounded.
  return E.map((verdict: Verdict) =>
    verdict.verdict === 'equivalent' ? withDrift(verdict, unflattened([given, value]).drift, tolerance) : verdict,
  )(checked);
}

/** The best circuit so far in its final form, verified and certified as the options ask. */
export function conclude({
  inner: { given, input, settings, plan, search, start, fidelity },
}: Optimization): E.Either<Failure, Optimized> {
  const found = plan.complete(search.best);
  if (E.isLeft(found)) return found;
  const { value: circuit, trace, before, after, approximated, error, layouts } = found.right;
  if (settings.certificate && approximated > 0) {
    const message = `no certificate can be written: ${counted(approximated, 'rotation')} had to be approximated`;
    return E.left({ kind: 'cannot-certify', message });
  }
  const estimates = fidelities(fidelity, circuit, settings);
  if (E.isLeft(estimates)) return estimates;
  const checked = settings.verify ? verified(given, input, found.right, settings) : E.right(undefined);
  return E.flatMap(checked, (verdict): E.Either<Failure, Optimized> => {
    if (verdict?.verdict === 'different') return E.left(withheld('circuit', verdict.method));
    const finished = (certificate?: Certificate): Optimized => {
      const extras = { ...(certificate && { certificate }), ...(settings.basis && { approximated, error }) };
      return {
        circuit,
        before,
        after,
        verdict,
        ...extras,
        ...layouts,
        ...estimates.right,
        seconds: (now() - start) / 1000,
      };
    };
    return settings.certificate ? E.map(finished)(certify(input, circuit, trace)) : E.right(finished());
  });
}

/**
 * An equivalent circuit in the basis, or else of one-qubit gates, `cx` and `cz`, on the same registers, that is no worse
 * on the goal than the input lowered to those gates. The same circuit, options and seed give the same result, unless a
 * time limit cuts the search short.
 */
export const optimize =
  (options: OptimizeOptions = {}) =>
  (given: Circuit): E.Either<Failure, Optimized> =>
    E.flatMap(begin(options)(given), ({ inner }) =>
      conclude(at(inner, searchHere(inner.search, { start: inner.start, seconds: inner.settings.timeLimit }))),
    );
