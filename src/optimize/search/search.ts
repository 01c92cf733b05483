/** The search as a pure state: `tasksOf` says what to try next, and `absorb` takes in the outcomes. */
import type { Circuit } from '../../circuit/circuit.js';
import { never, portion } from '../../math/allowance.js';
import { isCheaper } from '../../rewrite/strategy.js';
import { costsOnce } from '../goal.js';
import type { Goal } from '../options.js';
import { openingWork, patienceFor, tasksInRound, workInRound } from './budget.js';
import type { Aim, Tactic } from './tactic.js';
import { keepsGadgets, tactics } from './tactics.js';
import { joined } from './task.js';
import type { Outcome, Task, Traced } from './task.js';

export interface Terms {
  readonly input: Circuit;
  /** Tactics are tried under each. There are several when the cost is the user's, which they cannot see into. */
  readonly aims: readonly Aim[];
  /** Its first entry is a limit that is kept or not, and its second is the goal. */
  readonly cost: (circuit: Circuit) => number[];
  readonly seed: number;
  readonly mostWork: number;
}

/** A tactic under an aim, and how it has fared. */
interface Arm {
  readonly tactic: string;
  readonly aim: Aim;
  /** Work spent, counted less for a tactic with a large share or recent gains. The lowest goes next. */
  readonly debt: number;
  /** Near 1 after gains on the goal, and near 0 after tries without any. */
  readonly form: number;
}

export interface Search extends Terms {
  readonly best: Traced;
  readonly lowest: readonly number[];
  /** Tasks to run one after another, each on the best so far, before anything else. */
  readonly queue: readonly Omit<Task, 'circuit'>[];
  /** Whether rounds of tasks side by side follow the queue. */
  readonly open: boolean;
  readonly arms: readonly Arm[];
  readonly round: number;
  readonly spent: number;
  readonly spentAtLastGain: number;
}

type Position = Pick<Search, 'input' | 'best' | 'seed'>;

const named = new Map(tactics.map((tactic) => [tactic.name, tactic]));

const startOf = ({ input, best }: Position, name: string): Circuit =>
  named.get(name)?.from === 'input' ? input : best.value;

function shareOf(position: Position, tactic: Tactic | undefined, aim: Aim): number {
  const hasGadgets = position.best.value.qubits > position.input.qubits;
  if (!tactic || (hasGadgets && !keepsGadgets(tactic))) return 0;
  return tactic.share(startOf(position, tactic.name), aim);
}

const seedFor = ({ seed }: Position, index: number): number =>
  portion({ seed: seed ^ Math.floor(seed / 2 ** 32), work: 0, expired: never }, 1, index).seed;

/** Each tactic once under each aim, on its share of the work. */
function queueOf(position: Position, choices: readonly Tactic[], aims: readonly Aim[], work: number): Search['queue'] {
  const claims = aims
    .flatMap((aim) => choices.map((tactic) => ({ tactic: tactic.name, aim, share: shareOf(position, tactic, aim) })))
    .filter(({ share }) => share > 0);
  const total = claims.reduce((sum, { share }) => sum + share, 0);
  return claims
    .map(({ tactic, aim, share }, k) => ({
      tactic,
      aim,
      seed: seedFor(position, -1 - k),
      work: (work * share) / Math.max(1, total),
    }))
    .filter((task) => task.work >= (named.get(task.tactic)?.leastWork ?? 0));
}

const sizeOf = ({ input }: Position): number => costsOnce(input).gates;

/** Max effort opens as default effort does, so that it has a good result early. */
export function startSearch(terms: Terms, best: Traced): Search {
  const position = { ...terms, best };
  const opening = terms.aims.map((aim): Aim => ({ ...aim, effort: 'default' }));
  return {
    ...position,
    lowest: terms.cost(best.value),
    queue: queueOf(position, tactics, opening, openingWork(sizeOf(position))),
    open: terms.aims.some(({ effort }) => effort === 'max'),
    arms: terms.aims.flatMap((aim) => tactics.map(({ name }) => ({ tactic: name, aim, debt: 0, form: 0.5 }))),
    round: 0,
    spent: 0,
    spentAtLastGain: 0,
  };
}

