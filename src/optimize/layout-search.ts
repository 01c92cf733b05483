import { DEPARTURES, countCcz, toffoliLayouts } from '../../rules/decompose/toffoli.js';
import type { Circuit } from '../circuit/circuit.js';
import { seeded } from '../math/random.js';
import { isCheaper } from '../rewrite/strategy.js';
import type { Cost } from '../rewrite/strategy.js';

export interface LayoutSearch {
  /** The cost that a lowered circuit will have once it is simplified. */
  readonly score: (lowered: Circuit) => Cost;
  /** How many operations may be scored in all. */
  readonly budget: number;
  readonly seed: number;
  readonly seconds: number;
}

/** For each ccz, as a share of the budget. A few ccz have few layouts, so small circuits stop early. */
const TRIES_PER_CCZ = 1 / 1500;

/** Lowers the circuit with the best layout of its ccz gates that a random climb finds. It also takes level steps. */
export function searchLayouts(circuit: Circuit, { score, budget, seed, seconds }: LayoutSearch): Circuit {
  const deadline = performance.now() + 1000 * seconds;
  const outOfTime = (): boolean => performance.now() >= deadline;
  const [count, layOut, random] = [countCcz(circuit), toffoliLayouts(circuit), seeded(seed)];
  let departures = new Uint8Array(count);
  let best = layOut(departures);
  const tries = Math.floor(budget * Math.min(1 / best.operations.length, count * TRIES_PER_CCZ));
  if (count === 0 || tries < 8 || outOfTime()) return best;

  let lowest = score(best);
  const attempt = (changed: typeof departures): void => {
    const lowered = layOut(changed);
    const cost = score(lowered);
    if (!isCheaper(lowest, cost)) [departures, best, lowest] = [changed, lowered, cost];
  };
  // Circuits repeat themselves, so what suits one ccz often suits all.
  const uniform = [1, 4, 5, 8, 16];
  for (let k = 0; k < tries && !outOfTime(); k++) {
    if (k < uniform.length) attempt(departures.map(() => uniform[k]));
    else {
      const changed = departures.slice();
      const start = random.below(count);
      changed[start] = random.below(DEPARTURES);
      if (random.below(2) === 0) changed[(start + 1 + random.below(2)) % count] = random.below(DEPARTURES);
      attempt(changed);
    }
  }
  return best;
}
