/** `zxfold optimize` of one file with `--queue`. */
import type { Command } from 'commander';
import type { Circuit } from '../circuit/circuit.js';
import { orThrow } from '../failure.js';
import type { OptimizedFile } from '../jobs/file-options.js';
import { jobOf } from '../jobs/job.js';
import type { JobRequest } from '../jobs/job.js';
import { threadRunner } from '../node/thread-runner.js';
import { begin, conclude } from '../optimize/optimize.js';
import type { OptimizeOptions } from '../optimize/optimize.js';
import { checking } from '../queue/checking.js';
import { poolOn, provedResult, UNPROVED } from '../queue/search.js';
import { submitterFor, withQueue } from './queue-option.js';
import type { Terminal } from './terminal.js';
import { optimizeWatched, searchWatched } from './watched-search.js';

/** The whole file as one job. */
export const optimizeAsJob = (
  request: JobRequest<'optimize-file'>,
  command: Command,
  terminal: Terminal,
): Promise<OptimizedFile> =>
  withQueue(command, terminal, async (submitter, signal) => {
    const local = threadRunner(1);
    return orThrow(await checking(submitter, local).run(jobOf('optimize-file', request), signal).finally(local.close));
  });

/** The search on the queue. If its result is not proved, none of the workers' findings is kept. */
export async function optimizeOnQueue(
  circuit: Circuit,
  options: OptimizeOptions,
  command: Command,
  terminal: Terminal,
): ReturnType<typeof optimizeWatched> {
  const submitter = await submitterFor(command, terminal);
  const search = async () => {
    const begun = orThrow(begin(options)(circuit));
    return { begun, ...(await searchWatched(begun, poolOn(submitter), terminal)) };
  };
  const { begun, searched, interrupted } = await search().finally(submitter.close);
  const proved = provedResult(searched);
  if (proved) return { ...proved, interrupted };
  submitter.notice(UNPROVED);
  if (interrupted) return { ...orThrow(conclude(begun)), interrupted };
  return optimizeWatched(circuit, options, command.opts<{ jobs?: number }>().jobs, terminal);
}
