import * as E from 'fp-ts/lib/Either.js';
import type { Certificate } from '../certificate/certificate.js';
import type { Circuit } from '../circuit/circuit.js';
import type { Costs } from '../circuit/costs.js';
import { counted } from '../failure.js';
import type { Failure } from '../failure.js';
import { run } from '../rewrite/run.js';
import { flattenInPlace, tryFlatten } from '../synthesize/flatten.js';
import type { Verdict } from '../verify/verdict.js';
import { verify } from '../verify/verify.js';
import { certify } from './certify.js';
import { costsOnce } from './goal.js';
import { optimizeInBasis, withoutFineTurns } from './in-basis.js';
import type { Found } from './in-basis.js';
import { settingsOf } from './options.js';
import type { OptimizeOptions, Settings } from './options.js';
import { pipelineFor } from './pipeline.js';
import { optimizeOnDevice } from './routing/on-device.js';
import type { Layouts } from './routing/route.js';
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
  /** Optimization, verification and the certificate together. */
  readonly seconds: number;
}

export const withheld = (form: string, method: string): Failure<'internal'> => ({
  kind: 'internal',
  message: `the optimized ${form} differs from the input (found by ${method}), so it is withheld. This is a fault in zxfold: please report it with the input`,
});

function lowered(input: Circuit, settings: Settings): Found {
  const { value, trace } = run(pipelineFor(input, settings), { steps: Infinity, trace: settings.certificate })(input);
  return { value, trace, before: costsOnce(input), after: costsOnce(value), approximated: 0, error: 0 };
}

function verified(
  input: Circuit,
  found: Found & { layouts?: Layouts },
  { basis }: Settings,
): E.Either<Failure, Verdict> {
  const { value, unrounded, approximated, error, layouts } = found;
  const placement = layouts && { ancillas: true, ...layouts };
  const piecewise = basis && unrounded && verifyApproximation([input, unrounded, value], basis, found, placement);
  if (piecewise) return E.right(piecewise);
  return verify(input, value, { ...(approximated > 0 && { tolerance: error }), ...placement });
}

/**
 * An equivalent circuit in the basis, or else of one-qubit gates, `cx` and `cz`, on the same registers, that is no worse
 * on the goal than the input lowered to those gates. The same circuit, options and seed give the same result, unless a
 * time limit cuts the search short.
 */
export const optimize =
  (options: OptimizeOptions = {}) =>
  (given: Circuit): E.Either<Failure, Optimized> =>
    E.flatMap(settingsOf(options), (settings) => {
      const start = performance.now();
      const flat = tryFlatten(given, flattenInPlace);
      if (E.isLeft(flat)) return flat;
      const input = flat.right;
      // A certificate has to start from the flat circuit.
      const origin = settings.basis && !settings.certificate ? withoutFineTurns(given, input, settings.basis) : input;
      const found: E.Either<Failure, Found & { layouts?: Layouts }> = settings.coupling
        ? optimizeOnDevice(origin, settings.coupling, settings)
        : settings.basis
          ? optimizeInBasis(origin, settings.basis, settings)
          : E.right(lowered(input, settings));
      if (E.isLeft(found)) return found;
      const { value: circuit, trace, before, after, approximated, error, layouts } = found.right;
      if (settings.certificate && approximated > 0) {
        const message = `no certificate can be written: ${counted(approximated, 'rotation')} had to be approximated`;
        return E.left({ kind: 'cannot-certify', message });
      }
      const checked = settings.verify ? verified(input, found.right, settings) : E.right(undefined);
      return E.flatMap(checked, (verdict): E.Either<Failure, Optimized> => {
        if (verdict?.verdict === 'different') return E.left(withheld('circuit', verdict.method));
        const finished = (certificate?: Certificate): Optimized => {
          const seconds = (performance.now() - start) / 1000;
          const extras = { ...(certificate && { certificate }), ...(settings.basis && { approximated, error }) };
          return { circuit, before, after, verdict, ...extras, ...layouts, seconds };
        };
        return settings.certificate ? E.map(finished)(certify(input, circuit, trace)) : E.right(finished());
      });
    });
