/** A model from a machine's calibration, built as Qiskit Aer builds its own from backend properties. */
import type * as E from 'fp-ts/lib/Either.js';
import { nameOf } from '../../circuit/operation.js';
import type { Effect, Operation } from '../../circuit/operation.js';
import { attempt, counted } from '../../failure.js';
import type { Failure } from '../../failure.js';
import type { GateProperties, Properties, QubitProperties } from '../../formats/qobj/backend.js';
import { decoherenceError, errorRates } from '../../toolbox/error-rates.js';
import { probability } from '../channel.js';
import type { Channel } from '../channel.js';
import { depolarizing, thermalRelaxation } from '../channels.js';
import { calibrationOf } from './calibration.js';
import { markedOn, refuse } from './marks.js';
import { combine, modelOf, partsOf } from './model.js';
import type { NoiseModel } from './model.js';
import { isCompound } from './rates.js';
import { isGate, readout, requireOnly, whenIdle } from './rules.js';

/** The options of `fromBackend`. */
export interface BackendOptions {
  /** Depolarizing noise, to bring each gate to its reported error. Default: true. */
  readonly gateError?: boolean;
  /** Relaxation by T1 and T2 during gates and delays. Default: true. */
  readonly relaxation?: boolean;
  /** Default: true. */
  readonly readout?: boolean;
  /** Relaxation while a qubit waits between two of its operations, too. Default: false. */
  readonly idle?: boolean;
  /** In kelvin. With a qubit's frequency it gives the population of |1⟩ that the qubit relaxes to. Default: 0. */
  readonly temperature?: number;
  /** The unit of a delay, in seconds, as in the backend's configuration. */
  readonly dt?: number;
  /** What becomes of a gate that the properties do not list. Aer's way is `ignore`. Default: `refuse`. */
  readonly uncalibrated?: 'refuse' | 'ignore' | 'nearest';
}

/** Planck's constant over Boltzmann's, in kelvin seconds. */
const H_OVER_K = 6.62607015e-34 / 1.380649e-23;

interface Relaxing {
  readonly t1: number;
  readonly t2: number;
  readonly excited: number;
}

/** T1 and T2 are measured at different times, so a T2 above 2·T1 is common. It is cut to that. */
function relaxingOf(
  { t1 = Infinity, t2 = Infinity, frequency }: QubitProperties,
  qubit: number,
  kelvin: number,
): Relaxing {
  if (!(t1 > 0 && t2 > 0)) refuse(`T1 and T2 of qubit ${qubit} must be positive, not ${t1} and ${t2}`);
  const excited = frequency && kelvin > 0 ? 1 / (1 + Math.exp((H_OVER_K * frequency) / kelvin)) : 0;
  return { t1, t2: Math.min(t2, 2 * t1), excited };
}

const relaxationOf = ({ t1, t2, excited }: Relaxing, time: number): Channel | undefined =>
  time > 0 && t2 < Infinity ? thermalRelaxation(t1, t2, time, excited) : undefined;

/** The Pauli error of the depolarizing channel which, with the relaxation, gives a gate its reported error. */
function remainingError({ error = 0, length = 0 }: GateProperties, qubits: readonly Relaxing[]): number {
  const size = 2 ** qubits.length;
  const relaxed = qubits.reduce((fidelity, qubit) => fidelity * (1 - decoherenceError(qubit, length)), 1);
  // A gate that is out of order is listed with error 1, which no channel reaches.
  const wanted = errorRates({ averageError: Math.min(error, size / (size + 1)) }, qubits.length).processFidelity;
  // Depolarizing takes the process fidelity linearly from `relaxed` toward that of a channel that forgets all.
  const forgetful = 1 / size ** 2;
  return relaxed > wanted ? Math.min(1, ((relaxed - wanted) / Math.max(0, relaxed - forgetful)) * (1 - forgetful)) : 0;
}

function misreadings({ qubits }: Properties): NoiseModel {
  const rules = qubits.map(({ readoutError = 0, falseOne, falseZero }, qubit) => {
    const both =
      falseOne === undefined || falseZero === undefined ? [readoutError, readoutError] : [falseOne, falseZero];
    const [one, zero] = both.map((p) => probability(p, `the readout error of qubit ${qubit}`));
    return one + zero > 0 ? partsOf(readout({ falseOne: one, falseZero: zero })).placements[0] : undefined;
  });
  return modelOf({ placements: [{ side: 'after', noiseAt: (each) => rules[each.qubits[0]]?.noiseAt(each) ?? [] }] });
}

