import type fc from 'fast-check';
import { isUnitary } from '../../circuit/circuit.js';
import { bind, symbolsOf } from '../../circuit/symbols.js';
import * as M from '../../math/matrix.js';
import type { Random } from '../../math/random.js';
import { channelDistance, unitaryOf } from '../../simulate/reference.js';
import { genericValues } from '../judge-diagrams.js';
import { leavesOf } from '../leaves.js';
import { afterStep, drawStep, pairOf, simplerPlans } from './circuit-edits.js';
import type { CircuitPair, PairPlan } from './circuit-edits.js';
import { familyOf, rangeOf, refuse } from './circuit-options.js';
import type { CircuitOptions, Span } from './circuit-options.js';
import { pick } from './drawn.js';
import { drawEquivalent } from './equivalent-pairs.js';
import { faultsOf } from './mutations.js';
import type { MutationOptions } from './mutations.js';
import { planned } from './planned.js';

/** `size` is that of the first circuit, by default up to 16. There are at most 8 qubits, or 4 if dynamic. */
export interface NearMissOptions extends CircuitOptions, MutationOptions {
  /** How many identities are applied before the fault, to hide it. Default: 0. */
  readonly rewrites?: Span;
}

/** Twice the distance above which circuits must be called different. */
const APART = 2e-7;
const MOST_COLLAPSES = 10;
const ATTEMPTS = 2000;

/** Scaled so that each distance is at most the operator norm, or the diamond norm, of the difference. */
function areApart(pair: CircuitPair): boolean {
  const [a, b] = pair.map(bind(genericValues(pair.flatMap(symbolsOf))));
  const size = 2 ** a.qubits;
  if (isUnitary(a) && isUnitary(b)) return M.distanceUpToPhase(unitaryOf(a), unitaryOf(b)) > APART * Math.sqrt(size);
  const collapses = a.operations.flatMap(leavesOf).filter(({ kind }) => kind === 'measure' || kind === 'reset').length;
  return collapses <= MOST_COLLAPSES && channelDistance(a, b) > APART * size;
}

/** Two circuits that are one fault apart. The reference simulator confirms that they differ, also as they shrink. */
export function nearMisses(options: NearMissOptions = {}): fc.Arbitrary<CircuitPair> {
  const family = familyOf({ ...options, size: options.size ?? { max: 16 } });
  const [faults, rewrites] = [faultsOf(options), rangeOf('rewrites', options.rewrites, 0, 0)];
  if (family.extras.includes('effect')) refuse('near misses are simulated, so they have no effects');
  const most = family.dynamic ? 4 : 8;
  if (family.qubits.max > most)
    refuse(`near misses are simulated, so they have at most ${most} qubits, not ${family.qubits.max}`);

  function draw(random: Random): PairPlan {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const { first, steps } = drawEquivalent(random, family, rewrites);
      const [, hidden] = pairOf({ first, steps });
      const fault = drawStep(random, pick(random, faults), hidden);
      const mutant = afterStep(hidden, fault);
      if (mutant && areApart([first, mutant])) return { first, steps: [...steps, fault] };
    }
    return refuse(
      `no fault changed any of ${ATTEMPTS} circuits: an angle needs a gate that has one, a condition needs dynamic circuits, and these can have at most ${MOST_COLLAPSES} measurements and resets`,
    );
  }
  function* simpler(plan: PairPlan): Generator<PairPlan> {
    for (const next of simplerPlans(plan, family))
      if (next.steps.length > rewrites.min && areApart(pairOf(next))) yield next;
  }
  return planned({ draw, simpler }, pairOf);
}
