import type fc from 'fast-check';
import type { Random } from '../../math/random.js';
import { between } from './choices.js';
import { afterStep, drawStep, pairOf, simplerPlans } from './circuit-edits.js';
import type { CircuitPair, PairPlan, Step } from './circuit-edits.js';
import { familyOf, rangeOf } from './circuit-options.js';
import type { CircuitFamily, CircuitOptions, Range, Span } from './circuit-options.js';
import { shuffled } from './drawn.js';
import { drawCircuit } from './grow.js';
import { identitiesOf } from './identities.js';
import { planned } from './planned.js';

/** `size` is that of the first circuit. */
export interface PairOptions extends CircuitOptions {
  /** How many identities lead from the first circuit to the second, as far as any applies. Default: up to 8. */
  readonly rewrites?: Span;
}

export function drawEquivalent(random: Random, family: CircuitFamily, rewrites: Range): PairPlan {
  const [first, identities] = [drawCircuit(random, family), identitiesOf(family)];
  const steps: Step[] = [];
  let second = first;
  for (let left = between(random, rewrites); left > 0; left--) {
    for (const identity of shuffled(random, identities)) {
      const step = drawStep(random, identity, second);
      const next = afterStep(second, step);
      if (!next) continue;
      steps.push(step);
      second = next;
      break;
    }
  }
  return { first, steps };
}

/** Two circuits of one family with the same matrix, global phase included, or the same channel. No optimizer is used. */
export function equivalentPairs(options: PairOptions = {}): fc.Arbitrary<CircuitPair> {
  const [family, rewrites] = [familyOf(options), rangeOf('rewrites', options.rewrites, 1, 8)];
  function* simpler(plan: PairPlan): Generator<PairPlan> {
    for (const next of simplerPlans(plan, family)) if (next.steps.length >= rewrites.min) yield next;
  }
  return planned({ draw: (random) => drawEquivalent(random, family, rewrites), simpler }, pairOf);
}
