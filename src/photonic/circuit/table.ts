/** The one table of photonic operations. */
import * as A from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import type { GateName, OperationName, Rows } from './operation.js';

export interface Parameter {
  /** Its keyword in Blackbird. */
  readonly name: string;
  /** Where there is none, the parameter must be given. */
  readonly default?: number;
  readonly range?: readonly [least: number, most: number];
  readonly whole?: boolean;
}

/** A gate within another: its name, which of the outer gate's modes it is on, and its parameters. */
export type Step = readonly [name: GateName, wires: readonly number[], ...params: Angle[]];

export interface Definition {
  readonly role: 'gate' | 'channel' | 'state' | 'measurement';
  readonly modes: number | 'any';
  readonly params: readonly Parameter[];
  /** For drawings. */
  readonly label: string;
  /** Where there is none, the operation is written as its `steps`, or as a `DensityMatrix`. */
  readonly blackbird?: string;
  /** Of a passive gate: a ↦ U·a. */
  readonly unitary?: (...params: number[]) => Rows<Complex | number>;
  /** Of an active gate: r ↦ S·r + d. */
  readonly symplectic?: (...params: number[]) => Rows<number>;
  readonly displacement?: (...params: number[]) => readonly number[];
  readonly inverse?: (...params: Angle[]) => readonly Step[];
  /** Exactly the same gate in simpler ones. For a state, the gates that make it from the vacuum. */
  readonly steps?: (...params: Angle[]) => readonly Step[];
}

const { cos, sin, cosh, sinh, PI } = Math;
const [FIRST, SECOND, BOTH] = [[0], [1], [0, 1]];
const [QUARTER, RIGHT, STRAIGHT] = [A.pi(1, 4), A.pi(1, 2), A.pi()];

const given = (name: string): Parameter => ({ name });
const optional = (name: string, value = 0): Parameter => ({ name, default: value });
const share = (name: string): Parameter => ({ name, range: [0, 1] });
const nbar: Parameter = { name: 'nbar', range: [0, Infinity] };
const phi = optional('phi');

type Extras = Partial<Definition>;

const entry =
  (role: Definition['role']) =>
  (label: string, blackbird: string | undefined, modes: Definition['modes'], params: Parameter[], extras?: Extras) =>
    ({ role, label, blackbird, modes, params, ...extras }) satisfies Definition;

const [gate, channel, state, measurement] = (['gate', 'channel', 'state', 'measurement'] as const).map(entry);

/** The inverse of a gate that is the exponential of its first parameter. */
const negated =
  (name: GateName, wires: readonly number[]): Definition['inverse'] =>
  (first, ...others) => [[name, wires, A.negate(first), ...others]];

const symmetric = (theta: number): Rows<Complex | number> => [
  [cos(theta), C.of(0, sin(theta))],
  [C.of(0, sin(theta)), cos(theta)],
];

const splitter = (theta: number, angle: number): Rows<Complex | number> => [
  [cos(theta), C.polar(-angle, -sin(theta))],
  [C.polar(angle, sin(theta)), cos(theta)],
];

function machZehnder(inner: number, outer: number): Rows<Complex> {
  const [s, c, common] = [sin(inner / 2), cos(inner / 2), (inner + PI) / 2];
  return [
    [C.polar(common + outer, s), C.polar(common, c)],
    [C.polar(common + outer, c), C.polar(common, -s)],
  ];
}

function squeeze(r: number, angle: number): Rows<number> {
  const [c, s] = [cos(angle / 2) ** 2, sin(angle / 2) ** 2];
  // As cosh r ∓ cos φ·sinh r, which would lose the digits of the squeezed quadrature.
  return [
    [c * Math.exp(-r) + s * Math.exp(r), -sin(angle) * sinh(r)],
    [-sin(angle) * sinh(r), c * Math.exp(r) + s * Math.exp(-r)],
  ];
}

function squeeze2(r: number, angle: number): Rows<number> {
  const [h, c, s] = [cosh(r), cos(angle) * sinh(r), sin(angle) * sinh(r)];
  return [
    [h, c, 0, s],
    [c, h, s, 0],
    [0, s, h, -c],
    [s, 0, -c, h],
  ];
}

