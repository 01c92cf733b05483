/** The job "optimize one file", from text to text. The command runs the same code for a single file. */
import { writeCertificate } from '../certificate/codec.js';
import type { Circuit } from '../circuit/circuit.js';
import { tDepth } from '../circuit/t-depth.js';
import { orThrow } from '../failure.js';
import type { Program } from '../formats/program.js';
import { optimize } from '../optimize/optimize.js';
import type { Optimized, OptimizeOptions } from '../optimize/optimize.js';
import { optimizeProgram } from '../optimize/programs.js';
import { flatten } from '../synthesize/flatten.js';
import { describeVerdict } from '../verify/verdict.js';
import type { FileOptions, OptimizedFile } from './file-options.js';
import { formatFor, writeAs } from './output-format.js';
import { readProgram } from './read-program.js';
import { approximationFields, approximationNote, describeLayouts, fidelityNote } from './result-notes.js';
import { readable } from './source-file.js';
import type { Readable, SourceFile } from './source-file.js';
import { givenIn, refuseOptions, subjectOf } from './subject.js';
import { subjectJobs } from './subject-jobs.js';
import { verdictFields } from './verdict-fields.js';

export type { FileOptions, OptimizedFile } from './file-options.js';

/** How a circuit is optimized, for a caller that has threads or a terminal. */
export type Optimizer = (circuit: Circuit, options: OptimizeOptions) => Optimized | Promise<Optimized>;

const here: Optimizer = (circuit, options) => orThrow(optimize(options)(circuit));

/** The T-depth is reported where it is the goal. */
const tDepthFor = (goal: FileOptions['goal'], program: Program): { tDepth?: number } =>
  goal === 't-depth' && program.kind === 'circuit' ? { tDepth: tDepth(flatten(program)) } : {};

async function optimized(program: Program, options: FileOptions, optimizer: Optimizer) {
  const { noise, certificate, experiment: _, ...others } = options;
  const fidelity = noise && (await import('./noise-source.js')).estimateUnder(noise);
  const plain = { ...others, fidelity, certificate: certificate === true };
  if (program.kind !== 'circuit') return orThrow(optimizeProgram(plain)(program));
  const found = await optimizer(program, plain);
  return { ...found, value: found.circuit };
}

/** For a file of qubits. The ending of `output` may ask for another format than the input's. */
export async function optimizeQubits(
  input: Readable,
  output: string,
  options: FileOptions,
  optimizer = here,
): Promise<OptimizedFile> {
  const { program, format } = await readProgram(input, options.experiment);
  const result = await optimized(program, options, optimizer);
  const { value, verdict, seconds, fidelity } = result;
  const layouts = describeLayouts(result);
  return {
    text: await writeAs(formatFor(output, format), value),
    certificate: result.certificate && writeCertificate(result.certificate),
    fields: {
      before: { ...result.before, ...tDepthFor(options.goal, program) },
      after: { ...result.after, ...tDepthFor(options.goal, value) },
      ...verdictFields(verdict),
      ...approximationFields(result),
      ...layouts.fields,
      ...(fidelity && { fidelity }),
      seconds,
    },
    finding: `${fidelityNote(fidelity)}${approximationNote(result)}${layouts.lines}${verdict ? describeVerdict(verdict) : 'not verified'}`,
  };
}

/** The ending of `output`, by default the input's name, may ask for a format. */
export async function perform(request: {
  input: SourceFile;
  options: FileOptions;
  output?: string;
}): Promise<OptimizedFile> {
  const [input, { options, output = request.input.file }] = [readable(request.input), request];
  const subject = subjectOf([input]);
  const other = subject && (await subjectJobs[subject]()).optimizeFile;
  const demanded = { ...options, certificate: options.certificate === true || undefined };
  refuseOptions(givenIn(demanded), subject, other?.options);
  return other ? other.run(input, output, options) : optimizeQubits(input, output, options);
}
