import type { Command } from 'commander';
import type { Runner } from '../../jobs/job.js';
import { threadRunner } from '../../node/thread-runner.js';
import { hasQueue, submitterFor } from '../queue-option.js';
import type { Terminal } from '../terminal.js';

/** Where the jobs of a batch run. */
export async function runnerFor(command: Command, terminal: Terminal): Promise<Runner> {
  const local = threadRunner(command.opts<{ jobs?: number }>().jobs);
  if (!hasQueue(command)) return local;
  const { checking } = await import('../../queue/checking.js');
  return checking(await submitterFor(command, terminal), local);
}
