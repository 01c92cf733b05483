/** How much a search may do, in the units of an `Allowance`. Nothing here depends on the clock or on the cores. */

/** What all the tactics share when each runs once. Small circuits have few rewritings, and large ones need a sweep. */
export function openingWork(gates: number): number {
  const small = Math.min(12 * gates ** 2, Math.max(7000, gates ** 3 / 25));
  return Math.min(small, 100_000 + 40 * gates + gates ** 2 / 100, 3_000_000);
}

/** So much work without a gain on the goal ends a search, unless it took more than half of that to get there. */
export const patienceFor = (gates: number): number => Math.min(600 * gates ** 2, 200_000_000);

/** Where a search with no time limit ends at the latest. */
export const MOST_WORK = 60_000_000;

/** The work of each task. It grows, so that whenever the search is stopped, its tasks were of a fitting length. */
export const workInRound = (round: number, gates: number): number =>
  Math.min(200_000 * 1.6 ** round, 6_000_000 * Math.max(1, round / 12), patienceFor(gates) / 8);

/** Few cores get no further than the narrow rounds, which build on each other soonest. Many go on to fill wide ones. */
export const tasksInRound = (round: number): number => 4 * 2 ** Math.min(4, Math.max(0, Math.floor(round / 2) - 3));
