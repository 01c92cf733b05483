/** The side that hands out jobs. It remembers each until its reply is in, so Redis may lose anything. */
import type { Queue } from 'bullmq';
import * as E from 'fp-ts/lib/Either.js';
import type { Redis } from 'ioredis';
import { readJson } from '../formats/json/envelope.js';
import { printable } from '../formats/text.js';
import type { JobKind, JobOf, JobResult, Runner } from '../jobs/job.js';
import type { Address } from './address.js';
import { atMost, openConnection, queueError, redisTime } from './connection.js';
import type { Connection } from './connection.js';
import { decodeReply, KEPT_SECONDS, keys, QUEUE, RELEASE, threadsIn } from './protocol.js';
import type { Order, Reply } from './protocol.js';

export type Notice = (line: string) => void;

/** Its results are as the workers gave them: objects, and otherwise unchecked. */
export interface Submitter extends Runner {
  /** How many jobs the connected workers take at a time. */
  readonly threads: number;
  readonly notice: Notice;
}

interface Pending {
  readonly job: object;
  /** Undefined while it is on its way to Redis. */
  timesSent?: number;
  readonly resolve: (result: Reply['result']) => void;
  readonly reject: (reason: unknown) => void;
}

const ROUND_MS = 1000;
const SILENT_ROUNDS = { notice: 4, fatal: 30 };
const ROUNDS_WITHOUT_WORKER = 2;
const MOST_SENDS = 20;
const LEAST_WINDOW = 64;
const FAREWELL_MS = 2000;

class RedisSubmitter implements Submitter {
  threads = 0;
  private readonly name = crypto.randomUUID();
  private readonly pending = new Map<string, Pending>();
  private readonly withdrawals = new Set<Promise<unknown>>();
  private readonly queue: Queue<Order>;
  /** A connection of its own, since it blocks. */
  private readonly listener: Redis;
  private readonly watchdog = setInterval(() => this.countSilence(), ROUND_MS);
  private count = 0;
  private silentRounds = 0;
  private lonelyRounds = 0;
  private lastError?: unknown;
  private ended?: Error;

  constructor(
    private readonly connection: Connection,
    readonly notice: Notice,
  ) {
    const { bull, redis } = connection;
    this.listener = redis.duplicate().on('error', (error) => (this.lastError = error));
    this.queue = new bull.Queue<Order>(QUEUE, {
      connection: redis,
      skipVersionCheck: true,
      streams: { events: { maxLen: 100 } },
      defaultJobOptions: { removeOnComplete: true, removeOnFail: { age: KEPT_SECONDS } },
    });
    this.queue.on('error', (error) => (this.lastError = error));
  }

  get window(): number {
    return Math.max(LEAST_WINDOW, 4 * this.threads);
  }

  /** The first round fails at once if Redis takes no writes. */
  async start(): Promise<void> {
    await this.renewLease();
    await this.countWorkers();
    void this.listen();
  }

  readonly run = <K extends JobKind>(job: JobOf<K>, signal?: AbortSignal): Promise<JobResult<K>> => {
    const id = `${this.name}-${this.count++}`;
    const abort = (): void => this.withdraw(id, signal?.reason);
    const reply = new Promise<Reply['result']>((resolve, reject) => {
      if (this.ended) throw this.ended;
      signal?.throwIfAborted();
      signal?.addEventListener('abort', abort);
      const entry = { job, resolve, reject };
      this.pending.set(id, entry);
      void this.send(id, entry);
    });
    // Whoever asks for a kind of job checks its output.
    return reply.finally(() => signal?.removeEventListener('abort', abort)) as Promise<JobResult<K>>;
  };

  readonly close = async (): Promise<void> => {
    const { redis } = this.connection;
    this.end(queueError('the queue is closed'));
    const tidied = redis.del(keys.lease(this.name), keys.replies(this.name));
    await atMost(FAREWELL_MS, Promise.allSettled([tidied, ...this.withdrawals]));
    await atMost(FAREWELL_MS, this.queue.close());
    redis.disconnect();
  };

  private end(reason: Error): void {
    this.ended ??= reason;
    clearInterval(this.watchdog);
    this.listener.disconnect();
    for (const id of [...this.pending.keys()]) this.withdraw(id, reason);
  }

  private async send(id: string, entry: Pending): Promise<void> {
    const timesSent = (entry.timesSent ?? 0) + 1;
    entry.timesSent = undefined;
    try {
      const sentAt = await redisTime(this.connection.redis);
      const order: Order = { release: RELEASE, submitter: this.name, sentAt, job: { ...entry.job } };
      if (this.pending.has(id)) await this.queue.add('job', order, { jobId: id });
    } catch (error) {
      // The next round finds the job missing, and sends it again.
      this.lastError = error;
    }
    entry.timesSent = timesSent;
  }

  private withdraw(id: string, reason: unknown): void {
    this.pending.get(id)?.reject(reason);
    if (this.pending.delete(id)) this.remove(id);
  }

