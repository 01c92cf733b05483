/** What the jobs on one file or one pair return, as a command's outcome. */
import type { Command } from 'commander';
import type { Counts, FileOptions, OptimizedFile, VerifiedPair } from '../jobs/file-options.js';
import type { Readable } from '../jobs/source-file.js';
import { isStandardOutput, outputFile } from '../node/output.js';
import { onDisk } from '../node/read-file.js';
import { exitCodes } from './command.js';
import type { Outcome } from './command.js';
import type { SubjectCommand } from './subject-command.js';
import { table } from './table.js';

type Save = ((text: string) => void) | undefined;

/** Checks `-o` before the work. Undefined for standard output. */
export const saverTo = (output: string): Save => (isStandardOutput(output) ? undefined : outputFile(output));

export function optimizeOutcome({ text: written, fields, finding }: OptimizedFile, save: Save, costs: string): Outcome {
  save?.(written);
  const text = save ? undefined : written;
  return {
    text,
    json: { ...fields, circuit: text },
    report: `${costs}\n${finding}\ntook ${fields.seconds.toFixed(2)} s\n`,
  };
}

export const verifyOutcome = ({ fields, finding, note }: VerifiedPair): Outcome => ({
  json: fields,
  text: `${finding}\n`,
  report: note && `${note}\n`,
  exitCode: exitCodes[fields.verdict === 'equivalent' ? 'success' : fields.verdict],
});

/** A subject's `optimize`, which reports these costs under these labels. */
export const optimizeCommand = (
  job: { options: readonly string[]; run: (input: Readable, output: string, options: FileOptions) => OptimizedFile },
  labels: Readonly<Record<keyof Counts, string>>,
): SubjectCommand => ({
  options: job.options,
  run([input], command: Command) {
    const { output = '-', ...options } = command.opts<FileOptions & { output?: string }>();
    const save = saverTo(output);
    const result = job.run(onDisk(input), output, options);
    const { before, after } = result.fields;
    const rows = Object.entries(labels).map(([cost, label]) => [label, before[cost] ?? '', after[cost] ?? '']);
    return optimizeOutcome(result, save, table([['', 'before', 'after'], ...rows]));
  },
});
