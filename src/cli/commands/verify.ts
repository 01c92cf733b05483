import type { PairOptions } from '../../jobs/file-options.js';
import { usage } from '../../jobs/subject.js';
import { verifyTexts } from '../../jobs/verify-pair.js';
import { isFolder, onDisk } from '../../node/read-file.js';
import type { CommandModule } from '../command.js';
import { verifyOutcome } from '../file-outcomes.js';
import { experimentOf, experimentOption, INPUT_HELP, readText } from '../input.js';
import { declareMeanings } from '../meaning-options.js';
import { parseJobs, parseSeconds } from '../option-values.js';
import { queueOption } from '../queue-option.js';

export const declare: CommandModule['declare'] = (command) =>
  declareMeanings(command)
    .argument('<a>', `${INPUT_HELP}; or a folder`)
    .argument('<b>', 'what to compare it with, in any of those forms; folders are paired by name')
    .addOption(experimentOption())
    .option('--vacuum', 'in a photonic circuit, take the input to be the vacuum, not any state')
    .option('--certificate <path>', 'check these steps from optimize --certificate, with no search')
    .option('--jobs <number>', 'for folders, the most threads; default: one a core', parseJobs)
    .addOption(queueOption('for folders, spread the pairs over the workers of'))
    .option('--time-limit <seconds>', 'answer "unknown" after this long', parseSeconds);

export const examples: CommandModule['examples'] = [
  ['zxfold verify in.qasm out.qasm', 'the same up to global phase?'],
  ['zxfold verify a.qasm b.qasm --time-limit 60 --json', 'for a script'],
  ['zxfold verify narrow.qasm wide.qasm --ancillas', 'the extra qubits start in |0⟩'],
  ['zxfold verify in.qasm routed.qasm --permutation find', 'the same up to the order of the outputs?'],
  ['zxfold verify in.qasm rounded.qasm --tolerance 1e-3', 'near enough, and how near?'],
  ['zxfold verify in.qasm pattern.json', 'does every branch of the pattern give the circuit?'],
  ['zxfold verify circuits optimized', 'each pair of files in two folders'],
  ['other-tool in.qasm | zxfold verify in.qasm -', "check another tool's output"],
];

type Options = PairOptions & { certificate?: string; jobs?: number; json?: boolean; queue?: string };

export const run: CommandModule['run'] = async (command, terminal) => {
  const { certificate: proof, jobs: _, json: __, queue, ...others } = command.opts<Options>();
  const options = { ...others, experiment: experimentOf(command) };
  if (command.args.some(isFolder)) return (await import('../batch/verify.js')).verifyBatch(command, terminal, options);

  if (queue !== undefined) usage('--queue is for two folders');
  if (command.args.every((path) => path === '-')) usage('only one of the two circuits can come from standard input');
  if (proof === '-' && command.args.includes('-')) usage('only one file can come from standard input');
  const [a, b] = [await readText(command.args[0], terminal), await readText(command.args[1], terminal)].map(onDisk);
  const certificate = proof === undefined ? undefined : await readText(proof, terminal);
  return verifyOutcome(await verifyTexts({ a, b, options, certificate }));
};
