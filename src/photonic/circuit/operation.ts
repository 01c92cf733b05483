/** Photonic circuits as data. docs/photonics.md states the conventions: xxpp order, ħ = 2, gates as in Strawberry Fields. */
import type { Angle } from '../../math/angle.js';
import type { Complex } from '../../math/complex.js';

export type GateName =
  | 'phase'
  | 'fourier'
  | 'splitter'
  | 'splitterRx'
  | 'splitterRy'
  | 'splitterH'
  | 'machZehnder'
  | 'coupler'
  | 'squeeze'
  | 'squeeze2'
  | 'displace'
  | 'shiftX'
  | 'shiftP'
  | 'quadratic'
  | 'cx'
  | 'cz'
  | 'cubic'
  | 'kerr'
  | 'crossKerr';

export type ChannelName = 'loss' | 'thermalLoss';

export type StateName =
  'vacuum' | 'fock' | 'coherent' | 'squeezed' | 'displacedSqueezed' | 'thermal' | 'weakThermal' | 'cat' | 'gkp';

export type MeasurementName = 'measureFock' | 'measureThreshold' | 'measureHomodyne';

export type Rows<Entry> = readonly (readonly Entry[])[];

interface Placed<Name extends string> {
  readonly name: Name;
  /** Distinct. Their order is that of the operation's matrices and patterns. */
  readonly modes: readonly number[];
  /** Every real parameter is an `Angle`, a squeezing or a transmittance too, so that any can hold symbols. */
  readonly params: readonly Angle[];
}

/** An operation that its name and parameters describe in full. */
export type Parametric = Placed<GateName | ChannelName | StateName>;

/** A photon that enters by mode j leaves by mode i with the amplitude `unitary[i][j]`. */
export interface Interferometer extends Placed<'interferometer'> {
  readonly unitary: Rows<Complex>;
}

/** Any Gaussian unitary without displacement: the quadratures r become `symplectic`·r. */
export interface GaussianTransform extends Placed<'transform'> {
  readonly symplectic: Rows<number>;
}

export interface FockTerm {
  readonly photons: readonly number[];
  readonly amplitude: Complex;
}

/** Prepares a superposition of distinct photon patterns, of norm 1. */
export interface Ket extends Placed<'ket'> {
  readonly terms: readonly FockTerm[];
}

/** Prepares Σ `matrix[i][j]`·|patterns[i]⟩⟨patterns[j]|. */
export interface Density extends Placed<'density'> {
  readonly patterns: Rows<number>;
  readonly matrix: Rows<Complex>;
}

/** Prepares any Gaussian state. The vacuum's covariance is the identity. */
export interface GaussianPreparation extends Placed<'gaussian'> {
  readonly covariance: Rows<number>;
  readonly mean: readonly number[];
}

export interface Measurement extends Placed<MeasurementName> {
  /** Keep only the runs with this outcome, one number a mode. */
  readonly select?: readonly number[];
}

/** Modes start in the vacuum. A preparation discards what its modes held. */
export type PhotonicOperation =
  Parametric | Interferometer | GaussianTransform | Ket | Density | GaussianPreparation | Measurement;

export type OperationName = PhotonicOperation['name'];

export type Setting = boolean | number | string | readonly Setting[];

/** A Blackbird `target` or `type` line. */
export interface Directive {
  readonly name: string;
  readonly options: Readonly<Record<string, Setting>>;
}

/** The head of a Blackbird file, kept so that it can be written again. */
export interface PhotonicMetadata {
  readonly name?: string;
  readonly target?: Directive;
  readonly type?: Directive;
}

/** Operations on modes of light, as frozen data. */
export interface PhotonicCircuit {
  readonly kind: 'photonic';
  readonly modes: number;
  readonly operations: readonly PhotonicOperation[];
  readonly metadata?: PhotonicMetadata;
}

export function deeplyFrozen<A>(value: A): A {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  Object.values(value).forEach(deeplyFrozen);
  return Object.freeze(value);
}

/** Unchecked, for code that knows its operation to be valid. Users have the builders. */
export const parametric = (
  name: Parametric['name'],
  modes: readonly number[],
  ...params: readonly Angle[]
): Parametric => deeplyFrozen({ name, modes: [...modes], params });

/** The circuit with other operations, unchecked. */
export const withOperations = (circuit: PhotonicCircuit, operations: Iterable<PhotonicOperation>): PhotonicCircuit =>
  deeplyFrozen({ ...circuit, operations: [...operations] });
