import { availableParallelism } from 'node:os';
import { counted } from '../../failure.js';
import { threadRunner } from '../../node/thread-runner.js';
import { serve } from '../../queue/worker.js';
import type { CommandModule } from '../command.js';
import { parseJobs } from '../option-values.js';
import { addressOf, noticeOn, queueOption } from '../queue-option.js';

export const declare: CommandModule['declare'] = (command) =>
  command
    .addOption(queueOption('take jobs from').makeOptionMandatory())
    .option('--jobs <number>', 'how many jobs at a time; default: one a core', parseJobs);

export const examples: CommandModule['examples'] = [
  ['zxfold worker --queue redis://host:6379', 'work on all cores, until Ctrl-C'],
  ['zxfold worker --queue redis://host:6379 --jobs 4', 'on four of them'],
];

const STOPS = ['SIGINT', 'SIGTERM'];

/** After the first, a signal has its usual effect again. */
const firstStop = (): Promise<void> =>
  new Promise((resolve) => {
    const stop = (): void => {
      for (const signal of STOPS) process.off(signal, stop);
      resolve();
    };
    for (const signal of STOPS) process.on(signal, stop);
  });

export const run: CommandModule['run'] = async (command, terminal) => {
  const { jobs = availableParallelism() } = command.opts<{ jobs?: number }>();
  const [address, notice, runner] = [await addressOf(command, terminal), noticeOn(terminal), threadRunner(jobs)];
  const serving = await serve(address, runner, jobs, notice);
  const stopped = firstStop();
  notice(`working for ${address.shown} on ${counted(jobs, 'thread')}`);
  await stopped;
  notice('finishing the jobs in hand; Ctrl-C leaves them to other workers');
  const done = await serving.close().finally(runner.close);
  return { json: { jobs: done }, report: `${counted(done, 'job')} done\n` };
};
