/** `zxfold optimize` on folders and many files. */
import type { Command } from 'commander';
import { counted } from '../../failure.js';
import type { Counts, FileOptions } from '../../jobs/file-options.js';
import { usage } from '../../jobs/subject.js';
import { optimizeFiles } from '../../node/batch/optimize-files.js';
import type { OptimizeEntry, OptimizeSummary } from '../../node/batch/optimize-files.js';
import type { Outcome } from '../command.js';
import { comparison } from '../comparison.js';
import type { Terminal } from '../terminal.js';
import { summaryText, watchBatch } from './watch.js';

/** The costs that mean something when added up over files. */
const SUMMED = ['gates', 'twoQubit', 't'] as const;

const plus = (sum: Counts, counts: Counts): Counts =>
  Object.fromEntries(SUMMED.map((cost) => [cost, (sum[cost] ?? 0) + (counts[cost] ?? 0)]));

export async function optimizeBatch(command: Command, terminal: Terminal, options: FileOptions): Promise<Outcome> {
  const { outDir, output, certificate: certificateDir } = command.opts<Partial<Record<string, string>>>();
  if (outDir === undefined) usage('a folder or several files need --out-dir FOLDER; one file is written with -o FILE');
  if (output !== undefined) usage('-o is for one file, and cannot be used with --out-dir');
  if (command.args.includes('-')) usage('standard input has no name to keep in --out-dir');

  let [before, after]: Counts[] = [{}, {}];
  let unproved = 0;
  const { json, summary, exitCode } = await watchBatch<OptimizeEntry, OptimizeSummary>(
    command,
    terminal,
    (watch) => optimizeFiles(command.args, { ...options, ...watch, outDir, certificateDir }),
    (entry) => {
      if (entry.status === 'failed') return;
      if (entry.verdict !== 'equivalent') unproved++;
      // Photonic and qudit circuits have other costs.
      if (typeof entry.after.t === 'number') [before, after] = [plus(before, entry.before), plus(after, entry.after)];
    },
  );
  const { optimized, skipped, failed } = summary;
  const doubt = options.verify === false ? 'not verified' : `${counted(unproved, 'output')} with the verdict unknown`;
  const proofs = optimized + skipped === 0 ? '' : `${unproved > 0 ? doubt : 'every output is proved equivalent'}\n`;
  const costs = after.t === undefined ? '' : `${comparison(before, after)}\n`;
  return {
    json,
    report: costs + proofs + summaryText({ optimized, 'already done': skipped, failed }, summary),
    exitCode,
  };
}