export const operationTable: Readonly<Record<OperationName, Definition>> = {
  phase: gate('R', 'Rgate', 1, [given('theta')], {
    unitary: (theta) => [[C.polar(theta)]],
    inverse: negated('phase', FIRST),
  }),
  fourier: gate('F', 'Fouriergate', 1, [], {
    unitary: () => [[C.i]],
    inverse: () => [['phase', FIRST, A.negate(RIGHT)]],
    steps: () => [['phase', FIRST, RIGHT]],
  }),
  splitter: gate('BS', 'BSgate', 2, [optional('theta', PI / 4), phi], {
    unitary: splitter,
    inverse: negated('splitter', BOTH),
  }),
  splitterRx: gate('BS.Rx', undefined, 2, [optional('theta', PI / 2)], {
    unitary: (theta) => symmetric(theta / 2),
    inverse: negated('splitterRx', BOTH),
    steps: (theta) => [['splitter', BOTH, A.half(theta), RIGHT]],
  }),
  splitterRy: gate('BS.Ry', undefined, 2, [optional('theta', PI / 2)], {
    unitary: (theta) => splitter(theta / 2, 0),
    inverse: negated('splitterRy', BOTH),
    steps: (theta) => [['splitter', BOTH, A.half(theta), A.zero]],
  }),
  splitterH: gate('BS.H', undefined, 2, [optional('theta', PI / 2)], {
    unitary: (theta) => [
      [cos(theta / 2), sin(theta / 2)],
      [sin(theta / 2), -cos(theta / 2)],
    ],
    inverse: (theta) => [['splitterH', BOTH, theta]],
    steps: (theta) => [
      ['phase', SECOND, STRAIGHT],
      ['splitter', BOTH, A.half(theta), A.zero],
    ],
  }),
  machZehnder: gate('MZ', 'MZgate', 2, [given('phi_in'), given('phi_ex')], {
    unitary: machZehnder,
    inverse: (inner, outer) => [
      ['machZehnder', BOTH, A.negate(inner), STRAIGHT],
      ['phase', FIRST, A.subtract(STRAIGHT, outer)],
    ],
    steps: (inner, outer) => [
      ['phase', FIRST, outer],
      ['splitter', BOTH, QUARTER, RIGHT],
      ['phase', FIRST, inner],
      ['splitter', BOTH, QUARTER, RIGHT],
    ],
  }),
  coupler: gate('DC', undefined, 2, [optional('theta', PI / 4)], {
    unitary: symmetric,
    inverse: negated('coupler', BOTH),
    steps: (theta) => [['splitter', BOTH, theta, RIGHT]],
  }),
  interferometer: gate('U', 'Interferometer', 'any', []),

  squeeze: gate('S', 'Sgate', 1, [given('r'), phi], { symplectic: squeeze, inverse: negated('squeeze', FIRST) }),
  squeeze2: gate('S2', 'S2gate', 2, [given('r'), phi], { symplectic: squeeze2, inverse: negated('squeeze2', BOTH) }),
  displace: gate('D', 'Dgate', 1, [given('r'), phi], {
    displacement: (r, angle) => [2 * r * cos(angle), 2 * r * sin(angle)],
    inverse: negated('displace', FIRST),
  }),
  shiftX: gate('X', 'Xgate', 1, [given('x')], {
    displacement: (x) => [x, 0],
    inverse: negated('shiftX', FIRST),
    steps: (x) => [['displace', FIRST, A.half(x), A.zero]],
  }),
  shiftP: gate('Z', 'Zgate', 1, [given('p')], {
    displacement: (p) => [0, p],
    inverse: negated('shiftP', FIRST),
    steps: (p) => [['displace', FIRST, A.half(p), RIGHT]],
  }),
  quadratic: gate('P', 'Pgate', 1, [given('s')], {
    symplectic: (s) => [
      [1, 0],
      [s, 1],
    ],
    inverse: negated('quadratic', FIRST),
  }),
  cx: gate('CX', 'CXgate', 2, [optional('s', 1)], {
    symplectic: (s) => [
      [1, 0, 0, 0],
      [s, 1, 0, 0],
      [0, 0, 1, -s],
      [0, 0, 0, 1],
    ],
    inverse: negated('cx', BOTH),
  }),
  cz: gate('CZ', 'CZgate', 2, [optional('s', 1)], {
    symplectic: (s) => [
      [1, 0, 0, 0],
      [0, 1, 0, 0],
      [0, s, 1, 0],
      [s, 0, 0, 1],
    ],
    inverse: negated('cz', BOTH),
  }),
  transform: gate('G', 'GaussianTransform', 'any', []),

  /** exp(iγx³/6) */
  cubic: gate('V', 'Vgate', 1, [given('gamma')], { inverse: negated('cubic', FIRST) }),
  /** exp(iκn²) */
  kerr: gate('K', 'Kgate', 1, [given('kappa')], { inverse: negated('kerr', FIRST) }),
  /** exp(iκn₁n₂) */
  crossKerr: gate('CK', 'CKgate', 2, [given('kappa')], { inverse: negated('crossKerr', BOTH) }),

  /** Each photon survives with probability T. */
  loss: channel('Loss', 'LossChannel', 1, [share('T')]),
  /** A splitter of transmittance T, with a thermal state at its other port. */
  thermalLoss: channel('Loss', 'ThermalLossChannel', 1, [share('T'), nbar]),

  vacuum: state('vac', 'Vacuum', 1, [], { steps: () => [] }),
  fock: state('Fock', 'Fock', 1, [{ ...optional('n'), range: [0, 2 ** 16], whole: true }]),
  coherent: state('Coh', 'Coherent', 1, [optional('r'), phi], { steps: (r, angle) => [['displace', FIRST, r, angle]] }),
  squeezed: state('Sq', 'Squeezed', 1, [optional('r'), optional('p')], {
    steps: (r, angle) => [['squeeze', FIRST, r, angle]],
  }),
  displacedSqueezed: state(
    'DSq',
    'DisplacedSqueezed',
    1,
    ['r_d', 'phi_d', 'r_s', 'phi_s'].map((name) => optional(name)),
    {
      steps: (distance, direction, r, angle) => [
        ['squeeze', FIRST, r, angle],
        ['displace', FIRST, distance, direction],
      ],
    },
  ),
  thermal: state('Th', 'Thermal', 1, [{ ...nbar, ...optional('n') }]),
  /** The vacuum, or with probability ε one photon in two modes: ⟨0,1|ρ|1,0⟩ = g·e^(iφ)·ε/2. */
  weakThermal: state('WTh', undefined, 2, [share('epsilon'), { name: 'g', range: [-1, 1] }, phi]),
  /** |α⟩ + e^(iπp)|−α⟩ with α = a·e^(iφ), normalized. */
  cat: state('Cat', 'Catstate', 1, [optional('a'), phi, optional('p')]),
  /** e^(−εn)·(cos(θ/2)|0⟩ + e^(−iφ)·sin(θ/2)|1⟩), normalized, where |μ⟩ = Σₖ |x = (2k + μ)√(2π)⟩. */
  gkp: state('GKP', 'GKP', 1, [optional('theta'), phi, { ...optional('epsilon', 0.2), range: [1e-6, Infinity] }]),
  ket: state('Ket', 'Ket', 'any', []),
  density: state('Mixed', 'DensityMatrix', 'any', []),
  gaussian: state('Gauss', 'Gaussian', 'any', []),

  measureFock: measurement('n', 'MeasureFock', 'any', []),
  measureThreshold: measurement('click', 'MeasureThreshold', 'any', []),
  /** Of x·cos φ + p·sin φ. */
  measureHomodyne: measurement('x', 'MeasureHomodyne', 1, [phi]),
};

export const operationNames = Object.keys(operationTable) as readonly OperationName[]; // The keys of that record.
