import type { Circuit } from '../../circuit/circuit.js';
import { seeded } from '../../math/random.js';
import type { Random } from '../../math/random.js';
import { sublists } from './choices.js';
import type { CircuitFamily } from './circuit-options.js';
import { simplerCircuits } from './shrink.js';

/** The circuit, changed at this index, which may be one past the last operation; or undefined if that is no place for it. */
export type Edit = (circuit: Circuit, at: number, random: Random) => Circuit | undefined;

/** An edit, to be made at the first place from `at` on, and then from the start, where it applies. */
export interface Step {
  readonly edit: Edit;
  readonly at: number;
  readonly seed: number;
}

/** A circuit, and the steps from it to another. */
export interface PairPlan {
  readonly first: Circuit;
  readonly steps: readonly Step[];
}

/** Two circuits to compare. */
export type CircuitPair = readonly [Circuit, Circuit];

export const drawStep = (random: Random, edit: Edit, { operations }: Circuit): Step => ({
  edit,
  at: random.below(operations.length + 1),
  seed: random.below(2 ** 30),
});

export function afterStep(circuit: Circuit, { edit, at, seed }: Step): Circuit | undefined {
  const places = circuit.operations.length + 1;
  for (let k = 0; k < places; k++) {
    const edited = edit(circuit, (at + k) % places, seeded(seed));
    if (edited) return edited;
  }
  return undefined;
}

export const pairOf = ({ first, steps }: PairPlan): CircuitPair => [
  first,
  steps.reduce((sofar, step) => afterStep(sofar, step) ?? sofar, first),
];

/** Fewer steps, or the same steps on a simpler circuit. */
export function* simplerPlans({ first, steps }: PairPlan, family: CircuitFamily): Generator<PairPlan> {
  for (const fewer of sublists(steps)) yield { first, steps: fewer };
  for (const simpler of simplerCircuits(first, family)) {
    yield { first: simpler, steps };
    // A step must follow its gate if what was dropped came before that.
    const dropped = first.operations.length - simpler.operations.length;
    if (dropped > 0 && steps.some(({ at }) => at >= dropped))
      yield {
        first: simpler,
        steps: steps.map((step) => (step.at < dropped ? step : { ...step, at: step.at - dropped })),
      };
  }
}
