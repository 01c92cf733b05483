import type { Allowance } from '../../math/allowance.js';
import { withoutPairs } from './masks.js';
import { type Gait, type Table, type Walker, walkerOn } from './walker.js';

/** Two tables with one signature tensor differ in at least 15 parities, so a shorter table is the shortest. */
const FEWEST_PARITIES = 8;

/** Restarts take these in turn. The first is the quickest to a good table. */
const GAITS: readonly Gait[] = [
  { breadth: 4, drift: 0, patience: 1 },
  { breadth: 1, drift: 1, patience: 2 },
  { breadth: 16, drift: 0.3, patience: 1 },
];
const AFTER_KICK: Gait = { breadth: 1, drift: 1, patience: 1 };
const KICK_TRIES = 64;

/** The shortest of several descents from the start. They stop once `until` is spent, or they no longer differ. */
function restarted(walker: Walker, until: number, patience: number): Table {
  let best = walker.start;
  for (let turn = 0, idle = 0; idle < patience && (turn === 0 || walker.spent() < until) && walker.canGoOn(); turn++) {
    walker.load(walker.start);
    walker.descend(GAITS[turn % GAITS.length]);
    // A start that no descent shortens is left to the kicks.
    idle += best === walker.start ? patience / GAITS.length : 1;
    if (walker.length() < best.length) [best, idle] = [walker.save(), 0];
  }
  return best;
}

/** Kicks and descends, and goes back whenever that ends on a longer table. */
function kicked(walker: Walker, start: Table, patience: number): Table {
  let [best, level] = [start, start];
  if (walker.canGoOn()) walker.load(start);
  for (let idle = 0; idle < patience && walker.canGoOn(); idle++) {
    walker.kick(KICK_TRIES);
    walker.descend(AFTER_KICK);
    if (walker.length() > level.length) walker.load(level);
    else level = walker.save();
    if (level.length < best.length) [best, idle] = [level, 0];
  }
  return best;
}

/** As few parities as can be found whose T gates equal those of `parities` up to a diagonal Clifford. */
export function reduceParities(parities: readonly bigint[], allowance: Allowance): bigint[] {
  const table = withoutPairs(parities);
  if (table.length < FEWEST_PARITIES || allowance.work <= 0) return table;
  const walker = walkerOn(table, allowance);
  const patience = table.length ** 2 / 16;
  const best = kicked(walker, restarted(walker, allowance.work / 2, patience), patience);
  return best === walker.start ? table : walker.paritiesOf(best);
}