function check({ qubits, gates }: Properties, options: BackendOptions): void {
  requireOnly(options, ['gateError', 'relaxation', 'readout', 'idle', 'temperature', 'dt', 'uncalibrated']);
  const { temperature = 0, dt = 1, uncalibrated = 'refuse' } = options;
  if (!(temperature >= 0)) refuse(`the temperature must be 0 kelvin or more, not ${temperature}`);
  if (!(dt > 0 && dt < Infinity)) refuse(`dt must be a positive number of seconds, not ${dt}`);
  if (!['refuse', 'ignore', 'nearest'].includes(uncalibrated))
    refuse(`uncalibrated must be refuse, ignore or nearest, not ${uncalibrated}`);
  if (!Array.isArray(qubits) || !Array.isArray(gates))
    refuse('expected properties, as qobj.parseProperties gives them');
  for (const { name, qubits: on, error = 0, length = 0 } of gates as Properties['gates']) {
    const subject = `${JSON.stringify(name)} on qubits ${on.join()}`;
    probability(error, `the error of ${subject}`);
    if (!(length >= 0 && length < Infinity)) refuse(`the length of ${subject} cannot be ${length}`);
    if (on.some((qubit) => qubit >= qubits.length))
      refuse(`${subject} is not on the ${counted(qubits.length, 'qubit')}`);
  }
}

function modelFor(properties: Properties, options: BackendOptions): NoiseModel {
  check(properties, options);
  const { gateError = true, relaxation = true, idle = false, temperature = 0, dt, uncalibrated = 'refuse' } = options;
  const relaxing = properties.qubits.map((each, qubit) => relaxingOf(relaxation ? each : {}, qubit, temperature));
  const { exact, nearest } = calibrationOf(properties);

  const lineFor = (operation: Operation): GateProperties | undefined => {
    const outside = operation.qubits.find((qubit) => qubit >= relaxing.length);
    if (outside !== undefined) refuse(`the circuit uses qubit ${outside}, and the backend has only ${relaxing.length}`);
    // The readout error already holds all that goes wrong in a measurement.
    if (!isGate(operation)) return operation.kind === 'reset' ? exact(operation) : undefined;
    const line = exact(operation) ?? (uncalibrated === 'nearest' ? nearest(operation) : undefined);
    if (line || uncalibrated === 'ignore') return line;
    const advice = uncalibrated === 'refuse' ? ', or set uncalibrated to nearest or ignore' : '';
    return refuse(
      `the backend has no calibration for ${nameOf(operation)} on qubits ${operation.qubits.join()}: optimize for its basis and coupling first${advice}`,
    );
  };
  const relaxations = (qubits: readonly number[], time: number): Effect[] =>
    qubits.flatMap((qubit) =>
      [relaxationOf(relaxing[qubit], time) ?? []].flat().map((each) => markedOn('after', each, [qubit])),
    );

  const gateNoise = (line: GateProperties, qubits: readonly number[]): Effect[] => {
    const error = gateError
      ? remainingError(
          line,
          qubits.map((qubit) => relaxing[qubit]),
        )
      : 0;
    const depolarized = error > 0 ? [markedOn('after', depolarizing(error, qubits.length), qubits)] : [];
    return [...depolarized, ...relaxations(qubits, line.length ?? 0)];
  };
  const delayNoise = (qubits: readonly number[], duration: number): Effect[] => {
    if (dt === undefined) refuse('a delay has no length in seconds: give dt, from the configuration of the backend');
    return idle ? [] : relaxations(qubits, duration * dt);
  };
  const made = new Map<string, Effect[]>();
  const noiseAt = (operation: Operation): Effect[] => {
    const [line, { qubits }] = [lineFor(operation), operation];
    if (relaxation && operation.kind === 'annotation' && operation.name === 'delay')
      return delayNoise(qubits, operation.values[0]);
    if (!line) return [];
    const key = [line.name, line.qubits.join(), qubits.join()].join(' ');
    const noise = made.get(key) ?? gateNoise(line, qubits);
    made.set(key, noise);
    return noise;
  };

  // Delays count in dt, so the schedule does.
  const unit = dt ?? 1;
  const durations = (operation: Operation): number => {
    const readoutLength = operation.kind === 'measure' ? properties.qubits[operation.qubits[0]]?.readoutLength : 0;
    return (lineFor(operation)?.length ?? readoutLength ?? 0) / unit;
  };
  const waits = relaxing.map(() => new Map<number, Channel | undefined>());
  const waitNoise = (time: number, qubit: number): Channel | undefined => {
    // Waits that differ only by the rounding of sums share one channel.
    const femtoseconds = Math.round(time * unit * 1e15);
    if (!waits[qubit].has(femtoseconds))
      waits[qubit].set(femtoseconds, relaxationOf(relaxing[qubit], femtoseconds / 1e15));
    return waits[qubit].get(femtoseconds);
  };
  return combine(
    modelOf({
      placements: [{ side: 'after', noiseAt }],
      splits: uncalibrated === 'nearest' ? [(operation) => isCompound(operation) && !exact(operation)] : [],
    }),
    ...(options.readout === false ? [] : [misreadings(properties)]),
    ...(idle ? [whenIdle(waitNoise, { durations, ends: false })] : []),
  );
}

/** After each gate: depolarizing noise and then relaxation, which together have its reported error. And readout errors. */
export const fromBackend = (properties: Properties, options: BackendOptions = {}): E.Either<Failure, NoiseModel> =>
  attempt(() => modelFor(properties, options));
