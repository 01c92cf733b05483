/**
 * What submitters and workers say to each other. An order is the data of a BullMQ job. Its reply goes to the submitter's
 * own list, not into the job, since BullMQ would keep a copy of each result in its stream of events.
 */
import * as E from 'fp-ts/lib/Either.js';
import manifest from '../../package.json' with { type: 'json' };
import type { Failure } from '../failure.js';
import * as D from '../formats/json/decoder.js';
import type { Decoder } from '../formats/json/decoder.js';

export const QUEUE = 'zxfold';

/** Results are equal only between equal releases, so a worker takes no other's orders. */
export const RELEASE: string = manifest.version;

export const keys = {
  replies: (submitter: string): string => `zxfold:replies:${submitter}`,
  /** There while the submitter lives. Without it, its orders are dropped. */
  lease: (submitter: string): string => `zxfold:lease:${submitter}`,
  /** Tells the worker that holds this order to stop. */
  withdrawn: (order: string): string => `zxfold:withdrawn:${order}`,
};

/** How long a lease, or anything else that nobody comes for, is kept. */
export const KEPT_SECONDS = 300;

export interface Order {
  readonly release: string;
  readonly submitter: string;
  /** On Redis's clock. */
  readonly sentAt: number;
  readonly job: Readonly<Record<string, unknown>>;
}

export interface Reply {
  readonly release: string;
  readonly order: string;
  readonly result: E.Either<Failure, unknown>;
}

/** Later releases keep these two fields, so that a mismatch can be reported. */
export const senderOf = (json: unknown): Pick<Order, 'release' | 'submitter'> => ({
  release: D.field(json, 'release', D.string),
  submitter: D.field(json, 'submitter', D.matching(/^[\w-]{1,64}$/, 'the name of a submitter')),
});

export const decodeOrder: Decoder<Order> = D.object<Order>({
  release: D.string,
  submitter: D.string,
  sentAt: D.number,
  job: D.record,
});

const decodeFailure: Decoder<Failure> = (json) => ({
  ...D.record(json),
  kind: D.field(json, 'kind', D.string),
  message: D.field(json, 'message', D.string),
});

const decodeResult: Decoder<Reply['result']> = (json) =>
  D.field(json, '_tag', D.oneOf(['Left', 'Right'], 'tag')) === 'Left'
    ? E.left(D.field(json, 'left', decodeFailure))
    : E.right(D.field(json, 'right', D.record));

export const decodeReply: Decoder<Reply> = D.object<Reply>({
  release: D.string,
  order: D.string,
  result: decodeResult,
});

/** A worker's name in Redis's list of clients says how many jobs it takes at a time. */
export const workerName = (threads: number): string => `threads-${threads}`;

export const threadsIn = (name: string): number => Number(/threads-(\d{1,4})$/.exec(name)?.[1] ?? 1);
