/** One greedy pass through a circuit, after SABRE (Li, Ding and Xie, arXiv 1809.02573) and LightSABRE (arXiv 2409.08368). */
import { pairKey } from '../../device/device.js';
import type { Topology } from '../../device/topology.js';
import { seeded } from '../../math/random.js';
import type { Random } from '../../math/random.js';
import { Layout } from './layout.js';
import { Lookahead, outlookFrom } from './lookahead.js';
import { Progress } from './progress.js';
import { NONE } from './skeleton.js';
import type { Order, Skeleton } from './skeleton.js';

export interface Problem {
  readonly skeleton: Skeleton;
  readonly qubits: number;
  readonly topology: Topology;
  /** Whether a swap next to a gate on the same pair costs one `cx`, not three. */
  readonly merging: boolean;
  /** Whether the layout that a pass is given is the one that it must start from. */
  readonly pinned: boolean;
}

export interface Plan {
  /** The place of each qubit, idle ones included, before and after. */
  readonly start: readonly number[];
  readonly end: readonly number[];
  /** A task's index, or for a swap the negated `pairKey` of its places. */
  readonly steps: readonly number[];
  /** Two-qubit gates added. */
  readonly cost: number;
  /** Roughly, the swaps that were weighed. Budgets count this. */
  readonly work: number;
}

/** What tips the choice between swaps of nearly equal relief: a `cx` saved, and chance. */
const [WORTH_OF_CX, NOISE] = [0.25, 0.05];
const LEAST_RELIEF = 1e-6;

export class Pass {
  private readonly layout: Layout;
  private readonly start: number[];
  private readonly progress: Progress;
  private readonly lookahead: Lookahead;
  /** Whether each qubit has met another. Two that have not can trade places before the circuit starts, for nothing. */
  private readonly met: Uint8Array;
  /** For each place, the task that last ran there, if a swap could still merge with it. */
  private readonly lastTask: Int32Array;
  private readonly steps: number[] = [];
  /** The tasks that wait only for their qubits to be neighbours. */
  private front: number[] = [];
  private done = 0;
  private cost = 0;
  private work = 0;

  constructor(
    private readonly problem: Problem,
    order: Order,
    start: readonly number[],
  ) {
    const { skeleton, topology, pinned } = problem;
    this.layout = new Layout(start, topology.size);
    this.start = [...this.layout.placeOf];
    this.progress = new Progress(skeleton, order);
    this.lookahead = new Lookahead(skeleton.tasks, topology, this.layout);
    this.met = new Uint8Array(topology.size).fill(Number(pinned));
    this.lastTask = new Int32Array(topology.size).fill(NONE);
    this.advance(this.progress.initial());
  }

  get finished(): boolean {
    return this.front.length === 0;
  }

  get plan(): Plan {
    const { start, steps, cost, work } = this;
    return { start, end: this.layout.placeOf, steps, cost, work: work + steps.length + start.length };
  }

  /**
   * Goes on until so many more tasks have run, or all, and gives the cost for each. The same seed takes the same way.
   * It ends: every swap lowers the tension, until none can; then every swap shortens one task, until a task runs.
   */
  run(tasks: number, seed: number): number {
    const { done, cost } = this;
    const random = seeded(seed);
    const outlook = outlookFrom(random);
    while (!this.finished && this.done < done + tasks) {
      this.lookahead.refresh(this.front, this.progress, outlook);
      let nearest = this.nearest();
      while (this.span(nearest) > 1 && this.swapFor(this.front, LEAST_RELIEF, random)) nearest = this.nearest();
      while (this.span(this.nearest()) > 1) this.swapFor([nearest], -Infinity, random);
      this.advance(this.front);
    }
    return (this.cost - cost) / (this.done - done);
  }

  /** What `run` would give. Nothing changes but the count of work. */
  rehearse(tasks: number, seed: number): number {
    const { done, cost, steps, layout } = this;
    const [length, front] = [steps.length, this.front.slice()];
    const kept = { start: this.start.slice(), met: this.met.slice(), lastTask: this.lastTask.slice() };
    const places = layout.placeOf.slice();
    const rate = this.run(tasks, seed);
    for (const step of steps.splice(length)) if (step >= 0) this.progress.undo(step);
    places.forEach((place, qubit) => layout.swap(place, layout.placeOf[qubit]));
    Object.assign(this, kept, { done, cost, front });
    this.work += places.length / 8;
    return rate;
  }

  private span(task: number): number {
    const { first, second } = this.problem.skeleton.tasks[task];
    const { placeOf } = this.layout;
    return first === NONE ? 0 : this.problem.topology.distancesFrom(placeOf[first])[placeOf[second]];
  }

  private nearest(): number {
    let best = NONE;
    let least = Infinity;
    for (const task of this.front) {
      const span = this.span(task);
      if (span >= least) continue;
      best = task;
      least = span;
    }
    return best;
  }

  /** Runs all that can run, and leaves the rest as the front. */
  private advance(ready: number[]): void {
    const { placeOf } = this.layout;
    this.front = [];
    for (const task of ready) {
      if (this.span(task) > 1) {
        this.front.push(task);
        continue;
      }
      this.steps.push(task);
      this.done++;
      this.progress.finish(task, ready);
      const { first, second, merges } = this.problem.skeleton.tasks[task];
      if (first === NONE) continue;
      this.met[first] = this.met[second] = 1;
      this.lastTask[placeOf[first]] = this.lastTask[placeOf[second]] = merges && this.problem.merging ? task : NONE;
    }
  }

  private price(here: number, there: number): number {
    const { qubitAt } = this.layout;
    if (!this.met[qubitAt[here]] && !this.met[qubitAt[there]]) return 0;
    return this.lastTask[here] !== NONE && this.lastTask[here] === this.lastTask[there] ? 1 : 3;
  }

  /** Makes the best of the swaps that shorten one of these tasks and bring more than the least relief, if there is one. */
  private swapFor(tasks: readonly number[], least: number, random: Random): boolean {
    const { skeleton, topology } = this.problem;
    const { placeOf } = this.layout;
    let best = -Infinity;
    let from = NONE;
    let to = NONE;
    for (const task of tasks) {
      const { first, second } = skeleton.tasks[task];
      for (let side = 0; side < 2; side++) {
        const here = placeOf[side ? second : first];
        const toGoal = topology.distancesFrom(placeOf[side ? first : second]);
        for (const there of topology.neighbours[here]) {
          if (toGoal[there] >= toGoal[here]) continue;
          this.work++;
          const relief = this.lookahead.relief(here, there);
          if (relief <= least) continue;
          const score = relief - WORTH_OF_CX * this.price(here, there) + NOISE * (random.word() / 2 ** 32);
          if (score <= best) continue;
          best = score;
          from = here;
          to = there;
        }
      }
    }
    if (from !== NONE) this.swap(from, to);
    return from !== NONE;
  }

  private swap(here: number, there: number): void {
    const price = this.price(here, there);
    if (price === 0) {
      const [a, b] = [this.layout.qubitAt[here], this.layout.qubitAt[there]];
      [this.start[a], this.start[b]] = [this.start[b], this.start[a]];
    } else {
      this.steps.push(-pairKey(here, there));
      this.lastTask[here] = this.lastTask[there] = NONE;
    }
    this.cost += price;
    this.layout.swap(here, there);
  }
}

/** A plan for the circuit read backwards is one for the circuit, read backwards. */
export const reversed = (plan: Plan): Plan => ({
  ...plan,
  start: plan.end,
  end: plan.start,
  steps: plan.steps.toReversed(),
});
