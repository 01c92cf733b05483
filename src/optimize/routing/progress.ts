import { NONE } from './skeleton.js';
import type { Order, Skeleton } from './skeleton.js';

/** Which tasks of a skeleton are free to run. */
export class Progress {
  private readonly waits: Int32Array;
  private readonly unfinished: Int32Array;

  constructor(
    private readonly skeleton: Skeleton,
    readonly order: Order,
  ) {
    this.waits = order.waits.slice();
    this.unfinished = new Int32Array(skeleton.groups.length);
    skeleton.groups.forEach((group, index) => (this.unfinished[index] = group.length));
  }

  /** The tasks that wait for nothing. */
  initial(): number[] {
    const ready: number[] = [];
    this.order.waits.forEach((waits, task) => waits === 0 && ready.push(task));
    return ready;
  }

  /** Marks a task as run, and appends those that it frees to `ready`. */
  finish(task: number, ready: number[]): void {
    for (const group of this.skeleton.tasks[task].groups) {
      const next = this.order.following[group];
      if (--this.unfinished[group] > 0 || next === NONE) continue;
      for (const waiting of this.skeleton.groups[next]) if (--this.waits[waiting] === 0) ready.push(waiting);
    }
  }

  /** Takes back `finish`. */
  undo(task: number): void {
    for (const group of this.skeleton.tasks[task].groups) {
      const next = this.order.following[group];
      if (this.unfinished[group]++ > 0 || next === NONE) continue;
      for (const waiting of this.skeleton.groups[next]) this.waits[waiting]++;
    }
  }
}
