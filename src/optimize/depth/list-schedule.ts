/**
 * List scheduling over commuting operations. The job whose wires have the most left to do goes first, which on a layer
 * of commuting two-qubit gates is a greedy edge colouring by largest degree.
 */
import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { costs } from '../../circuit/costs.js';
import type { Allowance } from '../../math/allowance.js';
import { seeded } from '../../math/random.js';
import type { Random } from '../../math/random.js';
import { jobsOf } from './jobs.js';
import type { Group, Job, Workload } from './jobs.js';

/** Tries without a gain after which the rest of an allowance is left unspent. */
const PATIENCE = 30;

/** The jobs in the order of their start, and the steps taken. There is no order if the allowance does not reach. */
function startOrder(
  { jobs, groups }: Workload,
  random: Random,
  { work, expired }: Allowance,
): [Job[] | undefined, number] {
  const load = groups.map((group) => group.load);
  const left = groups.map((group) => group.jobs.length);
  const freeAt = groups.map(() => 0);
  const waiting = jobs.map((job) => job.groups.filter(({ isFirst }) => !isFirst).length);
  const noise = jobs.map(() => random.float());
  const urgency = (job: Job): number =>
    job.groups.reduce((sum, { id, tail }) => sum + load[id] + tail, 0) / job.groups.length + noise[job.id];
  const release = ({ next }: Group, time: number, into: Job[]): void => {
    if (!next) return;
    freeAt[next.id] = time;
    for (const job of next.jobs) if (--waiting[job.id] === 0) into.push(job);
  };

  const order: Job[] = [];
  let ready = jobs.filter(({ id }) => waiting[id] === 0);
  let spent = 0;
  for (let time = 0; ready.length > 0; time++) {
    spent += 1 + ready.length / 10;
    if (spent > work || expired()) return [undefined, spent];
    const isFree = (job: Job): boolean => job.groups.every(({ id }) => freeAt[id] <= time);
    const later = ready.filter((job) => !isFree(job));
    const offers = ready.filter(isFree).map((job) => ({ job, urgency: urgency(job) }));
    spent += offers.length / 2;
    for (const { job } of offers.sort((a, b) => b.urgency - a.urgency)) {
      if (!isFree(job)) {
        later.push(job);
        continue;
      }
      order.push(job);
      for (const group of job.groups) {
        freeAt[group.id] = time + job.duration;
        load[group.id] -= job.duration;
        if (--left[group.id] === 0) release(group, time + job.duration, later);
      }
    }
    ready = later;
  }
  return [order, spent];
}

/** The same operations in the order of least depth that several tries find. */
export function listSchedule(circuit: Circuit, allowance: Allowance): Circuit {
  const workload = jobsOf(circuit);
  const random = seeded(allowance.seed);
  let [best, least, work] = [circuit, costs(circuit).depth, allowance.work];
  for (let idle = 0; idle < PATIENCE; idle++) {
    const [order, spent] = startOrder(workload, random, { ...allowance, work });
    if (!order) break;
    work -= spent + circuit.operations.length;
    const candidate = withOperations(
      circuit,
      order.flatMap(({ operations }) => operations),
    );
    const { depth } = costs(candidate);
    if (depth < least) [best, least, idle] = [candidate, depth, 0];
  }
  return best;
}
