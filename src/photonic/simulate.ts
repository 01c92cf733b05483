/** The front of the photonic simulators: it picks one, and reads the circuit's measurements off its state. */
import * as E from 'fp-ts/lib/Either.js';
import { attempt, cannotSimulate, counted } from '../failure.js';
import type { Failure } from '../failure.js';
import * as A from '../math/angle.js';
import { seeded } from '../math/random.js';
import { bind, symbolsOf } from './circuit/circuit.js';
import type { PhotonicCircuit, Rows } from './circuit/operation.js';
import { isNatural } from './circuit/validity.js';
import { chooseAndRun, usualCutoff } from './run/choose.js';
import type { Choice } from './run/choose.js';
import { experimentOf } from './run/detectors.js';
import type { Experiment, Reading } from './run/detectors.js';
import { slopesOf } from './run/differences.js';
import type { PhotonicSimulateOptions as Options, PhotonicSimulation } from './run/options.js';
import { acceptanceOf, asSeen, probabilitiesOf, samplesOf, sumOf } from './run/outcomes.js';
import type { Table } from './run/outcomes.js';
import type { SimulatedState } from './simulator.js';

/** Below this a probability is rounding noise, and is not listed. */
const IMPOSSIBLE = 1e-28;
const MOST_OUTCOMES = 1e8;

function checkOptions(circuit: PhotonicCircuit, options: Options): void {
  const { cutoff, shots, maxBond, values = {}, patterns, gradients, memory, sampler } = options;
  for (const [name, value] of Object.entries({ cutoff, shots, maxBond }))
    if (value !== undefined && !(isNatural(value) && value > 0))
      cannotSimulate(`${name} must be a whole number above 0, not ${value}`);
  const symbols = symbolsOf(circuit);
  const free = symbols.filter((symbol) => !Object.hasOwn(values, symbol));
  if (free.length > 0) cannotSimulate(`the circuit has free parameters: give a value to ${free.join(', ')}`);
  if (circuit.modes === 0) cannotSimulate('the circuit has no modes');
  if (shots === undefined && (memory || sampler)) cannotSimulate('memory and a sampler need shots');
  if (shots !== undefined && (gradients || patterns))
    cannotSimulate('gradients and single patterns are exact, so leave out shots');
  if ((shots ?? 0) * circuit.modes > MOST_OUTCOMES) cannotSimulate(`${shots} shots are too many for memory`);
  const odd = patterns?.find((pattern) => pattern.length !== circuit.modes || !pattern.every(isNatural));
  if (odd) cannotSimulate(`a pattern has ${counted(circuit.modes, 'photon number')}, unlike ${odd.join()}`);
}

function cutoffOf(
  circuit: PhotonicCircuit,
  body: PhotonicCircuit,
  counters: readonly Reading[],
  options: Options,
): number {
  const declared = circuit.metadata?.target?.options.cutoff_dim;
  if (options.cutoff !== undefined) return options.cutoff;
  if (typeof declared === 'number' && isNatural(declared) && declared > 0) return declared;
  const named = [...(options.patterns?.flat() ?? []), ...counters.map(({ select = 0 }) => select)];
  const listed = options.shots === undefined && !options.patterns ? counters.length : 1;
  return named.reduce((cutoff, photons) => Math.max(cutoff, photons + 1), usualCutoff(body, listed));
}

function sampled(
  { state, simulator }: Choice,
  readings: readonly Reading[],
  acceptance: number,
  options: Options,
): Partial<PhotonicSimulation> {
  const { shots = 0, seed = 0, sampler, memory } = options;
  const sample = sampler === 'markov' ? state.chain : state.sample;
  if (!sample) cannotSimulate(`the ${simulator.method} simulator has no Markov-chain sampler`);
  const samples = samplesOf(sample, readings, shots, acceptance, seeded(seed));
  const homodyne = readings.filter(({ kind }) => kind === 'homodyne').length;
  const counts: Record<string, number> = {};
  for (const outcomes of homodyne < readings.length ? samples : []) {
    const key = outcomes.filter((_, k) => readings[k].kind !== 'homodyne').join();
    counts[key] = (counts[key] ?? 0) + 1;
  }
  return { shots, counts, ...((memory || homodyne > 0) && { samples }) };
}