  /** A job that a worker holds cannot be removed, so that worker is told to stop. */
  private remove(id: string): void {
    const removal = this.queue
      .remove(id)
      .then(async (removed) => removed || (await this.connection.redis.set(keys.withdrawn(id), 1, 'EX', KEPT_SECONDS)))
      .catch((error: unknown) => (this.lastError = error))
      .finally(() => this.withdrawals.delete(removal));
    this.withdrawals.add(removal);
  }

  /** Only the first reply to an order counts. One that cannot be read is as good as lost. */
  private receive(text: string): void {
    const reply = readJson(decodeReply, text);
    const entry = E.isRight(reply) && this.pending.get(reply.right.order);
    if (E.isLeft(reply) || !entry) return;
    const { release, order, result } = reply.right;
    if (release !== RELEASE) {
      const versions = `a worker runs zxfold ${printable(release)}, and this is ${RELEASE}`;
      return this.end(queueError(`${versions}: run the same version everywhere`));
    }
    this.pending.delete(order);
    if (entry.timesSent !== 1) void this.queue.remove(order).catch(() => {});
    entry.resolve(result);
  }

  private async listen(): Promise<void> {
    let nextRound = 0;
    while (!this.ended) {
      try {
        const popped = await this.listener.blpop(keys.replies(this.name), ROUND_MS / 1000);
        if (popped) this.receive(popped[1]);
        if (!this.ended && performance.now() >= nextRound) {
          await this.review();
          nextRound = performance.now() + ROUND_MS / 2;
          if (this.silentRounds >= SILENT_ROUNDS.notice) this.notice(`${this.connection.shown} is back`);
          [this.silentRounds, this.lastError] = [0, undefined];
        }
      } catch (error) {
        this.lastError = error;
        if (!this.ended) await new Promise((resume) => setTimeout(resume, ROUND_MS / 4));
      }
    }
  }

  private renewLease(): Promise<unknown> {
    return this.connection.redis.set(keys.lease(this.name), 1, 'EX', KEPT_SECONDS);
  }

  /** Sends again what Redis has lost, and gives up on what keeps taking its workers down. */
  private async review(): Promise<void> {
    await this.renewLease();
    const sent = [...this.pending].filter(([, { timesSent }]) => timesSent !== undefined);
    const states = await Promise.all(sent.map(([id]) => this.queue.getJobState(id)));
    // A worker replies before its job is removed, so after this a job that is missing and still pending is lost.
    for (let text; (text = await this.connection.redis.lpop(keys.replies(this.name))) !== null;) this.receive(text);
    for (const [k, [id, entry]] of sent.entries()) {
      if (!this.pending.has(id) || !['unknown', 'failed'].includes(states[k])) continue;
      if (states[k] === 'failed') this.giveUp(id, (await this.queue.getJob(id))?.failedReason ?? 'it failed');
      else if ((entry.timesSent ?? 0) < MOST_SENDS) await this.send(id, entry);
      else this.giveUp(id, this.lastError ? this.connection.explain(this.lastError) : 'it is lost each time');
    }
    await this.countWorkers();
  }

  private giveUp(id: string, cause: string): void {
    const message = printable(`no worker finished the job: ${cause}`);
    this.pending.get(id)?.resolve(E.left({ kind: 'queue', message }));
    if (this.pending.delete(id)) this.remove(id);
  }

  private async countWorkers(): Promise<void> {
    const { redis, shown } = this.connection;
    // Some hosts do not let clients be listed.
    const clients = await this.queue.getWorkers().catch(() => undefined);
    if (!clients) return;
    const ours = clients.filter(({ db = '0' }) => Number(db) === redis.options.db);
    this.threads = ours.reduce((sum, { rawname = '' }) => sum + threadsIn(rawname), 0);
    this.lonelyRounds = this.threads === 0 && this.pending.size > 0 ? this.lonelyRounds + 1 : 0;
    if (this.lonelyRounds === ROUNDS_WITHOUT_WORKER)
      this.notice(`waiting: no worker is connected. Start one with: zxfold worker --queue ${shown}`);
  }

  /** It counts ticks, not time, so that a long computation on this thread does not pass for an outage. */
  private countSilence(): void {
    const { shown, explain } = this.connection;
    if (++this.silentRounds === SILENT_ROUNDS.notice)
      this.notice(`${shown} does not answer; waiting up to ${SILENT_ROUNDS.fatal} s for it`);
    if (this.silentRounds >= SILENT_ROUNDS.fatal)
      this.end(queueError(`lost the queue at ${shown}: ${this.lastError ? explain(this.lastError) : 'no answer'}`));
  }
}

export async function openSubmitter(address: Address, notice: Notice): Promise<Submitter> {
  const connection = await openConnection(address);
  const submitter = new RedisSubmitter(connection, notice);
  try {
    await submitter.start();
    return submitter;
  } catch (error) {
    await submitter.close();
    throw queueError(`cannot use the queue at ${address.shown}: ${connection.explain(error)}`);
  }
}
