import * as E from 'fp-ts/lib/Either.js';
import { tryCircuit } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import type { PlainRecord } from '../../circuit/plain-data.js';
import { totalSize } from '../../circuit/register.js';
import { counted } from '../../failure.js';
import * as D from '../json/decoder.js';
import { readJson } from '../json/envelope.js';
import type { JsonError, JsonOptions } from '../json/envelope.js';
import type { ParseError } from '../source.js';
import { clipped } from '../text.js';
import { boolean, maybe, others } from './fields.js';
import { readInstruction } from './instructions.js';
import type { Target } from './instructions.js';
import { COUNT_FIELDS, HEADER_FIELDS } from './job.js';
import type { Experiment, Job } from './job.js';
import { namedIn, padded } from './registers.js';
import { NeedsBits, Slots } from './slots.js';

/** The options of `parseQobj`. */
export interface QobjOptions extends JsonOptions {
  /** The index or the name of the experiment to read. A file with several needs it. */
  readonly experiment?: number | string;
}

const isEmpty = (json: unknown): boolean =>
  typeof json === 'object' && Object.values(json ?? {}).every((part) => Array.isArray(part) && part.length === 0);

/** A config that changes what the instructions mean is refused. */
function decodeConfig(json: unknown): PlainRecord {
  for (const key of ['shots', ...COUNT_FIELDS]) maybe(json, key, D.natural);
  for (const key of ['seed', 'seed_simulator']) maybe(json, key, D.number);
  maybe(json, 'memory', boolean);
  maybe(json, 'calibrations', (given) => isEmpty(given) || D.refuse('pulse calibrations of gates are not read'));
  maybe(json, 'parameterizations', (given) => isEmpty(given) || D.refuse('bind the parameters before assembling'));
  return others(json, COUNT_FIELDS);
}

/** One more than the highest wire that an instruction lists under this key. */
function usedBy(instructions: readonly unknown[], key: string): number {
  let count = 0;
  for (const instruction of instructions) {
    const listed: unknown = instruction && Reflect.get(Object(instruction), key);
    for (const wire of [listed].flat()) if (Number.isSafeInteger(wire)) count = Math.max(count, Number(wire) + 1);
  }
  return count;
}

function readInstructions(json: unknown, memorySlots: number, target: Omit<Target, 'slots'>): Slots {
  const read = (withBits: boolean): Slots => {
    const whole = { ...target, slots: new Slots(memorySlots, withBits) };
    D.array((instruction) => readInstruction(instruction, whole))(json);
    whole.slots.finish();
    return whole.slots;
  };
  try {
    return read(false);
  } catch (error) {
    if (error instanceof NeedsBits) return read(true);
    throw error;
  }
}

function decodeCircuit(json: unknown, job: unknown): Circuit {
  const inPart = <A>(owner: unknown, part: string, key: string, decode: D.Decoder<A>): A | undefined =>
    maybe(owner, part, (fields) => maybe(fields, key, decode));
  const instructions = D.field(json, 'instructions', D.array(D.record));
  const [quantum, classical] = [
    ['qreg_sizes', 'qubit_labels'],
    ['creg_sizes', 'clbit_labels'],
  ].map(([sizes, labels]) => maybe(json, 'header', (header) => namedIn(header, sizes, labels)) ?? []);
  // The job's counts are those of its largest experiment.
  const countOf = (key: string, named: number, listedUnder: string): number =>
    Math.max(
      named,
      inPart(json, 'config', key, D.natural) ??
        inPart(json, 'header', key, D.natural) ??
        (named || (inPart(job, 'config', key, D.natural) ?? usedBy(instructions, listedUnder))),
    );
  const taken = new Set([...quantum, ...classical].map(({ name }) => name));
  const qubits = padded(quantum, countOf('n_qubits', totalSize(quantum), 'qubits'), 'q', taken);
  const memory = padded(classical, countOf('memory_slots', totalSize(classical), 'memory'), 'c', taken);
  const opaqueGates = new Set(inPart(json, 'header', 'opaque_gates', D.array(D.string)));
  const { operations, addedBits } = D.field(json, 'instructions', (list) =>
    readInstructions(list, totalSize(memory), { qubits: totalSize(qubits), opaqueGates }),
  );
  const bits = padded(memory, totalSize(memory) + addedBits, 'register', taken);
  const built = tryCircuit({ qubits, bits, phase: inPart(json, 'header', 'global_phase', D.number) }, operations);
  return E.isRight(built) ? built.right : D.refuse(clipped(built.left.message, 200), '.header');
}

function decodeExperiment(json: unknown, job: unknown): Experiment {
  const name = maybe(json, 'header', (header) => maybe(header, 'name', D.string));
  const header = maybe(json, 'header', (given) => others(given, HEADER_FIELDS)) ?? {};
  const config = maybe(json, 'config', decodeConfig) ?? {};
  return Object.freeze({ circuit: decodeCircuit(json, job), ...(name !== undefined && { name }), header, config });
}

function decodeJob(json: unknown): Job {
  const fields = D.record(json);
  if (!('experiments' in fields) && 'results' in fields) D.refuse('these are the results of a Qobj, not its circuits');
  if (!('experiments' in fields) && 'basis_gates' in fields) D.refuse('this describes a backend, and has no circuit');
  maybe(json, 'type', (given) => {
    const type = D.oneOf(['QASM', 'PULSE'], 'type of Qobj')(D.string(given).toUpperCase());
    if (type === 'PULSE') D.refuse('a pulse Qobj holds schedules, and only the type QASM, with circuits, is read');
  });
  const id = maybe(json, 'qobj_id', (given) => (typeof given === 'number' ? `${given}` : D.string(given)));
  return Object.freeze({
    ...(id !== undefined && { id }),
    header: maybe(json, 'header', others) ?? {},
    config: maybe(json, 'config', decodeConfig) ?? {},
    experiments: Object.freeze(
      D.field(
        json,
        'experiments',
        D.array((one) => decodeExperiment(one, json)),
      ),
    ),
  });
}

function chosen({ experiments }: Job, wanted: QobjOptions['experiment']): Circuit {
  const found = experiments.filter(({ name }, index) => wanted === undefined || wanted === name || wanted === index);
  if (found.length === 1) return found[0].circuit;
  const names = clipped(experiments.map(({ name }, index) => name ?? index).join(', '), 100);
  const held = `the file has ${counted(experiments.length, 'experiment')}${names && ` (${names})`}`;
  const problem =
    wanted === undefined
      ? 'and one is needed: give --experiment or, in the API, the option experiment, or use qobj.parseJob'
      : `and ${found.length === 0 ? 'none is' : 'several are'} ${JSON.stringify(wanted)}`;
  return D.refuse(`${held}, ${problem}`, '.experiments');
}

/** Every experiment of a Qobj, with the headers and configs. */
export const parseJob = (text: string, options?: JsonOptions): E.Either<ParseError | JsonError, Job> =>
  readJson(decodeJob, text, options);

/** The circuit of a Qobj's only experiment, or of the one that the options pick. */
export const parseQobj = (text: string, options: QobjOptions = {}): E.Either<ParseError | JsonError, Circuit> =>
  readJson((json) => chosen(decodeJob(json), options.experiment), text, options);