function amplitudesOf(state: SimulatedState, patterns: Rows<number>): Partial<PhotonicSimulation> {
  const found = patterns.flatMap((pattern) => {
    const amplitude = state.amplitude(pattern);
    return amplitude ? [[pattern.join(), amplitude] as const] : [];
  });
  return found.length > 0 ? { amplitudes: Object.fromEntries(found) } : {};
}

/** The detectors that a key lists. Where only quadratures are measured and none is sampled, those of the state itself. */
function countersOf({ readings, ends }: Experiment, { shots, patterns }: Options): readonly Reading[] {
  const counters = readings.filter(({ kind }) => kind !== 'homodyne');
  const wholeState = patterns !== undefined || (counters.length === 0 && shots === undefined);
  return wholeState ? ends.map((mode, of) => ({ kind: 'number', mode, of })) : counters;
}

function run(circuit: PhotonicCircuit, options: Options): PhotonicSimulation {
  checkOptions(circuit, options);
  const { shots, patterns, values = {} } = options;
  const experiment = experimentOf(circuit, values);
  const { body, readings, ends } = experiment;
  if (patterns && (body.modes > circuit.modes || readings.some(({ select }) => select !== undefined)))
    cannotSimulate('single patterns need a circuit whose measurements come last and select nothing');
  const [bound, counters] = [bind(values)(body), countersOf(experiment, options)];
  const cutoff = cutoffOf(circuit, bound, counters, options);
  const quadratures = shots !== undefined && readings.some(({ kind }) => kind === 'homodyne');
  const choice = chooseAndRun(bound, cutoff, quadratures, options);
  const { simulator, settings, state, reason } = choice;
  const acceptance = acceptanceOf(state, readings, cutoff);

  const tableOf = (one: SimulatedState): Table =>
    patterns
      ? new Map(patterns.map((pattern) => [pattern.join(), one.probability(pattern)]))
      : probabilitiesOf(one, readings, counters, cutoff);

  function gradients(): PhotonicSimulation['gradients'] {
    const symbols = symbolsOf(circuit);
    const at = Object.fromEntries(symbols.map((symbol) => [symbol, A.toRadians(A.from(values[symbol]))]));
    const isPlain = !patterns && acceptance === undefined && counters.every(({ kind }) => kind === 'number');
    const exact = isPlain
      ? simulator.gradients?.(
          body,
          at,
          counters.map(({ mode }) => mode),
          settings,
        )
      : undefined;
    const slopes = (symbol: string): Table =>
      exact
        ? asSeen(exact.get(symbol) ?? new Map<string, number>(), counters, cutoff)
        : slopesOf((shift) => tableOf(simulator.run(bind({ ...at, [symbol]: at[symbol] + shift })(body), settings)));
    return Object.fromEntries(symbols.map((symbol) => [symbol, Object.fromEntries(slopes(symbol))]));
  }

  function listed(): Partial<PhotonicSimulation> {
    const table = tableOf(state);
    return {
      probabilities: Object.fromEntries([...table].filter(([, chance]) => patterns ?? chance > IMPOSSIBLE)),
      leftOut: Math.max(0, 1 - sumOf(table)),
      ...(patterns && amplitudesOf(state, patterns)),
      ...(options.gradients && { gradients: gradients() }),
    };
  }

  return {
    method: simulator.method,
    reason,
    modes: counters.map(({ of }) => of),
    cutoff,
    ...(shots === undefined ? listed() : sampled(choice, readings, acceptance ?? 1, options)),
    normLost: state.normLost,
    ...(acceptance !== undefined && { acceptance }),
    photons: ends.map((mode) => state.photons(mode)),
  };
}

/** The probabilities of the photon patterns that the circuit's detectors see, or samples of them. */
export function simulate(circuit: PhotonicCircuit, options: Options = {}): E.Either<Failure, PhotonicSimulation> {
  return attempt(() => run(circuit, options));
}
