/** One search, with its seeds on many machines. Nothing that they return is believed until it is proved here. */
import * as E from 'fp-ts/lib/Either.js';
import type { Circuit } from '../circuit/circuit.js';
import { orThrow } from '../failure.js';
import { jobOf } from '../jobs/job.js';
import type { Runner } from '../jobs/job.js';
import { outcomeIn, searchRequest } from '../jobs/search-task.js';
import { conclude } from '../optimize/optimize.js';
import type { Optimization, Optimized } from '../optimize/optimize.js';
import type { Pool } from '../optimize/search/drivers.js';
import { now } from '../optimize/search/task.js';
import type { Task } from '../optimize/search/task.js';
import { queueError } from './connection.js';

/** How long after its deadline a task's result is still waited for. */
const GRACE_MS = 1000;

export const UNPROVED = 'what the workers found is not proved equivalent, so it is set aside and the search runs here';

const LONGEST_TIMER_MS = 2 ** 31 - 1;

const registersOf = ({ qubits, bits, quantumRegisters, classicalRegisters }: Circuit): string =>
  JSON.stringify([
    qubits,
    bits,
    ...[quantumRegisters, classicalRegisters].flat().map(({ name, size }) => [name, size]),
  ]);

/** `verify` takes extra qubits for ancillas, so they are refused here unless they were asked for. */
const fits = ({ aim, circuit }: Task, found: Circuit): boolean =>
  aim.ancillas || registersOf(found) === registersOf(circuit);

/** A task that is withdrawn, or late, has found nothing. */
export const poolOn = (runner: Pick<Runner, 'run'>): Pool => ({
  perform: async (task, deadline, signal) => {
    const stop = new AbortController();
    const late = Math.max(0, deadline - now()) + GRACE_MS;
    const timer = late < LONGEST_TIMER_MS ? setTimeout(() => stop.abort(), late) : undefined;
    const either = signal ? AbortSignal.any([signal, stop.signal]) : stop.signal;
    try {
      const outcome = outcomeIn(orThrow(await runner.run(jobOf('search-task', searchRequest(task, deadline)), either)));
      if (outcome && !fits(task, outcome.value)) throw queueError('a worker returned a circuit on other registers');
      return outcome;
    } catch (error) {
      if (either.aborted) return undefined;
      throw error;
    } finally {
      clearTimeout(timer);
    }
  },
});

/** The result of a search that workers had a part in, if it is proved equivalent, whether or not a proof was asked for. */
export function provedResult(searched: Optimization): Optimized | undefined {
  const { inner } = searched;
  const result = conclude({ ...searched, inner: { ...inner, settings: { ...inner.settings, verify: true } } });
  return E.isRight(result) && result.right.verdict?.verdict === 'equivalent' ? result.right : undefined;
}
