import { randomInt } from 'node:crypto';
import { familyOf } from '../../testing/arbitraries/circuit-options.js';
import { exitCodes } from '../command.js';
import type { CommandModule } from '../command.js';
import { campaign } from '../fuzz/campaign.js';
import { declareOptions } from '../fuzz/options.js';
import type { FuzzOptions } from '../fuzz/options.js';
import { describeSummary, summaryFields } from '../fuzz/report.js';
import { callShell } from '../fuzz/shell.js';
import { isStandardOutput, outputFile } from '../../node/output.js';

export const declare: CommandModule['declare'] = declareOptions;

export const examples: CommandModule['examples'] = [
  ['zxfold fuzz --command "python my_pass.py" -o failing.qasm', 'is my pass sound?'],
  ['zxfold fuzz --command ./opt --gates h,t,cx --runs 1000', 'only the gates that it reads'],
  ['zxfold fuzz --command ./opt --tolerance 1e-3', 'it may round small angles'],
  ['zxfold fuzz --command ./opt --permutation find', 'it may drop swaps'],
  ['zxfold fuzz --command "sed s/^tdg/t/" --seed 1', 'see a failure'],
];

export const run: CommandModule['run'] = async (command, terminal) => {
  const options = command.opts<FuzzOptions>();
  const { output = '-', seed = randomInt(2 ** 31), ancillas, permutation, tolerance } = options;
  const family = familyOf({ ...options, bits: options.dynamic ? 2 : undefined });
  const write = isStandardOutput(output) ? undefined : outputFile(output);
  const start = performance.now();
  const summary = await campaign({
    ...options,
    call: (source, timeout) => callShell(options.command, source, timeout),
    family,
    meaning: { ancillas, permutation, tolerance },
    seed,
    progress: terminal.progress,
  }).finally(() => terminal.progress?.(''));
  const failing = summary.finding?.shrunk.source;
  if (failing !== undefined) write?.(failing);
  return {
    json: { ...summaryFields(summary), seed, seconds: (performance.now() - start) / 1000 },
    text: write ? undefined : failing,
    report: describeSummary(summary, seed),
    exitCode: summary.finding ? exitCodes.different : summary.unknown > 0 ? exitCodes.unknown : exitCodes.success,
  };
};
