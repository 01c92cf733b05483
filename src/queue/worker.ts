/** The side that takes jobs. This thread only talks to Redis, so its locks are renewed however long a job takes. */
import * as E from 'fp-ts/lib/Either.js';
import { record } from '../formats/json/decoder.js';
import { failureOf } from '../jobs/job.js';
import type { Job, Runner } from '../jobs/job.js';
import { checked } from '../jobs/checked.js';
import type { Address } from './address.js';
import { atMost, openConnection, redisTime } from './connection.js';
import { requestShapes } from './file-jobs.js';
import { decodeOrder, KEPT_SECONDS, keys, QUEUE, RELEASE, senderOf, workerName } from './protocol.js';
import type { Order, Reply } from './protocol.js';
import type { Notice } from './submitter.js';

export interface Serving {
  /** Finishes the jobs in hand, takes no more, and says how many it has done in all. */
  readonly close: () => Promise<number>;
}

/** The job of a worker that has died goes to another after about ten seconds, and at most so many times. */
const LOCKS = { lockDuration: 8000, lockRenewTime: 2000, stalledInterval: 1000, maxStalledCount: 3 };

const WITHDRAWAL_CHECK_MS = 500;
const FAREWELL_MS = 2000;

/** `performJob` checks the version and the kind, and what is not checked here. */
function jobIn(json: Order['job']): Job {
  const shape = Object.entries(requestShapes).find(([kind]) => kind === json.kind)?.[1];
  checked(shape ?? record, json.request);
  return json as unknown as Job;
}

/** A search's time limit also runs while its task waits in the queue. */
function afterWaiting(job: Job, milliseconds: number): Job {
  if (job.kind !== 'search-task' || typeof job.request?.seconds !== 'number') return job;
  return { ...job, request: { ...job.request, seconds: Math.max(0, job.request.seconds - milliseconds / 1000) } };
}

export async function serve(address: Address, runner: Runner, threads: number, notice: Notice): Promise<Serving> {
  const { bull, redis, shown, explain } = await openConnection(address);
  const inHand = new Set<Promise<void>>();
  let done = 0;

  /** Undefined if the order is withdrawn meanwhile. */
  async function resultOf(id: string, data: unknown): Promise<Reply['result'] | undefined> {
    const stop = new AbortController();
    const check = async (): Promise<void> => {
      if (redis.status === 'ready' && (await redis.del(keys.withdrawn(id))) > 0) stop.abort();
    };
    const timer = setInterval(() => void check().catch(() => {}), WITHDRAWAL_CHECK_MS).unref();
    try {
      const { job, sentAt } = checked(decodeOrder, data, 'the order');
      return await runner.run(afterWaiting(jobIn(job), (await redisTime(redis)) - sentAt), stop.signal);
    } catch (error) {
      return stop.signal.aborted ? undefined : E.left(failureOf(error));
    } finally {
      clearInterval(timer);
    }
  }

  async function answer(id: string, data: unknown): Promise<void> {
    const { release, submitter } = checked(senderOf, data, 'the order');
    const isAwaited = async (): Promise<boolean> => (await redis.exists(keys.lease(submitter))) > 0;
    if (!(await isAwaited())) return;
    const result =
      release === RELEASE ? await resultOf(id, data) : E.left({ kind: 'queue', message: 'the versions differ' });
    await redis.del(keys.withdrawn(id));
    if (!result || !(await isAwaited())) return;
    const [list, reply] = [keys.replies(submitter), { release: RELEASE, order: id, result } satisfies Reply];
    await redis.multi().rpush(list, JSON.stringify(reply)).expire(list, KEPT_SECONDS).exec();
    done++;
  }

  const worker = new bull.Worker<unknown>(
    QUEUE,
    ({ id = '', data }) => {
      const work = answer(id, data).finally(() => inHand.delete(work));
      inHand.add(work);
      return work;
    },
    { connection: redis, name: workerName(threads), concurrency: threads, runRetryDelay: 500, ...LOCKS },
  );

  let lastSaid = '';
  const sayOnce = (line: string): void => {
    if (line !== lastSaid) notice((lastSaid = line));
  };
  // While Redis is away, every call fails in the same way.
  worker.on('error', (error) => redis.status === 'ready' && sayOnce(`${shown}: ${explain(error)}`));
  worker.on('failed', (_, error) => sayOnce(`a job was dropped: ${explain(error)}`));
  redis.on('reconnecting', () => sayOnce(`lost ${shown}; trying again`));
  redis.on('ready', () => sayOnce(`${shown} is back`));

  return {
    close: async () => {
      await worker.pause(true);
      if (redis.status === 'ready') {
        await Promise.race([Promise.allSettled(inHand), new Promise((lost) => redis.once('close', lost))]);
        // BullMQ files a job just after its reply. Its own graceful close never ends if Redis goes away meanwhile.
        await atMost(
          FAREWELL_MS,
          new Promise((next) => setTimeout(next)).then(() => redis.ping()),
        );
      }
      await atMost(FAREWELL_MS, worker.close(true));
      redis.disconnect();
      return done;
    },
  };
}
