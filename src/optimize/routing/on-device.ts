/** Optimizing for a device: optimize, route, and clean up with rules that stay on coupled pairs. */
import * as E from 'fp-ts/lib/Either.js';
import { fuseEntanglers, shortenSwap } from '../../../rules/circuit/entanglers.js';
import { reduceHadamards, slideHadamard } from '../../../rules/circuit/hadamards.js';
import { nativeCosts } from '../../../rules/decompose/bases/costs.js';
import { decompose } from '../../../rules/decompose/bases/decompose.js';
import { targetsOf } from '../../../rules/decompose/bases/derived.js';
import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { check } from '../../device/check.js';
import { couplingMap } from '../../device/device.js';
import type { Device } from '../../device/device.js';
import type { Failure } from '../../failure.js';
import { rewrite, run } from '../../rewrite/run.js';
import { bestOf, exhaust, firstOf, isCheaper, sequence } from '../../rewrite/strategy.js';
import { costFor, costsOnce, ownCost, ranked } from '../goal.js';
import { planInBasis } from '../in-basis.js';
import type { Settings } from '../options.js';
import { cancelGates, cancelling } from '../peephole.js';
import { finishing, keepsNamesUnder } from '../pipeline.js';
import type { Found, Plan } from '../plan.js';
import { alongEdgesIn } from './directions.js';
import { withoutSwaps } from './replay.js';
import { faultOfFit, route } from './route.js';
import { alongEdges } from './swaps.js';

type Fitted = Omit<Found, 'before'>;

const UNLIMITED = { steps: Infinity };

/** None of these joins two qubits that were not joined, though some turn a gate round. */
const withinPairs = exhaust(firstOf(...cancelling, slideHadamard, reduceHadamards, fuseEntanglers, shortenSwap));

/** A circuit on coupled pairs, cleaned up, in the basis, and along the edges. */
function fitted(routed: Circuit, device: Device, settings: Settings): E.Either<Failure, Fitted> {
  const { basis, goal } = settings;
  const directed = (circuit: Circuit): Circuit =>
    withOperations(circuit, alongEdges(circuit.operations, device, false));
  if (basis) {
    const { input, complete } = planInBasis(directed(routed), basis, settings);
    return E.flatMap(complete(run(withinPairs, UNLIMITED)(input)), (found) =>
      E.map((value: Circuit) => ({ ...found, value, after: nativeCosts(value) }))(
        device.directed ? alongEdgesIn(basis, found.value, device) : E.right(found.value),
      ),
    );
  }
  const finish = finishing(goal, keepsNamesUnder(goal, routed));
  const cleaned = directed(rewrite(bestOf(costFor(goal), withinPairs), UNLIMITED)(routed));
  const value = rewrite(sequence(cancelGates, finish), UNLIMITED)(cleaned);
  return E.right({ value, trace: [], after: costsOnce(value), approximated: 0, error: 0 });
}

/** The cheapest of the drafts once routed. The search does not see the device, so the input is a draft as well. */
function routedBest(
  drafts: readonly Circuit[],
  outputs: readonly number[],
  device: Device,
  settings: Settings,
): E.Either<Failure, Fitted> {
  const { goal, effort, seed, initialLayout } = settings;
  const pairs = couplingMap(device.edges, { qubits: device.qubits, directed: false });
  const results = drafts.map((draft) =>
    E.flatMap(route(pairs, { effort, seed, initialLayout })(draft), (routed) => {
      const finalLayout = outputs.map((qubit) => routed.finalLayout[qubit]);
      const layouts = { initialLayout: routed.initialLayout, finalLayout };
      return E.map((found: Fitted) => ({ ...found, layouts }))(fitted(routed.circuit, device, settings));
    }),
  );
  const cost = (result: (typeof results)[number]): number[] =>
    E.isRight(result)
      ? [...ownCost(settings, result.right.value), ...ranked(goal, result.right.after, result.right.value)]
      : [Infinity];
  const best = results.reduce((a, b) => (isCheaper(cost(b), cost(a)) ? b : a));
  const [violation] = E.isRight(best) ? check(best.right.value, device) : [];
  if (!violation) return best;
  const message = `the routed circuit does not fit the device (${violation.message}), so it is withheld. This is a fault in zxfold: please report it with the input`;
  return E.left({ kind: 'internal', message });
}

/** `before` is of the input, decomposed to the basis if it can be, and not routed. */
export function planOnDevice(given: Circuit, device: Device, settings: Settings): E.Either<Failure, Plan> {
  const { basis, error, effort } = settings;
  const fault = faultOfFit(given, device, settings);
  if (fault) return E.left(fault);
  const { circuit: input, outputs } = withoutSwaps(given);
  const baseline = basis && decompose({ basis, error })(given);
  const before = baseline && E.isRight(baseline) ? nativeCosts(baseline.right.circuit) : costsOnce(given);

  const target = basis && { continuous: targetsOf(basis)[0].speller.continuous };
  // An approximated rotation costs more than anything else, and a wide gate may have an exact form that lowering misses.
  const exact = target?.continuous === false && basis ? decompose({ basis })(input) : undefined;
  const plain = (): Circuit[] => {
    if (exact && E.isRight(exact)) return [exact.right.circuit];
    return effort === 'fast' ? [] : [rewrite(cancelGates, UNLIMITED)(input)];
  };
  return E.right({
    input,
    settings: exact && E.isLeft(exact) ? { ...settings, goal: 't' } : settings,
    target,
    complete: ({ value }) =>
      E.map((found: Fitted) => ({ ...found, before }))(routedBest([value, ...plain()], outputs, device, settings)),
  });
}
