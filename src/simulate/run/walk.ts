/** Follows a plan through its branches. All shots that go the same way share one state. */
import { holds, readBits, writeBits } from './bits.js';
import type { Branch } from './branch.js';
import type { Alternative, State } from './engine.js';
import { refuse } from './options.js';
import type { Step } from './plan.js';
import { pick } from './shot-random.js';
import type { ShotRandom } from './shot-random.js';

/** One of the states that a run may begin in. */
export interface Start {
  readonly probability: number;
  readonly state: () => State;
}

export interface Walk {
  readonly steps: readonly Step[];
  readonly random: ShotRandom;
  /** How many states may exist at once. */
  readonly room: number;
  /** The most branches of an exact run. */
  readonly mostBranches: number;
  /** An alternative that is less likely than this is rounding noise. */
  readonly negligible: number;
  /** Called at each probe and moment, and with no step at the end of each branch. */
  readonly visit: (branch: Branch, step?: Step) => void;
}

type Share = Pick<Branch, 'weight' | 'shots'>;

/** The alternatives that are taken, each with its share, the largest last. */
function shareOut<A extends Alternative>(all: readonly A[], { weight, shots }: Share, at: number, walk: Walk) {
  const possible = all.filter(({ probability }) => probability > walk.negligible);
  const shares = (parts: (Share & { way: A })[]) => parts.sort((a, b) => a.weight - b.weight);
  if (possible.length === 1) return shares([{ way: possible[0], weight, shots }]);
  if (!shots) return shares(possible.map((way) => ({ way, weight: weight * way.probability })));
  const choices = new Uint32Array(shots.length);
  const sizes = new Uint32Array(possible.length);
  for (let k = 0; k < shots.length; k++) sizes[(choices[k] = pick(possible, walk.random.at(shots[k], at).float()))]++;
  if (sizes[choices[0]] === shots.length) return shares([{ way: possible[choices[0]], weight, shots }]);
  const groups = Array.from(sizes, (size) => new Uint32Array(size));
  for (let k = shots.length; k-- > 0;) groups[choices[k]][--sizes[choices[k]]] = shots[k];
  return shares(
    groups.flatMap((own, k) =>
      own.length === 0 ? [] : { way: possible[k], weight: (weight * own.length) / shots.length, shots: own },
    ),
  );
}

export function walkFrom(starts: readonly Start[], whole: Share, walk: Walk): void {
  const { steps, visit } = walk;
  /** Shots that found no room for a copy start again, and say nothing up to the step where they were left. */
  const pending = shareOut(starts, whole, steps.length + 2 ** 30, walk).map((share) => ({ ...share, seen: -1 }));
  let branches = 1;

  /** The largest share goes on in place, so at most log₂(shots) copies are alive. */
  function follow(branch: Branch, first: number, alive: number, origin: (typeof pending)[number]): void {
    for (let at = first; at < steps.length; at++) {
      const step = steps[at];
      if (step.kind === 'run') branch.state.run(step.stretch);
      else if (step.kind === 'phase') branch.radians += step.radians;
      else if (step.kind === 'test') at = holds(step.condition, branch.memory) ? at : step.otherwise - 1;
      else if (step.kind !== 'fork') {
        if (at > origin.seen) visit(branch, step);
      } else {
        const shares = shareOut(step.meaning(branch.state, readBits(branch.memory, step.bits)), branch, at, walk);
        if (!branch.shots) checkExact((branches += shares.length - 1), shares.length > 1 ? alive + 1 : alive, walk);
        for (const [k, { way, weight, shots }] of shares.entries()) {
          const isLast = k === shares.length - 1;
          if (!isLast && alive >= walk.room) {
            pending.push({ way: origin.way, weight, shots, seen: at });
            continue;
          }
          const own = isLast ? branch : { ...branch, state: branch.state.clone() };
          try {
            [own.weight, own.shots] = [weight, shots];
            way.apply?.(own.state);
            if (way.value !== undefined) own.memory = writeBits(own.memory, step.bits, way.value);
            if (!isLast) follow(own, at + 1, alive + 1, origin);
          } finally {
            if (!isLast) own.state.release?.();
          }
        }
      }
    }
    visit(branch);
  }

  for (let origin = pending.pop(); origin; origin = pending.pop()) {
    const state = origin.way.state();
    try {
      follow({ state, memory: 0n, radians: 0, weight: origin.weight, shots: origin.shots }, 0, 1, origin);
    } finally {
      state.release?.();
    }
  }
}

/** A branch this deep among the less likely ones has very many beside it. */
const DEEPEST = 200;

function checkExact(branches: number, alive: number, { mostBranches, room }: Walk): void {
  if (branches > mostBranches || alive > DEEPEST)
    refuse('too-many-outcomes', 'the circuit has too many branches to sum over exactly: sample it, with shots');
  if (alive > room)
    refuse('too-many-outcomes', `an exact result needs ${alive} states in memory at once: sample it, with shots`);
}
