/** `zxfold simulate` for programs on qubits. */
import * as E from 'fp-ts/lib/Either.js';
import { product } from '../../circuit/build/sweep.js';
import type { Sweep } from '../../circuit/build/sweep.js';
import type { Circuit } from '../../circuit/circuit.js';
import { symbolsOf } from '../../circuit/symbols.js';
import { attempt, orThrow, sizeText } from '../../failure.js';
import type { Failure } from '../../failure.js';
import type { Program } from '../../formats/program.js';
import type { Job } from '../../formats/qobj/job.js';
import { bitCounts, writeResults } from '../../formats/qobj/results.js';
import { printable } from '../../formats/text.js';
import { failureOf } from '../../jobs/job.js';
import type { PortableOptions } from '../../jobs/simulation-codec.js';
import { needsNoise, simulator } from '../../jobs/simulator.js';
import type { Spread } from '../../queue/slices.js';
import { DEFAULT_SHOTS, jobRunner } from '../../simulate/run/job.js';
import type { Simulation } from '../../simulate/run/result.js';
import { sweeper } from '../../simulate/run/series.js';
import type { Simulate, SweptPoint } from '../../simulate/run/series.js';
import { exitCodes } from '../command.js';
import type { Outcome } from '../command.js';
import type { Noise } from '../noise-model.js';
import { inForm } from '../../jobs/output-format.js';
import { histogram } from './histogram.js';
import { optionsOf, settingsOf, usage } from './options.js';
import type { Flags } from './options.js';
import { jsonOf, reportOf, textOf } from './report.js';
import { sweepOutcome } from './sweep.js';

/** The amplitudes of more qubits are more text than a string can hold. */
const WIDEST_PRINTED = 23;

/** Up to here the probabilities are listed beside the amplitudes. */
const WIDEST_LISTED = 20;

/** The results of more points are more text than is of use. */
const MOST_POINTS = 2 ** 20;

/** How a program is run: on this machine, or on a queue. */
interface Runs {
  readonly once: (options: PortableOptions) => Promise<E.Either<Failure, Simulation>>;
  readonly swept: (sweep: Sweep, options: PortableOptions) => Promise<SweptPoint[]>;
}

const simulatorFor = (programs: readonly Program[], { method }: Flags, noise?: Noise): Promise<Simulate> =>
  simulator(noise !== undefined || programs.some((program) => needsNoise(program, method)));

async function runsOf(program: Program, flags: Flags, noise?: Noise, queue?: Spread): Promise<Runs> {
  if (!queue) {
    const simulate = await simulatorFor([program], flags, noise);
    return {
      once: (options) => Promise.resolve(simulate(program, options)),
      swept: (sweep, options) => Promise.resolve(orThrow(sweeper(simulate)(program, sweep, options))),
    };
  }
  const { spreadShots, spreadSweep } = await import('../../queue/slices.js');
  const spread = { ...queue, noisy: noise !== undefined };
  return {
    once: (options) => spreadShots(program, options, spread).then(E.right, (error) => E.left(failureOf(error))),
    swept: (sweep, options) => spreadSweep(program, sweep, options, spread),
  };
}

function sweepOf({ sweep: parts = [], set = [] }: Flags): Sweep {
  const sweep = product(...parts);
  const fixed = set.find(([name]) => sweep.symbols.includes(name));
  if (fixed) usage(printable(`${fixed[0]} has both --set and --sweep`));
  return sweep.size <= MOST_POINTS ? sweep : usage(`--sweep has ${sweep.size} points, and the most is ${MOST_POINTS}`);
}

function checkNames(circuit: Circuit, { set = [], sweep = [] }: Flags): void {
  const symbols = symbolsOf(circuit);
  const named = [...set.map(([name]) => ['--set', name]), ...sweep.map((one) => ['--sweep', one.symbols[0]])];
  const stray = named.find(([, name]) => !symbols.includes(name));
  const known = symbols.length > 0 ? `it has ${symbols.join(', ')}` : 'it has none';
  if (stray) usage(printable(`${stray[0]}: the circuit has no symbol ${stray[1]}; ${known}`));
}

export async function simulateProgram(
  given: Program,
  flags: Flags,
  noise?: Noise,
  columns?: number,
  queue?: Spread,
): Promise<Outcome> {
  const plain = noise ? await inForm('circuit', given) : given;
  if (plain.kind === 'circuit') checkNames(plain, flags);
  const program = noise && plain.kind === 'circuit' ? noise.add(plain) : plain;
  const qubits = program.kind === 'circuit' ? program.qubits : program.outputs.length;
  if (flags.statevector && qubits > WIDEST_PRINTED) {
    const size = `the state of ${qubits} qubits takes ${sizeText(16 * 2 ** qubits)}`;
    const advice = 'try --shots, --amplitude or --observable, with --method mps or stabilizer if memory is short';
    usage(`${size}, and --statevector prints at most ${WIDEST_PRINTED} qubits: ${advice}`);
  }
  const { once, swept } = await runsOf(program, flags, noise, queue);
  const options = optionsOf(flags, qubits);
  const isListed = flags.statevector && flags.shots === undefined && qubits <= WIDEST_LISTED;
  const asked = isListed ? { ...options, probabilities: true } : options;
  if (flags.sweep) return sweepOutcome(await swept(sweepOf(flags), asked), flags, columns);
  const exact = await once(asked);
  const isTooMany = E.isLeft(exact) && exact.left.kind === 'too-many-outcomes' && flags.shots === undefined;
  // An estimate must not pass for an exact value, but counts say what they are.
  const samples = isTooMany && !flags.observable && !flags.statevector && !flags.amplitude;
  const result = orThrow(samples ? await once({ ...options, shots: DEFAULT_SHOTS }) : exact);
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
  const stray = (['set', 'sweep', 'queue', 'observable', 'amplitude', 'gradient', 'initial'] as const).find(
    (name) => name in flags,
  );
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
