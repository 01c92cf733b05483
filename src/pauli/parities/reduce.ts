import type { Allowance } from '../../math/allowance.js';
import { withoutPairs } from './masks.js';
import { type Gait, walkerOn } from './walker.js';

/** Two tables with one signature tensor differ in at least 15 parities, so a shorter table is the shortest. */
const FEWEST_PARITIES = 8;

const GAIT: Gait = { breadth: 4, drift: 0.5, patience: 2 };

/** As few parities as can be found whose T gates equal those of `parities` up to a diagonal Clifford. */
export function reduceParities(parities: readonly bigint[], allowance: Allowance): bigint[] {
  const table = withoutPairs(parities);
  if (table.length < FEWEST_PARITIES || allowance.work <= 0) return table;
  const walker = walkerOn(table, allowance);
  let best = walker.start;
  for (let idle = 0; idle < table.length && walker.canGoOn(); idle++) {
    walker.load(walker.start);
    walker.descend(GAIT);
    if (walker.length() < best.length) [best, idle] = [walker.save(), 0];
  }
  return walker.paritiesOf(best);
}
