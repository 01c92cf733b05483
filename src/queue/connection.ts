/** Loads BullMQ and reaches Redis, or says within seconds why it cannot. */
import type * as Bull from 'bullmq';
import type { Redis } from 'ioredis';
import { ZxfoldError } from '../failure.js';
import type { Address } from './address.js';

export interface Connection {
  readonly bull: typeof Bull;
  /** It reconnects for ever, and its commands wait meanwhile. */
  readonly redis: Redis;
  readonly shown: string;
  /** An error from Redis in words. Never show the error itself: it holds the command, which may be AUTH. */
  readonly explain: (error: unknown) => string;
}

const FIRST_CONTACT_MS = 4000;
const RECONNECT_MS = 250;

export const queueError = (message: string): ZxfoldError => new ZxfoldError({ kind: 'queue', message });

async function loadPackages(): Promise<[typeof Bull, typeof Redis]> {
  try {
    const [bull, ioredis] = await Promise.all([import('bullmq'), import('ioredis')]);
    return [bull, ioredis.Redis];
  } catch (error) {
    if (!(error instanceof Error && 'code' in error && String(error.code).endsWith('MODULE_NOT_FOUND'))) throw error;
    const message = 'a queue needs two more packages beside zxfold: npm install bullmq ioredis';
    throw new ZxfoldError({ kind: 'missing-package', message });
  }
}

const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/ECONNREFUSED/, 'the connection was refused. Is Redis running there?'],
  [/ENOTFOUND|EAI_AGAIN/, 'the host is not known'],
  [/WRONGPASS|invalid password/, 'the user or the password is wrong'],
  [/NOAUTH/, 'it needs a password, in the URL or in ZXFOLD_QUEUE_PASSWORD'],
  [/Protocol error/, 'what answers there is not Redis'],
  // Redis repeats the arguments of a command that it does not know, and cuts them short.
  [/unknown command/, 'it lacks a command that a queue needs'],
];

function explainer({ password }: Address): Connection['explain'] {
  return (error) => {
    const text = error instanceof Error ? error.message || ('code' in error ? String(error.code) : '') : String(error);
    const known = CAUSES.find(([pattern]) => pattern.test(text));
    return known?.[1] ?? (password ? text.replaceAll(password, '***') : text);
  };
}

export async function openConnection(address: Address): Promise<Connection> {
  const [bull, Client] = await loadPackages();
  const { shown, secure, ...target } = address;
  const explain = explainer(address);
  const redis = new Client({
    ...target,
    ...(secure && { tls: {} }),
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_MS,
    disconnectTimeout: RECONNECT_MS,
  });
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`no answer in ${FIRST_CONTACT_MS / 1000} s`)), FIRST_CONTACT_MS);
      // The listener stays: later errors are followed by a new attempt, and the callers watch for silence.
      redis.on('error', reject);
      redis.ping().then(resolve, reject);
    });
  } catch (error) {
    redis.disconnect();
    throw queueError(`cannot use the queue at ${shown}: ${explain(error)}`);
  } finally {
    clearTimeout(timer);
  }
  return { bull, redis, shown, explain };
}

/** Milliseconds on the one clock that all machines share. */
export async function redisTime(redis: Redis): Promise<number> {
  const [seconds, microseconds] = await redis.time();
  return 1000 * Number(seconds) + Number(microseconds) / 1000;
}

/** Waits for the work, but no longer than this, and whether or not it fails. */
export function atMost(milliseconds: number, work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds);
    const end = (): void => (clearTimeout(timer), resolve());
    work.then(end, end);
  });
}
