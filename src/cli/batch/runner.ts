import type { Command } from 'commander';
import type { Runner } from '../../jobs/job.js';
import { threadRunner } from '../../node/thread-runner.js';

/** Where the jobs of a batch run. */
export function runnerFor(command: Command): Runner | Promise<Runner> {
  return threadRunner(command.opts<{ jobs?: number }>().jobs);
}
