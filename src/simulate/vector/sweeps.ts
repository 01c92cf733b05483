/** Within a pass, phases wait until a step mixes one of their qubits, and then share as few sweeps as they can. */
import type { Pass } from './passes.js';
import { sizeOf } from './steps.js';
import type { Phase, Step } from './steps.js';

/** Phases that are applied together. Of the tile's qubits, all need `shared`, and some need each of `support`. */
export interface PhaseRun {
  readonly kind: 'phases';
  shared: number;
  support: number;
  readonly terms: Phase[];
}

export type Sweep = Exclude<Step, Phase> | PhaseRun;

/** A run's table has 2^this cells at most, and is made for each tile. */
const WIDEST_TABLE = 7;

export function sweepsOf({ inside, steps }: Pass): Sweep[] {
  const widest = Math.min(WIDEST_TABLE, Math.max(2, sizeOf(inside) - 4));
  const sweeps: Sweep[] = [];
  let waiting: Phase[] = [];

  const joins = (run: PhaseRun, term: Phase, mayGrow: boolean): boolean => {
    const shared = run.shared & term.controls;
    const support = (run.shared | run.support | (term.controls & inside)) & ~shared;
    if (sizeOf(support) > widest || (!mayGrow && shared !== run.shared)) return false;
    run.shared = shared;
    run.support = support;
    run.terms.push(term);
    return true;
  };

  const release = (isDue: (term: Phase) => boolean): void => {
    const runs: PhaseRun[] = [];
    for (const term of waiting)
      if (isDue(term) && !runs.some((run) => joins(run, term, true)))
        runs.push({ kind: 'phases', shared: term.controls & inside, support: 0, terms: [term] });
    if (runs.length === 0) return;
    waiting = waiting.filter((term) => !isDue(term) && !runs.some((run) => joins(run, term, false)));
    sweeps.push(...runs);
  };

  for (const step of steps) {
    if (step.kind === 'phase') waiting.push(step);
    else {
      release((term) => (term.controls & step.mixed) !== 0);
      sweeps.push(step);
    }
  }
  release(() => true);
  return sweeps;
}
