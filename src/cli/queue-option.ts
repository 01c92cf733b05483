/** The option `--queue`. The queue's code is loaded only if it is given. */
import { Option } from 'commander';
import type { Command } from 'commander';
import { ZxfoldError } from '../failure.js';
import type { Address } from '../queue/address.js';
import type { Notice, Submitter } from '../queue/submitter.js';
import type { Terminal } from './terminal.js';

export const queueOption = (purpose = 'spread the work over the workers of'): Option =>
  new Option('--queue <url>', `${purpose} this Redis; its password can be in ZXFOLD_QUEUE_PASSWORD`);

export const hasQueue = (command: Command): boolean => command.getOptionValue('queue') !== undefined;

export async function addressOf(command: Command, { reveal = String }: Terminal): Promise<Address> {
  const { parseAddress } = await import('../queue/address.js');
  return parseAddress(reveal(command.opts<{ queue: string }>().queue), process.env.ZXFOLD_QUEUE_PASSWORD);
}

export const noticeOn =
  (terminal: Terminal): Notice =>
  (line) => {
    terminal.progress?.('');
    terminal.report(`${line}\n`);
  };

export async function submitterFor(command: Command, terminal: Terminal): Promise<Submitter> {
  const { openSubmitter } = await import('../queue/submitter.js');
  return openSubmitter(await addressOf(command, terminal), noticeOn(terminal));
}

/** Work that has nothing to show until it is whole. Ctrl-C withdraws its jobs. */
export async function withQueue<A>(
  command: Command,
  terminal: Terminal,
  work: (submitter: Submitter, signal: AbortSignal) => Promise<A>,
): Promise<A> {
  const submitter = await submitterFor(command, terminal);
  const stop = new AbortController();
  const release = terminal.onInterrupt?.(() => stop.abort());
  try {
    return await work(submitter, stop.signal);
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    throw new ZxfoldError({ kind: 'interrupted', message: 'interrupted: the jobs are withdrawn' });
  } finally {
    release?.();
    await submitter.close();
  }
}
