/** `zxfold simulate` for programs on qubits. */
import * as E from 'fp-ts/lib/Either.js';
import { simulateWith } from '../../api/simulate.js';
import type { Circuit } from '../../circuit/circuit.js';
import type { Operation } from '../../circuit/operation.js';
import { symbolsOf } from '../../circuit/symbols.js';
import { attempt, orThrow } from '../../failure.js';
import type { Program } from '../../formats/program.js';
import type { Job } from '../../formats/qobj/job.js';
import { bitCounts, writeResults } from '../../formats/qobj/results.js';
import { printable } from '../../formats/text.js';
import { sizeText } from '../../simulate/run/choice.js';
import { DEFAULT_SHOTS, jobRunner } from '../../simulate/run/job.js';
import { isProbe } from '../../simulate/run/plan.js';
import type { Simulate } from '../../simulate/run/series.js';
import { exitCodes } from '../command.js';
import type { Outcome } from '../command.js';
import type { Noise } from '../noise-model.js';
import { inForm } from '../../jobs/output-format.js';
import { histogram } from './histogram.js';
import { optionsOf, settingsOf, usage } from './options.js';
import type { Flags } from './options.js';
import { jsonOf, reportOf, textOf } from './report.js';

/** The amplitudes of more qubits are more text than a string can hold. */
const WIDEST_PRINTED = 23;

/** Up to here the probabilities are listed beside the amplitudes. */
const WIDEST_LISTED = 20;

const isNoise = (operation: Operation): boolean =>
  operation.kind === 'block'
    ? operation.body.operations.some(isNoise)
    : operation.kind === 'effect' && !isProbe(operation);

/** The noise code is loaded only if something needs it. */
async function simulatorFor(programs: readonly Program[], { method }: Flags, noise?: Noise): Promise<Simulate> {
  const isNoisy = programs.some((program) => program.kind === 'circuit' && program.operations.some(isNoise));
  if (!isNoisy && !noise && method !== 'density') return simulateWith({});
  return simulateWith((await import('../../noise/extension.js')).noiseExtension);
}

function checkNames(circuit: Circuit, { set = [] }: Flags): void {
  const symbols = symbolsOf(circuit);
  const stray = set.find(([name]) => !symbols.includes(name));
  const known = symbols.length > 0 ? `it has ${symbols.join(', ')}` : 'it has none';
  if (stray) usage(printable(`--set: the circuit has no symbol ${stray[0]}; ${known}`));
}

export async function simulateProgram(given: Program, flags: Flags, noise?: Noise, columns?: number): Promise<Outcome> {
  const plain = noise ? await inForm('circuit', given) : given;
  if (plain.kind === 'circuit') checkNames(plain, flags);
  const program = noise && plain.kind === 'circuit' ? noise.add(plain) : plain;
  const qubits = program.kind === 'circuit' ? program.qubits : program.outputs.length;
  if (flags.statevector && qubits > WIDEST_PRINTED) {
    const size = `the state of ${qubits} qubits takes ${sizeText(16 * 2 ** qubits)}`;
    const advice = 'try --shots, --amplitude or --observable, with --method mps or stabilizer if memory is short';
    usage(`${size}, and --statevector prints at most ${WIDEST_PRINTED} qubits: ${advice}`);
  }
  const simulate = await simulatorFor([program], flags, noise);
  const options = optionsOf(flags, qubits);
  const isListed = flags.statevector && flags.shots === undefined && qubits <= WIDEST_LISTED;
  const exact = simulate(program, isListed ? { ...options, probabilities: true } : options);
  const isTooMany = E.isLeft(exact) && exact.left.kind === 'too-many-outcomes' && flags.shots === undefined;
  // An estimate must not pass for an exact value, but counts say what they are.
  const samples = isTooMany && !flags.observable && !flags.statevector && !flags.amplitude;
  const result = orThrow(samples ? simulate(program, { ...options, shots: DEFAULT_SHOTS }) : exact);
  const note = samples ? 'there are too many outcomes to list exactly, so they are sampled\n' : '';
  const isRead = flags.json || flags.output !== undefined;
  return {
    json: isRead ? jsonOf(result, flags) : {},
    text: flags.json ? undefined : textOf(result, flags, columns),
    report: note + reportOf(result),
  };
}

/** The JSON is the job's Result. */
export async function simulateJob(job: Job, flags: Flags, noise?: Noise, columns?: number): Promise<Outcome> {
  const stray = (['set', 'observable', 'amplitude', 'gradient', 'initial'] as const).find((name) => name in flags);
  if (stray) usage(`a Qobj's Result has no place for --${stray}: pick one circuit with --experiment, without --result`);
  const simulate = await simulatorFor(
    job.experiments.map(({ circuit }) => circuit),
    flags,
    noise,
  );
  const all = jobRunner((circuit, options) =>
    attempt(() => orThrow(simulate(noise?.add(circuit) ?? circuit, options))),
  )(job, settingsOf(flags));
  const titles = all.results.map(({ name }, index) => printable(name ?? `experiment ${index}`));
  const drawn = all.results.map((one, k) => `${titles[k]}\n${histogram(bitCounts(one), String, columns)}`);
  const failures = all.results.flatMap(({ success, details }, k) =>
    success || typeof details?.status !== 'string' ? [] : `${titles[k]}: ${details.status}\n`,
  );
  const written = writeResults(all);
  return {
    json: Object(JSON.parse(written)) as object, // A Result is one JSON object.
    text: flags.result && flags.output === undefined ? written : drawn.join('\n'),
    report: failures.join(''),
    exitCode: all.success ? exitCodes.success : exitCodes.badInput,
  };
}
