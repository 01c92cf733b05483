/** Operations by name: parameters first, then modes, as with the qubit gates. The circuit that holds them checks them. */
import { ZxfoldError } from '../../failure.js';
import * as A from '../../math/angle.js';
import type { AngleLike } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { inverseSymplectic, rowsOf } from './maps.js';
import { deeplyFrozen, parametric } from './operation.js';
import type { Measurement, Parametric, PhotonicOperation, Rows } from './operation.js';
import { faultOfShape } from './validity.js';

type Real = AngleLike;
type Scalar = Complex | number;
type Modes = readonly number[];

/** How far from unitary or symplectic a matrix may be, and still be one that was printed to a few digits. */
const ROUNDING = 1e-5;
const MOST_TERMS = 1_000_000;

function refuse(message: string): never {
  throw new ZxfoldError({ kind: 'invalid-circuit', message });
}

const complex = (z: Scalar): Complex => (typeof z === 'number' ? C.of(z) : C.of(z.re, z.im));
const copied = (rows: Rows<number>): number[][] => rows.map((row) => [...row]);
const realRows = (m: Matrix): number[][] => rowsOf(m).map((row) => row.map(({ re }) => re));

const named =
  <Arguments extends readonly Real[]>(name: Parametric['name'], width = 1) =>
  (...given: Arguments): Parametric =>
    parametric(name, given.slice(-width).map(Number), ...given.slice(0, -width).map(A.from));

const on = <Name extends string>(name: Name, modes: Modes): { name: Name; modes: Modes; params: [] } => ({
  name,
  modes: [...modes],
  params: [],
});

/** Newton–Schulz steps take a rounded matrix back to its group. One that is exact, or far off, is left alone. */
function restored(given: Matrix, inverse: (m: Matrix) => Matrix): Matrix {
  let m = given;
  for (let step = 0; step < 2; step++) {
    const excess = M.add(M.multiply(inverse(m), m), M.scale(M.identity(m.rows), C.of(-1)));
    if (!(M.norm(excess) > 1e-12 + 1e-14 * M.norm(m) ** 2 && M.norm(excess) < ROUNDING)) break;
    m = M.add(m, M.scale(M.multiply(m, excess), C.of(-0.5)));
  }
  return m;
}

function interferometer(matrix: Matrix | Rows<Scalar>, modes: Modes): PhotonicOperation {
  const entries = (m: Matrix): Complex[][] =>
    Array.from({ length: m.rows }, (_, row) =>
      Array.from({ length: m.columns }, (_, column) => M.entry(m, row, column)),
    );
  const rows = 're' in matrix ? entries(matrix) : matrix.map((row) => row.map(complex));
  const unfit = modes.length === 0 || faultOfShape(rows, modes.length);
  return deeplyFrozen({
    ...on('interferometer', modes),
    unitary: unfit ? rows : rowsOf(restored(M.fromRows(rows), M.adjoint)),
  });
}

function transform(rows: Rows<number>, modes: Modes): PhotonicOperation {
  const inverse = (m: Matrix): Matrix => M.fromRows(inverseSymplectic(realRows(m)));
  const unfit = modes.length === 0 || faultOfShape(rows, 2 * modes.length);
  return deeplyFrozen({
    ...on('transform', modes),
    symplectic: unfit ? copied(rows) : realRows(restored(M.fromRows(rows), inverse)),
  });
}

function superposition(
  given: readonly (readonly [amplitude: Scalar, photons: Modes])[],
  modes: Modes,
): PhotonicOperation {
  const norm = Math.sqrt(given.reduce((sum, [z]) => sum + C.abs(complex(z)) ** 2, 0));
  const factor = norm === 0 || Math.abs(norm - 1) < 1e-13 ? 1 : 1 / norm;
  const terms = given.map(([z, photons]) => ({ photons: [...photons], amplitude: C.scale(complex(z), factor) }));
  return deeplyFrozen({ ...on('ket', modes), terms });
}

function* patternsWith(photons: number, modes: number): Generator<number[], void, void> {
  if (modes === 1 || photons === 0) return yield Array<number>(modes).fill(photons);
  for (let first = 0; first <= photons; first++)
    for (const rest of patternsWith(photons - first, modes - 1)) yield [first, ...rest];
}

/** The options of `prepare.fixedEnergy`. */
export interface FixedEnergyOptions {
  /** For each pattern, in lexicographic order. The probabilities are their softmax. */
  readonly weights?: readonly number[];
  readonly phases?: readonly number[];
}

