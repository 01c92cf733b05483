/** Runs a Qobj as a backend would. */
import * as E from 'fp-ts/lib/Either.js';
import manifest from '../../../package.json' with { type: 'json' };
import { range } from '../../circuit/build/ranges.js';
import type { Circuit } from '../../circuit/circuit.js';
import type { PlainData, PlainRecord } from '../../circuit/plain-data.js';
import type { Failure } from '../../failure.js';
import { hexText } from '../../formats/qobj/fields.js';
import { settingsOf } from '../../formats/qobj/job.js';
import type { Experiment, Job } from '../../formats/qobj/job.js';
import type { ExperimentResult, Results } from '../../formats/qobj/results.js';
import { valueOfBits } from './bits.js';
import type { SimulateOptions } from './options.js';
import { writesBits } from './plan.js';
import { plainType } from './probe.js';
import { isComplex, isMatrix, meanOf } from './result.js';
import type { ProbeResult, ProbeValue, Simulation } from './result.js';
import { seedOfPart } from './shot-random.js';

/** Each takes the place of what the job says. */
export type JobOptions = Pick<
  SimulateOptions,
  | 'method'
  | 'shots'
  | 'seed'
  | 'memory'
  | 'statevector'
  | 'precision'
  | 'maxBond'
  | 'bondCutoff'
  | 'threads'
  | 'maxBytes'
>;

export const DEFAULT_SHOTS = 1024;

/** Complex numbers as [re, im], a column as one list, and bit strings as `key` spells them. */
export function plainValue(value: ProbeValue, key: (bits: string) => string = (bits) => bits): PlainData {
  if (typeof value === 'number') return value;
  if (isComplex(value)) return [value.re, value.im];
  if (!isMatrix(value)) return Object.fromEntries(Object.entries(value).map(([bits, x]) => [key(bits), x]));
  const { rows, columns, re, im } = value;
  const pairs = Array.from(re, (x, k) => [x, im[k]]);
  return columns === 1 ? pairs : range(rows).map((row) => pairs.slice(row * columns, (row + 1) * columns));
}

const inHex = (bits: string): string => hexText(valueOfBits(bits));

/** A state or the memory is listed once for each branch, and anything else is averaged for each value of the memory. */
function snapshotOf({ type, branches }: ProbeResult): PlainData[] {
  if (plainType(type) === 'memory') return branches.map(({ bits }) => inHex(bits));
  if (['statevector', 'amplitude'].includes(plainType(type)) || type.endsWith('_single_shot'))
    return branches.map(({ value }) => plainValue(value));
  const groups = new Map<string, ProbeResult['branches'][number][]>();
  for (const branch of branches) if (!groups.get(branch.bits)?.push(branch)) groups.set(branch.bits, [branch]);
  return [...groups].map(([bits, group]) => ({ memory: inHex(bits), value: plainValue(meanOf(group), inHex) }));
}

/** Snapshots go under their type and label, and what a `save_…` reads under its label alone. */
function probeData(probes: readonly ProbeResult[]): PlainRecord {
  const data = new Map<string, PlainData>();
  const snapshots = new Map<string, Map<string, PlainData[]>>();
  for (const probe of probes) {
    const { label, type, branches, value = branches.at(-1)?.value } = probe;
    if (type.startsWith('qobj:')) {
      if (value !== undefined)
        data.set(label, type.endsWith('_probabilities') ? listed(value) : plainValue(value, inHex));
      continue;
    }
    const kind = plainType(type).replace(/_(pauli|matrix)$/, (end) => (type.startsWith('expectation') ? '' : end));
    const byLabel = snapshots.get(kind) ?? new Map<string, PlainData[]>();
    snapshots.set(kind, byLabel.set(label, [...(byLabel.get(label) ?? []), ...snapshotOf(probe)]));
  }
  const kinds = [...snapshots].map(([kind, byLabel]) => [kind, Object.fromEntries(byLabel)] as const);
  if (kinds.length > 0) data.set('snapshots', Object.fromEntries(kinds));
  return Object.fromEntries(data);
}

/** Probabilities by index, unless that list would be huge. */
function listed(value: ProbeValue): PlainData {
  const entries = Object.entries(value);
  if (entries[0][0].length > 20) return plainValue(value, inHex);
  const list = Array<number>(2 ** entries[0][0].length).fill(0);
  for (const [bits, chance] of entries) list[Number(valueOfBits(bits))] = Number(chance);
  return list;
}

function resultOf(
  experiment: Experiment,
  options: SimulateOptions,
  run: E.Either<Failure, Simulation>,
): ExperimentResult {
  const { circuit, name, header } = experiment;
  const common = { shots: options.shots ?? 0, registers: circuit.classicalRegisters, name, header };
  if (E.isLeft(run)) return { ...common, success: false, details: { status: `ERROR: ${run.left.message}` } };
  const { method, counts = {}, memory, statevector, probes = [], truncationError } = run.right;
  const metadata = { method, ...(truncationError !== undefined && { truncation_error: truncationError }) };
  return {
    ...common,
    success: true,
    ...(circuit.operations.some(writesBits) && {
      counts: new Map(
        Object.keys(counts)
          .sort()
          .map((bits) => [valueOfBits(bits), counts[bits]]),
      ),
      memory: memory?.map(valueOfBits),
    }),
    data: { ...probeData(probes), ...(statevector && { statevector: plainValue(statevector) }) },
    details: { status: 'DONE', seed_simulator: options.seed ?? 0, meas_level: 2, metadata },
  };
}

/** An experiment that cannot run has `success: false` and a `status`, and the others still run. */
export const jobRunner =
  (simulate: (circuit: Circuit, options: SimulateOptions) => E.Either<Failure, Simulation>) =>
  (job: Job, options: JobOptions = {}): Results => {
    const results = job.experiments.map((experiment, index): ExperimentResult => {
      const settings = settingsOf(job, experiment);
      const ownSeed = options.seed === undefined ? settingsOf({ experiments: [] }, experiment).seed : undefined;
      const shared = options.seed ?? settings.seed ?? 0;
      const asked = {
        ...options,
        shots: options.shots ?? settings.shots ?? DEFAULT_SHOTS,
        memory: options.memory ?? settings.memory,
        // Equal experiments must not have equal outcomes.
        seed: ownSeed ?? (index === 0 ? shared : seedOfPart(shared, index) % 2 ** 31),
      };
      return resultOf(experiment, asked, simulate(experiment.circuit, asked));
    });
    const success = results.every((result) => result.success);
    const status = success ? 'COMPLETED' : results.some((result) => result.success) ? 'PARTIAL COMPLETED' : 'ERROR';
    const ids = { qobjId: job.id ?? '', jobId: job.id ?? '' };
    const details = { status, header: job.header ?? {} };
    return { success, backendName: 'zxfold', backendVersion: manifest.version, ...ids, results, details };
  };
