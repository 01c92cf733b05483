/**
 * Threads that share the tiles of each pass. Tiles are disjoint and each is computed in the same way by whoever claims
 * it, so results do not depend on the threads. The caller works too, and never waits for a thread to start.
 */
import { sharedKernel } from './workspace.js';
import type { Workspace } from './workspace.js';

/** A way to start threads that share memory. `zxfold/node` has one. */
export interface Threads {
  /** How many threads work, the caller's included. */
  readonly count: number;
  /** Starts a thread that calls the function with this source text on `argument`, and then ends. */
  readonly start: (source: string, argument: unknown) => void;
}

/** The team's counters. `UNCLAIMED` is negative once the team is dismissed. */
const [UNCLAIMED, UNFINISHED, FAILED] = [0, 1, 2];

/** Text, so that it needs no file of its own and survives any bundler. */
const WORKER = `({ counters, base64, memory, program, tile }) => {
  const module = new WebAssembly.Module(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)));
  const { applyToTile } = new WebAssembly.Instance(module, { env: { memory } }).exports;
  for (let left; (left = Atomics.load(counters, ${UNCLAIMED})) >= 0; ) {
    if (left === 0) Atomics.wait(counters, ${UNCLAIMED}, 0);
    else if (Atomics.compareExchange(counters, ${UNCLAIMED}, left, left - 1) === left) {
      try {
        applyToTile(program, left - 1, tile);
      } catch {
        Atomics.store(counters, ${FAILED}, 1);
      }
      if (Atomics.sub(counters, ${UNFINISHED}, 1) === 1) Atomics.notify(counters, ${UNFINISHED});
    }
  }
}`;

/** A team lasts for one batch of passes, so no idle thread keeps a state's memory alive. */
export class Team {
  private readonly counters = new Int32Array(new SharedArrayBuffer(12));

  constructor(private readonly workspace: Workspace) {}

  start(threads: Threads): void {
    const { workspace } = this;
    const { memory, program } = workspace;
    const job = { counters: this.counters, base64: sharedKernel(), memory, program };
    for (let thread = 1; thread < workspace.threads; thread++)
      threads.start(WORKER, { ...job, tile: workspace.tile(thread) });
  }

  /** Runs the workspace's program on every tile. If `check` throws, no thread is still writing afterwards. */
  run(tiles: number, check: () => void): void {
    const { counters, workspace } = this;
    Atomics.store(counters, UNFINISHED, tiles);
    Atomics.store(counters, UNCLAIMED, tiles);
    Atomics.notify(counters, UNCLAIMED);
    try {
      for (let left; (left = Atomics.load(counters, UNCLAIMED)) > 0; check()) {
        if (Atomics.compareExchange(counters, UNCLAIMED, left, left - 1) !== left) continue;
        Atomics.sub(counters, UNFINISHED, 1);
        workspace.kernel.applyToTile(workspace.program, left - 1, workspace.tile(0));
      }
    } finally {
      Atomics.sub(counters, UNFINISHED, Atomics.exchange(counters, UNCLAIMED, 0));
      for (let left; (left = Atomics.load(counters, UNFINISHED)) > 0;) Atomics.wait(counters, UNFINISHED, left);
    }
    if (Atomics.load(counters, FAILED)) throw new Error('a thread of the state-vector simulator failed');
  }

  dismiss(): void {
    Atomics.store(this.counters, UNCLAIMED, -1);
    Atomics.notify(this.counters, UNCLAIMED);
  }
}
