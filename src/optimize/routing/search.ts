import { seeded } from '../../math/random.js';
import type { Random } from '../../math/random.js';
import type { Effort } from '../options.js';
import { pass, reversed } from './pass.js';
import type { Plan, Problem } from './pass.js';

export interface Budget {
  /** The most layouts to start from, and the work after which no more are. */
  readonly trials: number;
  readonly work: number;
  /** Steps of the search for a layout that needs no swap. */
  readonly embedding: number;
}

export const BUDGETS: Readonly<Record<Effort, Budget>> = {
  fast: { trials: 3, work: 100_000, embedding: 20_000 },
  default: { trials: 24, work: 3_000_000, embedding: 200_000 },
  max: { trials: 400, work: 60_000_000, embedding: 10_000_000 },
};

const ROUND_TRIPS = 3;

/**
 * The cheapest of many passes. A trial goes back and forth, each pass starting where the last one ended, so that the
 * layout comes to suit the circuit. The last third of the trials go on from the best plan so far.
 */
export function search(
  problem: Problem,
  startFor: (trial: number, random: Random) => readonly number[],
  budget: Budget,
  seed: number,
): Plan {
  const { forward, backward } = problem.skeleton;
  const random = seeded(seed);
  let outlook = { fading: 0.6, arrival: 0.25 };
  let best = pass(problem, forward, startFor(0, random), outlook, random);
  let { work } = best;
  const weigh = (plan: Plan): Plan => {
    work += plan.work;
    if (plan.cost < best.cost) best = plan;
    return plan;
  };
  const goesOn = (): boolean => best.cost > 0 && work < budget.work;

  for (let trial = 0; trial < budget.trials && goesOn(); trial++) {
    const refining = Math.max(trial / budget.trials, work / budget.work) > 2 / 3;
    let start = refining ? best.start : startFor(trial, random);
    for (let trip = 0; trip < ROUND_TRIPS && goesOn(); trip++) {
      outlook = { fading: 0.4 + 0.45 * random.float(), arrival: 0.6 * random.float() };
      const { end } = weigh(pass(problem, forward, start, outlook, random));
      if (!problem.pinned) ({ start } = weigh(reversed(pass(problem, backward, end, outlook, random))));
    }
  }
  return best;
}
