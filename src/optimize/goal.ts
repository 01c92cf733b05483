import type { Circuit } from '../circuit/circuit.js';
import { costs } from '../circuit/costs.js';
import type { Costs } from '../circuit/costs.js';
import { lower } from '../circuit/decompose.js';
import { tDepth } from '../circuit/t-depth.js';
import { ZxfoldError } from '../failure.js';
import type { Goal, Settings } from './options.js';

/** Where neither is the goal, gates and depth count together: a few one-qubit gates are not worth many layers. */
const PRIORITIES: Readonly<Record<Exclude<Goal, 't-depth'>, (costs: Costs) => number[]>> = {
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

/** The costs in the order in which a goal compares them. The counts do not show the T-depth, so that needs the circuit. */
export const ranked = (goal: Goal, counts: Costs, circuit: Circuit): number[] =>
  goal === 't-depth' ? [tDepth(circuit), ...PRIORITIES.t(counts)] : PRIORITIES[goal](counts);

/** What `bestOf` should minimize for a goal. */
export const costFor =
  (goal: Goal) =>
  (circuit: Circuit): number[] =>
    ranked(goal, costsOnce(circuit), circuit);

/** The user's own cost, if there is one, as the entries that come before those of the goal. */
export function ownCost({ cost }: Pick<Settings, 'cost'>, circuit: Circuit): number[] {
  const entries: unknown[] = cost ? [cost(circuit)].flat() : [];
  return entries.map((entry) => {
    if (typeof entry === 'number' && !Number.isNaN(entry)) return entry;
    const message = `cost must return a number or a list of numbers, not ${String(entry)}`;
    throw new ZxfoldError({ kind: 'invalid-option', message });
  });
}

/** How the settings rank a candidate. */
export const rankFor =
  (settings: Pick<Settings, 'goal' | 'cost'>) =>
  (circuit: Circuit): number[] => [
    ...(settings.cost ? ownCost(settings, lower(circuit)) : []),
    ...costFor(settings.goal)(circuit),
  ];
