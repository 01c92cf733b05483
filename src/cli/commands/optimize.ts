import { resolve } from 'node:path';
import { Option } from 'commander';
import { writeCertificate } from '../../certificate/codec.js';
import { orThrow, ZxfoldError } from '../../failure.js';
import { optimizeProgram } from '../../optimize/programs.js';
import { efforts, goals } from '../../optimize/options.js';
import type { OptimizeOptions } from '../../optimize/options.js';
import { describeVerdict } from '../../verify/verdict.js';
import { approximationFields, approximationNote, basisOption, errorOption } from '../basis-options.js';
import type { CommandModule } from '../command.js';
import { comparison } from '../comparison.js';
import { couplingOption, describeLayouts, layoutOption, readDevice } from '../coupling.js';
import { INPUT_HELP, readProgram } from '../input.js';
import { parseSeconds, parseWholeNumber } from '../option-values.js';
import { formatFor, writeAs } from '../output-format.js';
import { isStandardOutput, outputFile } from '../output.js';
import { verdictFields } from '../verdict-fields.js';

export const declare: CommandModule['declare'] = (command) =>
  command
    .argument('<in>', INPUT_HELP)
    .option('-o, --output <file>', 'write here, not to standard output; a .qasm or .json ending chooses the format')
    .addOption(new Option('--goal <cost>', 'the cost to lower').choices(goals).default('t'))
    .addOption(new Option('--effort <level>', 'how hard to try').choices(efforts).default('default'))
    .addOption(basisOption())
    .addOption(errorOption())
    .addOption(couplingOption())
    .addOption(layoutOption())
    .option('--time-limit <seconds>', 'stop searching after this long, and keep the best so far', parseSeconds)
    .option('--seed <number>', 'the same input, options and seed give the same output', parseWholeNumber)
    .option('--certificate <file>', 'write the steps taken, for verify --certificate')
    .option('--no-verify', 'skip the proof that the result is equivalent');

export const examples: CommandModule['examples'] = [
  ['zxfold optimize in.qasm -o out.qasm', 'fewest T gates'],
  ['zxfold optimize in.qasm --goal two-qubit', 'fewest cx and cz, printed'],
  ['zxfold optimize in.qasm --goal gates --basis h,x,rz,cx', 'fewest of these gates'],
  ['zxfold optimize in.qasm --coupling heavy-hex:5', 'placed and routed on a device'],
  ['zxfold optimize in.qasm --effort max --time-limit 60', 'search for a minute'],
  ['zxfold optimize in.qasm -o out.qasm --certificate proof.json', 'keep the steps'],
  ['zxfold optimize - --effort fast --no-verify < in.qasm', 'quickest'],
];

/** Standard output belongs to the circuit or to `--json`, and a certificate is of no use without both circuits. */
function certificateFile(path: string, circuits: readonly string[]): (text: string) => void {
  if (isStandardOutput(path) || circuits.some((other) => resolve(other) === resolve(path))) {
    throw new ZxfoldError({ kind: 'usage', message: 'error: --certificate needs a file of its own' });
  }
  return outputFile(path);
}

type Options = Omit<OptimizeOptions, 'certificate'> & { output?: string; certificate?: string };

export const run: CommandModule['run'] = async (command, terminal) => {
  const {
    output = '-',
    goal,
    effort,
    timeLimit,
    seed,
    verify,
    basis,
    error,
    initialLayout,
    certificate: proof,
  } = command.opts<Options>();
  const coupling = await readDevice(command, terminal);
  const input = await readProgram(command.args[0], terminal);
  const save = isStandardOutput(output) ? undefined : outputFile(output);
  const saveProof = proof === undefined ? undefined : certificateFile(proof, [command.args[0], output]);
  const format = formatFor(output, input.format);

  const result = orThrow(
    optimizeProgram({
      goal,
      effort,
      timeLimit,
      seed,
      verify,
      basis,
      error,
      coupling,
      initialLayout,
      certificate: proof !== undefined,
    })(input.program),
  );
  const { value, before, after, verdict, certificate, seconds } = result;
  const layouts = describeLayouts(result);
  const written = writeAs(format, value);
  if (certificate) saveProof?.(writeCertificate(certificate));
  save?.(written);

  const text = save ? undefined : written;
  return {
    text,
    json: {
      before,
      after,
      ...verdictFields(verdict),
      ...approximationFields(result),
      ...layouts.fields,
      seconds,
      circuit: text,
    },
    report: `${comparison(before, after)}\n${approximationNote(result)}${layouts.lines}${verdict ? describeVerdict(verdict) : 'not verified'}\ntook ${seconds.toFixed(2)} s\n`,
  };
};
