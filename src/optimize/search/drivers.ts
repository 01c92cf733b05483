/** Runs a search to its end: on this thread, or on a pool with progress and cancelling. */
import { absorb, closed, tasksOf } from './search.js';
import type { Search } from './search.js';
import { after, now, perform } from './task.js';
import type { Outcome, Task } from './task.js';

/** When a search began, on the clock `now`, and for how many seconds it may go on. */
export interface Clock {
  readonly start: number;
  readonly seconds: number;
}

/** Runs tasks somewhere else. At the deadline or on the signal, a task ends soon with the best that it has. */
export interface Pool {
  readonly perform: (task: Task, deadline: number, signal?: AbortSignal) => Promise<Outcome>;
}

/** The share of a time limit that is kept for breaking ties. */
const CLOSING = 0.06;

interface Round {
  readonly search: Search;
  readonly tasks: readonly Task[];
  readonly deadline: number;
}

/** What is to be done at this moment. It has no tasks once the search has ended or the time is up. */
function roundOf(given: Search, { start, seconds }: Clock): Round {
  const end = start + 1000 * seconds;
  const closing = closed(given, 1_000_000 * CLOSING * Math.min(seconds, 1000));
  const reserves = closing.queue.length > given.queue.length && given.queue.length === 0;
  const lastRound = reserves ? start + 1000 * seconds * (1 - CLOSING) : end;
  const search = after(lastRound)() ? closing : given;
  return { search, tasks: after(end)() ? [] : tasksOf(search), deadline: search.open ? lastRound : end };
}

export function searchHere(start: Search, clock: Clock): Search {
  let round = roundOf(start, clock);
  while (round.tasks.length > 0) {
    const expired = after(round.deadline);
    const outcomes = round.tasks.map((task) => perform(task, expired));
    round = roundOf(absorb(round.search, outcomes), clock);
  }
  return round.search;
}

/** This thread as a pool. It lets other events in between tasks, so that is when a signal is heard. */
export const thisThread: Pool = {
  perform: async (task, deadline, signal) => {
    await new Promise((resume) => setTimeout(resume));
    return perform(task, () => signal?.aborted === true || after(deadline)());
  },
};

export interface Supervision {
  readonly pool: Pool;
  readonly signal?: AbortSignal;
  readonly onRound: (search: Search, seconds: number) => void;
}

export async function searchOn(start: Search, clock: Clock, { pool, signal, onRound }: Supervision): Promise<Search> {
  let round = roundOf(start, clock);
  while (round.tasks.length > 0 && !signal?.aborted) {
    const { search, tasks, deadline } = round;
    onRound(search, (now() - clock.start) / 1000);
    // A task that has no other beside it is not worth the wait for a worker.
    const runner = tasks.length === 1 ? thisThread : pool;
    const outcomes = await Promise.all(tasks.map((task) => runner.perform(task, deadline, signal)));
    round = roundOf(absorb(search, outcomes), clock);
  }
  return round.search;
}
