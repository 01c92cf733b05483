/** `zxfold verify` on two folders. */
import type { Command } from 'commander';
import { printable } from '../../formats/text.js';
import type { PairOptions } from '../../jobs/file-options.js';
import { verifyFolders } from '../../node/batch/verify-folders.js';
import type { VerifyEntry, VerifySummary } from '../../node/batch/verify-folders.js';
import { exitCodes } from '../command.js';
import type { ExitCode, Outcome } from '../command.js';
import type { Terminal } from '../terminal.js';
import { summaryText, watchBatch } from './watch.js';

function exitCodeOf({ different, unpaired, unknown }: VerifySummary): ExitCode {
  if (different > 0) return exitCodes.different;
  if (unpaired > 0) return exitCodes.badInput;
  return unknown > 0 ? exitCodes.unknown : exitCodes.success;
}

export async function verifyBatch(command: Command, terminal: Terminal, options: PairOptions): Promise<Outcome> {
  const [a, b] = command.args;
  const { certificate: certificateDir } = command.opts<{ certificate?: string }>();
  const lines: string[] = [];
  const { json, summary, exitCode } = await watchBatch<VerifyEntry, VerifySummary>(
    command,
    terminal,
    (watch) => verifyFolders(a, b, { ...options, ...watch, certificateDir }),
    (entry) => {
      if (entry.status === 'failed' || entry.status === 'equivalent') return;
      const finding = entry.status === 'unpaired' ? printable(`only in ${entry.a === null ? b : a}`) : entry.finding;
      lines.push(`${printable(entry.name)}: ${finding.replaceAll('\n', '\n  ')}\n`);
    },
  );
  const { equivalent, different, unknown, unpaired, failed } = summary;
  return {
    json,
    text: lines.sort().join(''),
    report: summaryText({ equivalent, different, unknown, unpaired, failed }, summary),
    exitCode: exitCode ?? exitCodeOf(summary),
  };
}
