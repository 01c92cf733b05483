import { resolve } from 'node:path';
import { Option } from 'commander';
import { writeCertificate } from '../../certificate/codec.js';
import { tDepth } from '../../circuit/t-depth.js';
import { orThrow, ZxfoldError } from '../../failure.js';
import type { Program } from '../../formats/program.js';
import { optimizeProgram } from '../../optimize/programs.js';
import { efforts, goals } from '../../optimize/options.js';
import type { OptimizeOptions } from '../../optimize/options.js';
import { flatten } from '../../synthesize/flatten.js';
import { describeVerdict } from '../../verify/verdict.js';
import { approximationFields, approximationNote, basisOption, errorOption, readBasis } from '../basis-options.js';
import type { CommandModule } from '../command.js';
import { comparison, fidelityNote } from '../comparison.js';
import { couplingOption, describeLayouts, layoutOption, readDevice } from '../coupling.js';
import { experimentOf, experimentOption, INPUT_HELP, OUTPUT_HELP, programIn, readText } from '../input.js';
import { runForSubject } from '../subjects.js';
import { noiseOption, readNoise } from '../noise-option.js';
import { parseJobs, parseSeconds, parseWholeNumber } from '../option-values.js';
import { formatFor, writeAs } from '../../jobs/output-format.js';
import { isStandardOutput, outputFile } from '../../node/output.js';
import { verdictFields } from '../../jobs/verdict-fields.js';
import { optimizeWatched } from '../watched-search.js';

export const declare: CommandModule['declare'] = (command) =>
  command
    .argument('<in>', INPUT_HELP)
    .addOption(experimentOption())
    .option('-o, --output <file>', OUTPUT_HELP)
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
    .option('--seed <number>', 'the same input, options and seed give the same output', parseWholeNumber)
    .option('--certificate <file>', 'write the steps taken, for verify --certificate')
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
  ['zxfold optimize - --effort fast --no-verify < in.qasm', 'quickest'],
];

/** Standard output belongs to the circuit or to `--json`, and a certificate is of no use without both circuits. */
function certificateFile(path: string, circuits: readonly string[]): (text: string) => void {
  if (isStandardOutput(path) || circuits.some((other) => resolve(other) === resolve(path))) {
    throw new ZxfoldError({ kind: 'usage', message: 'error: --certificate needs a file of its own' });
  }
  return outputFile(path);
}

type Options = Omit<OptimizeOptions, 'certificate'> & { output?: string; certificate?: string; jobs?: number };

/** The T-depth is reported where it is the goal. */
const tDepthFor = (goal: Options['goal'], program: Program): { tDepth?: number } =>
  goal === 't-depth' && program.kind === 'circuit' ? { tDepth: tDepth(flatten(program)) } : {};

export const run: CommandModule['run'] = async (command, terminal) => {
  const {
    output = '-',
    goal,
    effort,
    timeLimit,
    ancillas,
    jobs,
    seed,
    verify,
    basis,
    error,
    initialLayout,
    certificate: proof,
  } = command.opts<Options>();
  const given = await readText(command.args[0], terminal);
  const other = await runForSubject([given], command, terminal);
  if (other) return other;
  const coupling = await readDevice(command, terminal);
  const noise = await readNoise(command, terminal);
  const input = await programIn(given.file, given.source, experimentOf(command));
  const save = isStandardOutput(output) ? undefined : outputFile(output);
  const saveProof = proof === undefined ? undefined : certificateFile(proof, [command.args[0], output]);
  const format = formatFor(output, input.format);

  const certificate = proof !== undefined;
  const options = {
    goal,
    effort,
    timeLimit,
    ancillas,
    seed,
    verify,
    basis: typeof basis === 'string' ? await readBasis(basis, terminal) : basis,
    error,
    coupling,
    initialLayout,
    certificate,
    fidelity: noise?.estimate,
  };
  const { program } = input;
  const result =
    program.kind === 'circuit'
      ? await optimizeWatched(program, options, jobs, terminal).then((found) => ({ ...found, value: found.circuit }))
      : { ...orThrow(optimizeProgram(options)(program)), interrupted: false };
  const { value, verdict, interrupted, seconds, fidelity } = result;
  const [before, after] = [
    { ...result.before, ...tDepthFor(goal, program) },
    { ...result.after, ...tDepthFor(goal, value) },
  ];
  const layouts = describeLayouts(result);
  const written = await writeAs(format, value);
  if (result.certificate) saveProof?.(writeCertificate(result.certificate));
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
      fidelity,
      seconds,
      ...(interrupted && { interrupted }),
      circuit: text,
    },
    report: `${interrupted ? 'interrupted: this is the best circuit so far\n' : ''}${comparison(before, after)}\n${fidelityNote(fidelity)}${approximationNote(result)}${layouts.lines}${verdict ? describeVerdict(verdict) : 'not verified'}\ntook ${seconds.toFixed(2)} s\n`,
  };
};
