import type { Complex } from '../../math/complex.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { invalid } from './options.js';

/** Numbers by bit string, with bit or qubit 0 last. */
export type ByBitString = Readonly<Record<string, number>>;

export type ProbeValue = number | Complex | Matrix | ByBitString;

/** What one probe saw. */
export interface ProbeResult {
  readonly label: string;
  readonly type: string;
  /** The mean over the branches. Amplitudes have none if there are several, nor has a probe that is never reached. */
  readonly value?: ProbeValue;
  /** What it read on each way there, with the classical bits at that point. */
  readonly branches: readonly { readonly bits: string; readonly probability: number; readonly value: ProbeValue }[];
}

/** Whatever speaks of the state does so before the final measurements. */
export interface Simulation {
  readonly method: string;
  /** Why that method ran. */
  readonly reason: string;
  /** Of the classical bits if the circuit writes any, and otherwise of all qubits. */
  readonly probabilities?: ByBitString;
  readonly shots?: number;
  readonly counts?: ByBitString;
  readonly memory?: readonly string[];
  readonly statevector?: Matrix;
  readonly density?: Matrix;
  readonly moments?: readonly Matrix[];
  /** In the order in which they were asked for, as are `expectations` and `gradients`. */
  readonly amplitudes?: readonly Complex[];
  readonly expectations?: readonly number[];
  readonly gradients?: readonly Readonly<Record<string, number>>[];
  /** In the order of the circuit. */
  readonly probes?: readonly ProbeResult[];
  /** The weight that a matrix product state discarded, averaged over branches: about 1 − fidelity. */
  readonly truncationError?: number;
  /** What 1 − fidelity is sure not to exceed, averaged in the same way. */
  readonly truncationBound?: number;
}

export const isMatrix = (value: ProbeValue): value is Matrix => typeof value === 'object' && 'rows' in value;

export const isComplex = (value: ProbeValue): value is Complex =>
  typeof value === 'object' && 're' in value && !('rows' in value);

type Weighted<A> = readonly (readonly [value: A, weight: number])[];

const sumOfNumbers = (terms: Weighted<number>): number => terms.reduce((sum, [x, weight]) => sum + x * weight, 0);

function sumOfRecords(terms: Weighted<ByBitString>): ByBitString {
  const totals = new Map<string, number>();
  for (const [record, weight] of terms)
    for (const [key, x] of Object.entries(record)) totals.set(key, (totals.get(key) ?? 0) + x * weight);
  return Object.fromEntries(totals);
}

const sumOfMatrices = (terms: Weighted<Matrix>): Matrix =>
  terms.map(([matrix, weight]) => M.scale(matrix, C.of(weight))).reduce(M.add);

/** The mean of what one probe read. */
export function meanOf(branches: ProbeResult['branches']): ProbeValue {
  const total = branches.reduce((sum, { probability }) => sum + probability, 0);
  // One probe reads values of one type.
  const terms = <A>(): Weighted<A> => branches.map(({ value, probability }) => [value as A, probability / total]);
  const first = branches[0].value;
  if (branches.length === 1) return first;
  if (typeof first === 'number') return sumOfNumbers(terms());
  if (isMatrix(first)) return sumOfMatrices(terms());
  if (!isComplex(first)) return sumOfRecords(terms());
  return terms<Complex>().reduce((sum, [z, weight]) => C.add(sum, C.scale(z, weight)), C.zero);
}

/** Amplitudes of different branches have no common phase. */
const isAveraged = (type: string): boolean => !/(state|statevector|amplitude)$/.test(type);

export const probeResult = (label: string, type: string, branches: ProbeResult['branches']): ProbeResult => ({
  label,
  type,
  ...((branches.length === 1 || (branches.length > 1 && isAveraged(type))) && { value: meanOf(branches) }),
  branches,
});

/** The slices of one sampled run, in order, as one result. Counts and memory are exactly those of the whole run. */
export function combine(parts: readonly Simulation[]): Simulation {
  if (parts.length === 0 || parts.some(({ shots }) => !shots)) invalid('only sampled results can be combined');
  const [first] = parts;
  const shots = parts.reduce((sum, part) => sum + (part.shots ?? 0), 0);
  const each = <A>(field: (part: Simulation) => A | undefined): Weighted<A> =>
    parts.map((part) => [field(part) ?? invalid('these are not slices of one run'), (part.shots ?? 0) / shots]);
  const probes = first.probes?.map(({ label, type }, k) => {
    const shares = each((part) => part.probes?.[k]).flatMap(([{ branches }, weight]) =>
      branches.map((branch) => ({ ...branch, probability: branch.probability * weight })),
    );
    return probeResult(label, type, shares);
  });
  const expectations = first.expectations?.map((_, k) => sumOfNumbers(each((part) => part.expectations?.[k])));
  const gradients = first.gradients?.map((_, k) => sumOfRecords(each((part) => part.gradients?.[k])));
  return {
    ...first,
    shots,
    counts: sumOfRecords(each((part) => part.counts).map(([counts]) => [counts, 1])),
    ...(first.memory && { memory: each((part) => part.memory).flatMap(([memory]) => memory) }),
    ...(first.density && { density: sumOfMatrices(each((part) => part.density)) }),
    ...(expectations && { expectations }),
    ...(gradients && { gradients }),
    ...(probes && { probes }),
    ...('truncationBound' in first && { truncationBound: sumOfNumbers(each((part) => part.truncationBound)) }),
    ...('truncationError' in first && { truncationError: sumOfNumbers(each((part) => part.truncationError)) }),
  };
}
