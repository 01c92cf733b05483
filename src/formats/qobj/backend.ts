/** The two documents that describe a backend: its configuration, and its calibrated properties. */
import * as E from 'fp-ts/lib/Either.js';
import type { GateName } from '../../circuit/gate-table.js';
import { tryCouplingMap } from '../../device/device.js';
import type { Device } from '../../device/device.js';
import * as D from '../json/decoder.js';
import type { Decoder } from '../json/decoder.js';
import { readJson } from '../json/envelope.js';
import type { JsonError, JsonOptions } from '../json/envelope.js';
import type { ParseError } from '../source.js';
import { boolean, maybe, slots } from './fields.js';
import { tableName } from './gates.js';

/** A backend's configuration. */
export interface Backend {
  readonly name: string;
  readonly qubits: number;
  /** Its gates, as the `basis` of `decompose` or `optimize`. */
  readonly basis: readonly GateName[];
  /** What else it lists among them, such as `reset` and `delay`. */
  readonly instructions: readonly string[];
  /** Absent if any two qubits can interact. */
  readonly device?: Device;
  readonly conditional: boolean;
  readonly maxShots?: number;
  /** The unit of a delay, in seconds. */
  readonly dt?: number;
}

/** Times are in seconds and frequencies in hertz. What was not calibrated is absent. */
export interface QubitProperties {
  readonly t1?: number;
  readonly t2?: number;
  readonly frequency?: number;
  readonly readoutError?: number;
  readonly readoutLength?: number;
  /** The probability of reading 1 from |0⟩. */
  readonly falseOne?: number;
  /** The probability of reading 0 from |1⟩. */
  readonly falseZero?: number;
}

/** The calibration of one gate on given qubits. */
export interface GateProperties {
  readonly name: string;
  readonly qubits: readonly number[];
  /** The average infidelity. */
  readonly error?: number;
  /** In seconds. */
  readonly length?: number;
}

/** A backend's calibration. */
export interface Properties {
  readonly name: string;
  readonly updated?: string;
  readonly qubits: readonly QubitProperties[];
  readonly gates: readonly GateProperties[];
}

/** The fields that have a value. */
const present = <A extends object>(fields: A): A =>
  Object.freeze(Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined))) as A;

function decodeBackend(json: unknown): Backend {
  const listed = [...new Set(D.field(json, 'basis_gates', D.array(D.string)))];
  const qubits = D.field(json, 'n_qubits', D.natural);
  const device = maybe(json, 'coupling_map', (edges) => {
    const built = tryCouplingMap(edges, { qubits });
    return E.isRight(built) ? built.right : D.refuse(built.left.message);
  });
  return present({
    name: maybe(json, 'backend_name', D.string) ?? '',
    qubits,
    basis: [...new Set(listed.flatMap((name) => tableName(name) ?? []))],
    instructions: listed.filter((name) => !tableName(name)),
    device,
    conditional: maybe(json, 'conditional', boolean) ?? false,
    maxShots: maybe(json, 'max_shots', D.natural),
    dt: maybe(json, 'dt', (nanoseconds) => D.number(nanoseconds) / 1e9),
  });
}

/** For each unit, the power of ten that it is. Both the micro sign and the Greek letter are met. */
type Units = Readonly<Record<string, number>>;

const TIME: Units = { s: 0, ms: -3, us: -6, µs: -6, μs: -6, ns: -9, ps: -12 };
const FREQUENCY: Units = { Hz: 0, kHz: 3, MHz: 6, GHz: 9 };
const NUMBER: Units = { '': 0 };

const quantity =
  (units: Units): Decoder<number> =>
  (json) => {
    const power = units[D.field(json, 'unit', (unit) => D.oneOf(Object.keys(units), 'unit')(unit ?? ''))];
    const value = D.field(json, 'value', D.number);
    return power < 0 ? value / 10 ** -power : value * 10 ** power;
  };

/** The value with this name in a list of names, values and units. */
function valueIn(list: unknown, name: string, units: Units): number | undefined {
  const named = (json: unknown): number[] => (D.field(json, 'name', D.string) === name ? [quantity(units)(json)] : []);
  return D.array(named)(list).flat().at(-1);
}

const decodeQubit: Decoder<QubitProperties> = (json) =>
  present({
    t1: valueIn(json, 'T1', TIME),
    t2: valueIn(json, 'T2', TIME),
    frequency: valueIn(json, 'frequency', FREQUENCY),
    readoutError: valueIn(json, 'readout_error', NUMBER),
    readoutLength: valueIn(json, 'readout_length', TIME),
    falseOne: valueIn(json, 'prob_meas1_prep0', NUMBER),
    falseZero: valueIn(json, 'prob_meas0_prep1', NUMBER),
  });

const decodeGate: Decoder<GateProperties> = (json) =>
  present({
    name: D.field(json, 'gate', D.string),
    qubits: D.field(json, 'qubits', slots),
    error: maybe(json, 'parameters', (list) => valueIn(list, 'gate_error', NUMBER)),
    length: maybe(json, 'parameters', (list) => valueIn(list, 'gate_length', TIME) ?? valueIn(list, 'gate_time', TIME)),
  });

const decodeProperties: Decoder<Properties> = (json) =>
  present({
    name: maybe(json, 'backend_name', D.string) ?? '',
    updated: maybe(json, 'last_update_date', D.string),
    qubits: D.field(json, 'qubits', D.array(decodeQubit)),
    gates: D.field(json, 'gates', D.array(decodeGate)),
  });

/** A backend's configuration, as a basis and a device. */
export const parseBackend = (text: string, options?: JsonOptions): E.Either<ParseError | JsonError, Backend> =>
  readJson(decodeBackend, text, options);

/** A backend's calibration: what a noise model is made from. */
export const parseProperties = (text: string, options?: JsonOptions): E.Either<ParseError | JsonError, Properties> =>
  readJson(decodeProperties, text, options);
