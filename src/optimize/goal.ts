import type { Circuit } from '../circuit/circuit.js';
import { costs } from '../circuit/costs.js';
import type { Costs } from '../circuit/costs.js';
import type { Goal } from './options.js';

/** Where neither is the goal, gates and depth count together: a few one-qubit gates are not worth many layers. */
const PRIORITIES: Readonly<Record<Goal, (costs: Costs) => number[]>> = {
  t: ({ t, twoQubit, gates, depth }) => [t, twoQubit, gates + depth],
  'two-qubit': ({ t, twoQubit, gates, depth }) => [twoQubit, gates + depth, t],
  gates: ({ t, twoQubit, gates, depth }) => [gates, twoQubit, t, depth],
  depth: ({ t, twoQubit, gates, depth }) => [depth, twoQubit, gates, t],
};

const counted = new WeakMap<Circuit, Costs>();

/** `costs`, counted once for each circuit that a pipeline compares. */
export function costsOnce(circuit: Circuit): Costs {
  let known = counted.get(circuit);
  if (!known) counted.set(circuit, (known = costs(circuit)));
  return known;
}

/** The costs in the order in which a goal compares them. */
export const ranked = (goal: Goal, counts: Costs): number[] => PRIORITIES[goal](counts);

/** What `bestOf` should minimize for a goal. */
export const costFor =
  (goal: Goal) =>
  (circuit: Circuit): number[] =>
    ranked(goal, costsOnce(circuit));
