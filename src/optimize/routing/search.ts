import { seeded } from '../../math/random.js';
import type { Random } from '../../math/random.js';
import type { Effort } from '../options.js';
import { Pass, reversed } from './pass.js';
import type { Plan, Problem } from './pass.js';
import type { Order } from './skeleton.js';

export interface Budget {
  /** The most layouts to start from, and the most ways to route each stretch of the best. */
  readonly trials: number;
  readonly rivals: number;
  /** After this much work, no more is begun. */
  readonly work: number;
  /** Steps of the search for a layout that needs no swap. */
  readonly embedding: number;
}

export const BUDGETS: Readonly<Record<Effort, Budget>> = {
  fast: { trials: 3, rivals: 2, work: 100_000, embedding: 20_000 },
  default: { trials: 15, rivals: 8, work: 2_500_000, embedding: 200_000 },
  max: { trials: 200, rivals: 200, work: 60_000_000, embedding: 10_000_000 },
};

const ROUND_TRIPS = 2;
const SHORTEST_STRETCH = 16;

/** With rivals, each stretch of the circuit is routed in that many ways, and the cheapest is followed half way. */
function planFrom(problem: Problem, order: Order, start: readonly number[], rivals: number, random: Random): Plan {
  const pass = new Pass(problem, order, start);
  const stretch = Math.max(SHORTEST_STRETCH, problem.qubits);
  if (rivals < 2) pass.run(Infinity, random.word());
  let seed = random.word();
  while (!pass.finished) {
    const seeds = Array.from({ length: rivals }, (_, k) => (k === 0 ? seed : random.word()));
    const rates = seeds.map((each) => pass.rehearse(2 * stretch, each));
    seed = seeds[rates.indexOf(Math.min(...rates))];
    pass.run(stretch, seed);
  }
  return pass.plan;
}

/**
 * The cheapest of many passes. A trial goes back and forth, each pass starting where the last one ended, so that the
 * layout comes to suit the circuit. Then the best plan is made again from either end, with rivals, as work allows.
 */
export function search(
  problem: Problem,
  startFor: (trial: number, random: Random) => readonly number[],
  budget: Budget,
  seed: number,
): Plan {
  const { forward, backward } = problem.skeleton;
  const random = seeded(seed);
  let best = planFrom(problem, forward, startFor(0, random), 1, random);
  const onePass = best.work;
  let work = onePass;
  const attempt = (order: Order, from: readonly number[], rivals = 1): readonly number[] => {
    const plan = planFrom(problem, order, from, rivals, random);
    work += plan.work;
    if (plan.cost < best.cost) best = order === forward ? plan : reversed(plan);
    return plan.end;
  };
  const exploring = (): boolean => best.cost > 0 && work < budget.work / 2;

  for (let trial = 0; trial < budget.trials && exploring(); trial++) {
    let start = startFor(trial, random);
    for (let trip = 0; trip < ROUND_TRIPS && exploring(); trip++) {
      const end = attempt(forward, start);
      if (!problem.pinned) start = attempt(backward, end);
    }
  }
  // Each rival costs two passes.
  for (const order of problem.pinned ? [forward] : [forward, backward]) {
    const rivals = Math.min(budget.rivals, Math.floor((budget.work - work) / onePass / 2));
    if (best.cost > 0 && rivals > 1) attempt(order, order === forward ? best.start : best.end, rivals);
  }
  return best;
}
