/** The options and the result of a simulation, to and from JSON. */
import type { Terms } from '../circuit/library/observable.js';
import { decodeAngle, encodeAngle } from '../formats/json/angle.js';
import * as D from '../formats/json/decoder.js';
import type { Decoder, Json } from '../formats/json/decoder.js';
import * as Angles from '../math/angle.js';
import type { Angle, Bindings } from '../math/angle.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import type { SimulateOptions } from '../simulate/run/options.js';
import type { ProbeResult, ProbeValue, Simulation } from '../simulate/run/result.js';
import { flag, valuesOf } from './checked.js';

/** The options of `simulate` that can travel: basis states are bit strings, and observables are lists of terms. */
export interface PortableOptions extends Omit<SimulateOptions, 'threads' | 'initial' | 'amplitudes' | 'observables'> {
  readonly initial?: string;
  readonly amplitudes?: readonly string[];
  readonly observables?: readonly Terms[];
}

export const encodeValues = (values: Bindings): Json =>
  Object.fromEntries(Object.entries(values).map(([symbol, value]) => [symbol, encodeAngle(Angles.from(value))]));

export const decodeValues: Decoder<Record<string, Angle>> = valuesOf(decodeAngle);

export const encodeOptions = ({ values, ...options }: PortableOptions): object => ({
  ...options,
  values: values && encodeValues(values),
  threads: undefined,
});

const decodeTerm = (json: unknown): readonly [number, string] =>
  Array.isArray(json) && json.length === 2 ? [D.number(json[0]), D.string(json[1])] : D.expected('a term', json);

const [maybeFlag, maybeNumber] = [D.optional(flag), D.optional(D.number)];

/** Only the types: `simulate` checks the ranges. */
export const decodeOptions: Decoder<PortableOptions> = D.object<PortableOptions>({
  method: D.optional(D.string),
  shots: maybeNumber,
  seed: maybeNumber,
  slice: D.optional(D.object({ from: D.natural, to: D.natural })),
  memory: maybeFlag,
  probabilities: maybeFlag,
  statevector: maybeFlag,
  density: maybeFlag,
  moments: maybeFlag,
  amplitudes: D.optional(D.array(D.string)),
  observables: D.optional(D.array(D.array(decodeTerm))),
  gradients: maybeFlag,
  values: D.optional(decodeValues),
  initial: D.optional(D.string),
  precision: D.optional(D.oneOf(['double', 'single'], 'precision')),
  maxBond: maybeNumber,
  bondCutoff: maybeNumber,
  maxBytes: maybeNumber,
});

/** A result with its typed arrays as lists. */
export const plainNumbers = (value: object): Json =>
  JSON.parse(
    JSON.stringify(value, (_, part: unknown) => (part instanceof Float64Array ? Array.from(part) : part)),
  ) as Json; // It has just been JSON.

export const decodeMatrix: Decoder<Matrix> = D.map(
  D.object({ rows: D.natural, columns: D.natural, re: D.array(D.number), im: D.array(D.number) }),
  ({ rows, columns, re, im }) => {
    if (re.length !== rows * columns || im.length !== re.length) D.refuse(`expected ${rows * columns} entries`);
    return M.tabulate(rows, columns, (row, column) => ({
      re: re[row * columns + column],
      im: im[row * columns + column],
    }));
  },
);

const decodeComplex = D.object({ re: D.number, im: D.number });
const decodeBits = D.matching(/^[01]*$/, 'a bit string');

const byBits =
  (decode: Decoder<number>): Decoder<Record<string, number>> =>
  (json) => {
    Object.keys(D.record(json)).forEach(decodeBits);
    return valuesOf(decode)(json);
  };

function decodeProbeValue(json: unknown): ProbeValue {
  if (typeof json === 'number') return json;
  const fields = D.record(json);
  return 'rows' in fields ? decodeMatrix(json) : 're' in fields ? decodeComplex(json) : valuesOf(D.number)(json);
}

/** A field that is absent stays absent. */
const present = <A extends object>(decode: Decoder<A>): Decoder<A> =>
  D.map(decode, (all) => Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)) as A);

const decodeProbe = D.object<ProbeResult>({
  label: D.string,
  type: D.string,
  value: D.optional(decodeProbeValue),
  branches: D.array(D.object({ bits: decodeBits, probability: D.number, value: decodeProbeValue })),
});

export const decodeSimulation: Decoder<Simulation> = present(
  D.object<Simulation>({
    method: D.string,
    reason: D.string,
    statevector: D.optional(decodeMatrix),
    amplitudes: D.optional(D.array(decodeComplex)),
    expectations: D.optional(D.array(D.number)),
    density: D.optional(decodeMatrix),
    truncationError: maybeNumber,
    truncationBound: maybeNumber,
    shots: D.optional(D.natural),
    counts: D.optional(byBits(D.natural)),
    probabilities: D.optional(byBits(D.number)),
    memory: D.optional(D.array(decodeBits)),
    moments: D.optional(D.array(decodeMatrix)),
    probes: D.optional(D.array(present(decodeProbe))),
    gradients: D.optional(D.array(valuesOf(D.number))),
  }),
);
