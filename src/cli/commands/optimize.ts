import { resolve } from 'node:path';
import { Option } from 'commander';
import type { Command } from 'commander';
import type { FileOptions } from '../../jobs/file-options.js';
import { optimizeQubits } from '../../jobs/optimize-file.js';
import { withIncludes } from '../../jobs/source-file.js';
import { usage } from '../../jobs/subject.js';
import { isStandardOutput, outputFile } from '../../node/output.js';
import { isFolder, onDisk } from '../../node/read-file.js';
import { efforts, goals } from '../../optimize/options.js';
import { basisOption, errorOption, readBasis } from '../basis-options.js';
import type { CommandModule, Outcome } from '../command.js';
import { comparison } from '../comparison.js';
import { couplingOption, layoutOption, readDevice } from '../coupling.js';
import { optimizeOutcome, saverTo } from '../file-outcomes.js';
import { experimentOf, experimentOption, INPUT_HELP, OUTPUT_HELP, readText } from '../input.js';
import { noiseOption, readNoise } from '../noise-option.js';
import { parseJobs, parseSeconds, parseWholeNumber } from '../option-values.js';
import { hasQueue, queueOption } from '../queue-option.js';
import { runForSubject } from '../subjects.js';
import type { Terminal } from '../terminal.js';
import { optimizeWatched } from '../watched-search.js';

export const declare: CommandModule['declare'] = (command) =>
  command
    .argument('<in...>', `${INPUT_HELP}; with --out-dir, any number of files and folders`)
    .addOption(experimentOption())
    .option('-o, --output <file>', OUTPUT_HELP)
    .option('--out-dir <folder>', 'write each input here under its own name, and skip what is done already')
    .addOption(new Option('--goal <cost>', 'the cost to lower').choices(goals).default('t'))
    .addOption(new Option('--effort <level>', 'how hard to try').choices(efforts).default('default'))
    .addOption(basisOption())
    .addOption(errorOption())
    .addOption(couplingOption())
    .addOption(layoutOption())
    .addOption(noiseOption('estimate the fidelity under'))
    .option('--time-limit <seconds>', 'stop searching after this long, and keep the best so far', parseSeconds)
    .option('--ancillas', 'allow new qubits, measurements and corrections, to save T gates')
    .option('--vacuum', 'in a photonic circuit, take the input to be the vacuum, not any state')
    .option('--jobs <number>', 'the most threads; default: one a core', parseJobs)
    .addOption(queueOption())
    .option('--seed <number>', 'the same input, options and seed give the same output', parseWholeNumber)
    .option('--certificate <path>', 'write the steps taken, for verify --certificate; with --out-dir, a folder')
    .option('--no-verify', 'skip the proof that the result is equivalent');

export const examples: CommandModule['examples'] = [
  ['zxfold optimize in.qasm -o out.qasm', 'fewest T gates'],
  ['zxfold optimize in.qasm --goal two-qubit', 'fewest cx and cz, printed'],
  ['zxfold optimize in.qasm --goal gates --basis h,x,rz,cx', 'fewest of these gates'],
  ['zxfold optimize in.qasm --coupling heavy-hex:5', 'placed and routed on a device'],
  ['zxfold optimize in.qasm --noise 1q=0.001,2q=0.01', 'with the fidelity before and after'],
  ['zxfold optimize in.qasm --effort max --time-limit 60', 'search for a minute, on all cores'],
  ['zxfold optimize in.qasm --ancillas --effort max', 'fewer T gates still, on more qubits'],
  ['zxfold optimize in.qasm -o out.qasm --certificate proof.json', 'keep the steps'],
  ['zxfold optimize circuits --out-dir optimized', 'a whole folder, on all cores'],
  ['zxfold optimize circuits --out-dir optimized --queue redis://host', 'on many machines'],
  ['zxfold optimize - --effort fast --no-verify < in.qasm', 'quickest'],
];

/** Standard output belongs to the circuit or to `--json`, and a certificate is of no use without both circuits. */
function certificateFile(path: string, circuits: readonly string[]): (text: string) => void {
  if (isStandardOutput(path) || circuits.some((other) => resolve(other) === resolve(path))) {
    usage('--certificate needs a file of its own');
  }
  return outputFile(path);
}

/** The options that decide a result, with the files that they name read. */
async function fileOptions(command: Command, terminal: Terminal): Promise<FileOptions> {
  const { goal, effort, timeLimit, ancillas, vacuum, seed, verify, basis, error, initialLayout } =
    command.opts<FileOptions>();
  return {
    ...{ goal, effort, timeLimit, ancillas, seed, verify, error, initialLayout },
    ...(vacuum && { vacuum }),
    experiment: experimentOf(command),
    coupling: await readDevice(command, terminal),
    noise: (await readNoise(command, terminal))?.source,
    basis: typeof basis === 'string' ? await readBasis(basis, terminal) : basis,
  };
}

async function optimizeOne(command: Command, terminal: Terminal): Promise<Outcome> {
  const { output = '-', certificate, jobs } = command.opts<{ output?: string; certificate?: string; jobs?: number }>();
  const given = await readText(command.args[0], terminal);
  const other = await runForSubject([given], command, terminal);
  if (other) return other;
  const options = { ...(await fileOptions(command, terminal)), certificate: certificate !== undefined };
  const save = saverTo(output);
  const saveProof = certificate === undefined ? undefined : certificateFile(certificate, [command.args[0], output]);

  let interrupted = false;
  const queue = hasQueue(command) ? await import('../queue-search.js') : undefined;
  // The tasks of a search come back without the steps that a certificate needs.
  const result =
    queue && (options.effort !== 'max' || options.certificate)
      ? await queue.optimizeAsJob({ input: withIncludes(onDisk(given)), options, output }, command, terminal)
      : await optimizeQubits(onDisk(given), output, options, async (circuit, settings) => {
          const found = await (queue?.optimizeOnQueue(circuit, settings, command, terminal) ??
            optimizeWatched(circuit, settings, jobs, terminal));
          interrupted = found.interrupted;
          return found;
        });
  if (result.certificate !== undefined) saveProof?.(result.certificate);
  const outcome = optimizeOutcome(result, save, comparison(result.fields.before, result.fields.after));
  if (!interrupted) return outcome;
  const report = `interrupted: this is the best circuit so far\n${outcome.report}`;
  return { ...outcome, json: { ...outcome.json, interrupted }, report };
}

export const run: CommandModule['run'] = async (command, terminal) => {
  const isBatch =
    command.getOptionValue('outDir') !== undefined || command.args.length > 1 || isFolder(command.args[0]);
  if (!isBatch) return optimizeOne(command, terminal);
  const { optimizeBatch } = await import('../batch/optimize.js');
  return optimizeBatch(command, terminal, await fileOptions(command, terminal));
};
