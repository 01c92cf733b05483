import type { Match, Moment } from '../protocol.js';

/** Where a user is among the rewrites, and the choices that can be undone and redone. */
export interface Journey {
  readonly now: Moment;
  readonly past: readonly Moment[];
  readonly undone: readonly Moment[];
}

export const setOut = (strategy: string): Journey => ({
  now: { turns: [{ at: 0, strategy }], position: 0 },
  past: [],
  undone: [],
});

export const strategyOf = ({ now }: Journey): string => now.turns[now.turns.length - 1].strategy;

export const seek = (journey: Journey, position: number): Journey => ({
  ...journey,
  now: { ...journey.now, position },
});

/** Keeps the steps so far, applies the match if there is one, and goes on by the strategy. */
export function turn({ now, past }: Journey, strategy: string, match?: Match): Journey {
  const turns = [...now.turns, { at: now.position, strategy, match }];
  return { now: { turns, position: now.position + (match ? 1 : 0) }, past: [...past, now], undone: [] };
}

export function undo(journey: Journey): Journey {
  const { now, past, undone } = journey;
  const last = past.at(-1);
  return last ? { now: last, past: past.slice(0, -1), undone: [...undone, now] } : journey;
}

export function redo(journey: Journey): Journey {
  const { now, past, undone } = journey;
  const next = undone.at(-1);
  return next ? { now: next, past: [...past, now], undone: undone.slice(0, -1) } : journey;
}
