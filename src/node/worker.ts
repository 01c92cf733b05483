/** What a worker thread runs. The build puts it beside the pool, as worker.js. */
import type { Basis } from '../../rules/decompose/bases/basis.js';
import { after, perform } from '../optimize/search/task.js';
import type { Outcome, Task } from '../optimize/search/task.js';

export interface Assignment {
  readonly task: Task;
  readonly deadline: number;
  /** Shared with the pool, which sets its one entry to cancel. */
  readonly cancelled?: Int32Array;
}

const bases = new Map<string, Basis>();

/** The ways into a basis are cached by its identity, which a message does not keep. */
function interned(basis: Basis): Basis {
  const key = JSON.stringify(basis, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value));
  if (!bases.has(key)) bases.set(key, basis);
  return bases.get(key) ?? basis;
}

export default function work({ task, deadline, cancelled }: Assignment): Outcome {
  const aim = { ...task.aim, basis: task.aim.basis && interned(task.aim.basis) };
  const isLate = after(deadline);
  return perform({ ...task, aim }, () => (cancelled !== undefined && Atomics.load(cancelled, 0) !== 0) || isLate());
}
