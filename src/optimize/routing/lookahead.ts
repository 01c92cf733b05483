import type { Topology } from '../../device/topology.js';
import type { Random } from '../../math/random.js';
import type { Layout } from './layout.js';
import type { Progress } from './progress.js';
import { NONE } from './skeleton.js';
import type { Task } from './skeleton.js';

/** How a pass weighs what is to come. No one choice suits every circuit, so trials vary it. */
export interface Outlook {
  /** The weight of each layer of tasks, relative to the layer before. */
  readonly fading: number;
  /** Extra weight on the last step that makes two qubits neighbours. */
  readonly arrival: number;
  /** The weight of a task, by how many steps it has commuted ahead of the order as written. */
  readonly discounts: readonly number[];
}

export function outlookFrom(random: Random): Outlook {
  const eagerness = Math.min(1, 0.7 + 0.35 * random.float());
  const discounts = [1];
  while (discounts.length < 16) discounts.push(eagerness * discounts[discounts.length - 1]);
  return { fading: 0.35 + 0.4 * random.float(), arrival: 0.4 * random.float(), discounts };
}

/** Layers that weigh less than this are not looked at, nor more tasks than this many and three times the front. */
const FAINTEST = 0.02;
const MOST_TASKS = 24;

/** The tasks that come next, as a tension: the weighted sum of the distances between their qubits. */
export class Lookahead {
  /** A linked list for each qubit, of the partners that pull on it. */
  private readonly heads: Int32Array;
  private readonly links: number[] = [];
  private readonly partners: number[] = [];
  private readonly weights: number[] = [];
  private size = 0;
  private arrival = 0;

  constructor(
    private readonly tasks: readonly Task[],
    private readonly topology: Topology,
    private readonly layout: Layout,
  ) {
    this.heads = new Int32Array(topology.size).fill(NONE);
  }

  /** Looks at the front, and at the layers behind it. */
  refresh(front: readonly number[], progress: Progress, { fading, arrival, discounts }: Outlook): void {
    this.arrival = arrival;
    for (let k = 0; k < this.size; k++) this.heads[this.partners[k]] = NONE;
    this.size = 0;
    const queue = front.slice();
    const most = MOST_TASKS + 3 * front.length;
    const { depths } = progress.order;
    let now = front.reduce((least, task) => Math.min(least, depths[task]), Infinity);
    let seen = 0;
    let weight = 1;
    while (seen < queue.length && seen < most && weight > FAINTEST) {
      const before = this.size;
      for (const end = queue.length; seen < end; seen++) {
        const { first, second } = this.tasks[queue[seen]];
        progress.finish(queue[seen], queue);
        if (first === NONE) continue;
        const ahead = Math.max(0, Math.min(depths[queue[seen]] - now, discounts.length - 1));
        this.pull(first, second, weight * discounts[ahead]);
        this.pull(second, first, weight * discounts[ahead]);
      }
      now++;
      if (this.size > before) weight *= fading;
    }
    while (seen > 0) progress.undo(queue[--seen]);
  }

  /** By how much a swap of two places lowers the tension. */
  relief(here: number, there: number): number {
    return this.reliefOfMove(here, there) + this.reliefOfMove(there, here);
  }

  private pull(qubit: number, partner: number, weight: number): void {
    this.links[this.size] = this.heads[qubit];
    this.partners[this.size] = partner;
    this.weights[this.size] = weight;
    this.heads[qubit] = this.size++;
  }

  private reliefOfMove(from: number, to: number): number {
    const before = this.topology.distancesFrom(from);
    const after = this.topology.distancesFrom(to);
    let relief = 0;
    for (let k = this.heads[this.layout.qubitAt[from]]; k !== NONE; k = this.links[k]) {
      const place = this.layout.placeOf[this.partners[k]];
      if (place === to) continue;
      const lastStep = before[place] + after[place] === 3;
      relief += this.weights[k] * (before[place] - after[place]) * (lastStep ? 1 + this.arrival : 1);
    }
    return relief;
  }
}
