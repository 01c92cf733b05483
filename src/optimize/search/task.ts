import type { Circuit } from '../../circuit/circuit.js';
import type { CircuitSubject } from '../../circuit/domain.js';
import { ZxfoldError } from '../../failure.js';
import { run } from '../../rewrite/run.js';
import type { Trace } from '../../rewrite/trace.js';
import { attemptAt } from './attempt.js';
import type { Aim } from './tactic.js';
import { tactics } from './tactics.js';

/** One try of one tactic, as data. Its outcome does not depend on where it runs. */
export interface Task {
  readonly tactic: string;
  readonly circuit: Circuit;
  readonly aim: Aim;
  readonly seed: number;
  readonly work: number;
}

/** A circuit, and the steps that led to it if a certificate needs them. */
export interface Traced {
  readonly value: Circuit;
  readonly trace: Trace<CircuitSubject>;
}

/** Absent when the tactic took no step. */
export type Outcome = Traced | undefined;

/** Milliseconds on a clock that all threads share. */
export const now = (): number => performance.timeOrigin + performance.now();

export const after = (deadline: number) => (): boolean => deadline < Infinity && now() >= deadline;

export function perform({ tactic: name, circuit, aim, seed, work }: Task, expired: () => boolean): Outcome {
  const tactic = tactics.find((each) => each.name === name);
  if (!tactic) throw new ZxfoldError({ kind: 'internal', message: `there is no tactic named ${name}` });
  if (expired()) return undefined;
  const strategy = tactic.strategy(attemptAt(aim, { seed, work, expired }));
  const { value, trace } = run(strategy, { steps: Infinity, trace: aim.certificate })(circuit);
  return value === circuit ? undefined : { value, trace };
}

/** One run after another. Each numbers the nodes anew, so its steps must not run on from those of the last. */
export const joined = (first: Traced, second: Traced): Traced => ({
  value: second.value,
  trace:
    second.trace.length === 0
      ? first.trace
      : [...first.trace, { kind: 'value', name: 'resume', value: first.value }, ...second.trace],
});
