import type { Command } from 'commander';
import { orThrow } from '../../failure.js';
import type { Job } from '../../formats/qobj/job.js';
import { detectFormat } from '../../formats/recognize.js';
import type { CommandModule, Outcome } from '../command.js';
import { experimentOf, experimentOption, INPUT_HELP, programIn, readText } from '../input.js';
import { readNoise } from '../noise-option.js';
import { isStandardOutput, outputFile } from '../../node/output.js';
import { hasQueue, withQueue } from '../queue-option.js';
import { declareOptions, usage } from '../simulate/options.js';
import type { Flags } from '../simulate/options.js';
import { simulateJob, simulateProgram } from '../simulate/qubits.js';
import { runForSubject } from '../subjects.js';
import type { Terminal } from '../terminal.js';

export const declare: CommandModule['declare'] = (command) =>
  declareOptions(command.argument('<in>', INPUT_HELP)).addOption(experimentOption());

export const examples: CommandModule['examples'] = [
  ['zxfold simulate in.qasm', 'exact probabilities, as a histogram'],
  ['zxfold simulate in.qasm --shots 1000 --seed 7', 'counts'],
  ['zxfold simulate in.qasm --statevector --json', 'amplitudes, for a script'],
  ['zxfold simulate in.qasm --set theta=0.3 --observable ZZ', 'an expectation value'],
  ['zxfold simulate in.qasm --sweep theta=0:pi:9 --observable ZZ', 'the same at nine angles'],
  ['zxfold simulate in.qasm --shots 1000000 --queue redis://host', 'on many machines'],
  ['zxfold simulate in.qasm --noise props.json --shots 1000', "under a backend's noise"],
  ['zxfold simulate in.xbb --cutoff 6', 'photon patterns of a Blackbird program'],
  ['zxfold simulate job.json -o result.json', 'run a Qobj, and write its Result'],
];

/** A Qobj runs as a job if its Result is wanted, or if it has no one circuit. */
async function jobIn(file: string, source: string, flags: Flags): Promise<Job | undefined> {
  if (detectFormat(source) !== 'qobj')
    return flags.result ? usage(`--result needs a Qobj, and ${file} is none`) : undefined;
  if (flags.experiment !== undefined)
    return flags.result ? usage('--result runs every experiment, so leave out --experiment') : undefined;
  const job = orThrow((await import('../../formats/qobj/read.js')).parseJob(source, { file }));
  return flags.result || flags.output !== undefined || job.experiments.length !== 1 ? job : undefined;
}

async function outcomeOf(command: Command, terminal: Terminal): Promise<Outcome> {
  const flags = command.opts<Flags>();
  const { file, source } = await readText(command.args[0], terminal);
  const other = await runForSubject([{ file, source }], command, terminal);
  if (other) return other;
  if (['permanent', 'gaussian', 'bosonic', 'fock'].includes(flags.method ?? ''))
    usage(`--method ${flags.method} does not apply to qubit circuits`);
  const noise = await readNoise(command, terminal);
  const job = await jobIn(file, source, flags);
  if (job) return simulateJob(job, flags, noise, terminal.columns);
  const { program } = await programIn(file, source, experimentOf(command));
  if (!hasQueue(command)) return simulateProgram(program, flags, noise, terminal.columns);
  return withQueue(command, terminal, (runner, signal) =>
    simulateProgram(program, flags, noise, terminal.columns, { runner, signal }),
  );
}

export const run: CommandModule['run'] = async (command, terminal) => {
  const { output } = command.opts<Flags>();
  const save = output === undefined || isStandardOutput(output) ? undefined : outputFile(output);
  const outcome = await outcomeOf(command, terminal);
  if (output === undefined) return outcome;
  const written = `${JSON.stringify(outcome.json)}\n`;
  save?.(written);
  return save ? outcome : { ...outcome, text: written };
};