const TIE_BREAKING: readonly Goal[] = ['t', 't-depth'];

/** No more rounds. A late gain in T gates leaves two-qubit gates to spare, so `work` goes to those. */
export function closed(search: Search, work: number): Search {
  if (!search.open) return search;
  const aims = search.aims.filter(({ goal }) => TIE_BREAKING.includes(goal));
  const refining = tactics.filter(
    (tactic) =>
      tactic.from === 'best' && aims.some((aim) => shareOf(search, tactic, { ...aim, goal: 'two-qubit' }) > 0),
  );
  return { ...search, open: false, queue: [...search.queue, ...queueOf(search, refining, aims, work)] };
}

/** The arms of the next round, by index, and all the arms once they are charged for it. */
function nextRound(search: Search): { chosen: number[]; arms: Arm[] } {
  const arms = [...search.arms];
  const weights = arms.map(({ tactic, aim, form }) => shareOf(search, named.get(tactic), aim) * (0.3 + form));
  const due = (k: number): number => arms[k].debt + 1 / weights[k];
  const able = [...arms.keys()].filter((k) => weights[k] > 0);
  const chosen: number[] = [];
  while (able.length > 0 && chosen.length < tasksInRound(search.round)) {
    const next = able.reduce((a, b) => (due(b) < due(a) ? b : a));
    arms[next] = { ...arms[next], debt: due(next) };
    chosen.push(next);
  }
  return { chosen, arms };
}

/** Tasks that may run side by side. There are none once the search has ended. */
export function tasksOf(search: Search): Task[] {
  const { queue, open, round, arms } = search;
  if (queue.length > 0) return [{ ...queue[0], circuit: startOf(search, queue[0].tactic) }];
  if (!open) return [];
  const work = workInRound(round, sizeOf(search));
  return nextRound(search).chosen.map((k, lane) => {
    const { tactic, aim } = arms[k];
    return { tactic, aim, circuit: startOf(search, tactic), seed: seedFor(search, 64 * round + lane), work };
  });
}

const isGain = (cost: readonly number[], over: readonly number[]): boolean =>
  isCheaper(cost.slice(0, 2), over.slice(0, 2));

/** The state after the outcomes of `tasksOf(search)`, in their order. A level result is taken, so that walks go on. */
export function absorb(search: Search, outcomes: readonly Outcome[]): Search {
  const tasks = tasksOf(search);
  const costs = outcomes.map((outcome) => (outcome ? search.cost(outcome.value) : [Infinity]));
  let { best, lowest } = search;
  outcomes.forEach((outcome, k) => {
    if (!outcome || isCheaper(lowest, costs[k])) return;
    best = named.get(tasks[k].tactic)?.from === 'input' ? outcome : joined(search.best, outcome);
    lowest = costs[k];
  });
  const spent = tasks.reduce((sum, { work }) => sum + work, search.spent);
  const spentAtLastGain = isGain(lowest, search.lowest) ? spent : search.spentAtLastGain;
  const moved = { ...search, best, lowest, spent, spentAtLastGain };
  if (search.queue.length > 0) {
    const queue = search.queue.slice(1).filter(({ tactic, aim }) => shareOf(moved, named.get(tactic), aim) > 0);
    return { ...moved, queue };
  }

  const { chosen, arms } = nextRound(search);
  chosen.forEach((k, lane) => {
    arms[k] = { ...arms[k], form: (arms[k].form + Number(isGain(costs[lane], search.lowest))) / 2 };
  });
  const next = { ...moved, arms, round: search.round + 1 };
  const patience = Math.max(patienceFor(sizeOf(search)), 2 * spentAtLastGain);
  const isOver = spent >= search.mostWork || spent - spentAtLastGain >= patience;
  return isOver ? closed(next, spent / 20) : next;
}
