/** A Qobj (McKay and others, arXiv 1809.03452) as a value. */
import type { Circuit } from '../../circuit/circuit.js';
import type { PlainRecord } from '../../circuit/plain-data.js';

/** One circuit of a job. */
export interface Experiment {
  readonly circuit: Circuit;
  readonly name?: string;
  /** The header, without the name and what the circuit holds: registers, counts and the global phase. */
  readonly header?: PlainRecord;
  /** Overrides the job's, field by field. */
  readonly config?: PlainRecord;
}

/** A whole Qobj. */
export interface Job {
  readonly experiments: readonly Experiment[];
  readonly id?: string;
  readonly header?: PlainRecord;
  /** Without the counts of qubits and slots, which follow from the circuits. */
  readonly config?: PlainRecord;
}

/** How an experiment asks to be run. */
export interface Settings {
  readonly shots?: number;
  /** Whether the outcome of each shot is wanted, beside the counts. */
  readonly memory?: boolean;
  readonly seed?: number;
}

export const COUNT_FIELDS = ['n_qubits', 'memory_slots', 'n_registers'];

export const HEADER_FIELDS = [
  ...COUNT_FIELDS,
  'name',
  'qreg_sizes',
  'creg_sizes',
  'qubit_labels',
  'clbit_labels',
  'global_phase',
  'opaque_gates',
];

/** An experiment's own settings, and the job's where it has none. */
export function settingsOf(job: Job, experiment: Experiment): Settings {
  const [shots, memory, seed] = [['shots'], ['memory'], ['seed_simulator', 'seed']].map((keys) =>
    [experiment, job].flatMap(({ config }) => keys.flatMap((key) => config?.[key] ?? [])).at(0),
  );
  return {
    ...(typeof shots === 'number' && { shots }),
    ...(typeof memory === 'boolean' && { memory }),
    ...(typeof seed === 'number' && { seed }),
  };
}