function fixedEnergy(photons: number, modes: Modes, { weights, phases }: FixedEnergyOptions = {}): PhotonicOperation {
  if (!Number.isInteger(photons) || photons < 0 || modes.length === 0)
    refuse(`fixedEnergy needs a whole number of photons and a mode, not ${photons} in [${modes.join(', ')}]`);
  const count = Math.round(modes.reduce((ways, _, k) => (k === 0 ? 1 : (ways * (photons + k)) / k), 1));
  if (count * modes.length > MOST_TERMS) refuse(`fixedEnergy would have ${count} patterns, which is too many`);
  if ([weights, phases].some((list) => list && list.length !== count))
    refuse(`fixedEnergy has ${count} patterns, and needs a weight and a phase for each`);
  const top = weights?.reduce((a, b) => Math.max(a, b)) ?? 0;
  const amplitude = (k: number): Complex => C.polar(phases?.[k] ?? 0, Math.exp(((weights?.[k] ?? 0) - top) / 2));
  return superposition(
    Array.from(patternsWith(photons, modes.length), (pattern, k) => [amplitude(k), pattern]),
    modes,
  );
}

const counting =
  (name: Measurement['name']) =>
  (modes: Modes, select?: readonly number[]): Measurement =>
    deeplyFrozen({ ...on(name, modes), ...(select && { select: [...select] }) });

const loss = named<[transmittance: Real, mode: number]>('loss');

/** Gates, channels and measurements. docs/photonics.md defines each. */
export const optics = Object.freeze({
  phase: named<[theta: Real, mode: number]>('phase'),
  fourier: named<[mode: number]>('fourier'),
  splitter: named<[theta: Real, phi: Real, a: number, b: number]>('splitter', 2),
  splitterRx: named<[theta: Real, a: number, b: number]>('splitterRx', 2),
  splitterRy: named<[theta: Real, a: number, b: number]>('splitterRy', 2),
  splitterH: named<[theta: Real, a: number, b: number]>('splitterH', 2),
  machZehnder: named<[inner: Real, outer: Real, a: number, b: number]>('machZehnder', 2),
  coupler: named<[theta: Real, a: number, b: number]>('coupler', 2),
  interferometer,
  squeeze: named<[r: Real, phi: Real, mode: number]>('squeeze'),
  squeeze2: named<[r: Real, phi: Real, a: number, b: number]>('squeeze2', 2),
  displace: named<[r: Real, phi: Real, mode: number]>('displace'),
  shiftX: named<[x: Real, mode: number]>('shiftX'),
  shiftP: named<[p: Real, mode: number]>('shiftP'),
  quadratic: named<[s: Real, mode: number]>('quadratic'),
  cx: named<[s: Real, control: number, target: number]>('cx', 2),
  cz: named<[s: Real, a: number, b: number]>('cz', 2),
  transform,
  cubic: named<[gamma: Real, mode: number]>('cubic'),
  kerr: named<[kappa: Real, mode: number]>('kerr'),
  crossKerr: named<[kappa: Real, a: number, b: number]>('crossKerr', 2),
  loss,
  lossDb: (decibels: number, mode: number): Parametric =>
    decibels >= 0 ? loss(10 ** (-decibels / 10), mode) : refuse(`a loss is at least 0 dB, not ${decibels}`),
  thermalLoss: named<[transmittance: Real, meanPhotons: Real, mode: number]>('thermalLoss'),
  measureFock: counting('measureFock'),
  measureThreshold: counting('measureThreshold'),
  measureHomodyne: (phi: Real, mode: number): Measurement =>
    deeplyFrozen({ name: 'measureHomodyne', modes: [mode], params: [A.from(phi)] }),
});

/** Operations that put modes in a state. */
export const prepare = Object.freeze({
  vacuum: named<[mode: number]>('vacuum'),
  fock: named<[photons: Real, mode: number]>('fock'),
  superposition,
  fixedEnergy,
  coherent: named<[r: Real, phi: Real, mode: number]>('coherent'),
  squeezed: named<[r: Real, phi: Real, mode: number]>('squeezed'),
  displacedSqueezed: named<[distance: Real, direction: Real, r: Real, phi: Real, mode: number]>('displacedSqueezed'),
  thermal: named<[meanPhotons: Real, mode: number]>('thermal'),
  weakThermal: named<[epsilon: Real, g: Real, phi: Real, a: number, b: number]>('weakThermal', 2),
  cat: named<[a: Real, phi: Real, parity: Real, mode: number]>('cat'),
  gkp: named<[theta: Real, phi: Real, epsilon: Real, mode: number]>('gkp'),
  density: (patterns: Rows<number>, matrix: Rows<Scalar>, modes: Modes): PhotonicOperation =>
    deeplyFrozen({
      ...on('density', modes),
      patterns: copied(patterns),
      matrix: matrix.map((row) => row.map(complex)),
    }),
  gaussian: (covariance: Rows<number>, mean: readonly number[], modes: Modes): PhotonicOperation =>
    deeplyFrozen({ ...on('gaussian', modes), covariance: copied(covariance), mean: [...mean] }),
});
