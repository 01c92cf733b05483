/** What makes a photonic operation impossible. */
import { counted } from '../../failure.js';
import * as A from '../../math/angle.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import { unitarityDefect } from '../../math/eigen.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { inverseSymplectic } from './maps.js';
import type { Density, GaussianPreparation, Measurement, PhotonicOperation, Rows } from './operation.js';
import { operationTable } from './table.js';

export const MOST_MODES = 100_000;
const TOLERANCE = 1e-9;

type Fault = string | undefined;

export const isNatural = (x: number): boolean => Number.isSafeInteger(x) && x >= 0;
const brief = (x: number): string => String(Number(x.toPrecision(3)));

export function faultOfShape(rows: Rows<Complex | number>, size: number): Fault {
  if (rows.length !== size || rows.some((row) => row.length !== size))
    return `needs a ${size}×${size} matrix, not one of ${counted(rows.length, 'row')} of ${[...new Set(rows.map((row) => row.length))].join(' or ') || 0}`;
  const isFinite = (z: Complex | number): boolean => Number.isFinite(typeof z === 'number' ? z : z.re + z.im);
  return rows.every((row) => row.every(isFinite)) ? undefined : 'needs a matrix of finite numbers';
}

/** A Hermitian matrix has no eigenvalue below −slack if, with slack on its diagonal, every pivot is positive. */
function isPositive(matrix: Matrix, slack: number): boolean {
  const { rows: n, re, im } = M.copy(matrix);
  for (let k = 0; k < n; k++) {
    const pivot = re[k * n + k] + slack;
    if (!(pivot > 0)) return false;
    for (let i = k + 1; i < n; i++) {
      const [x, y] = [re[i * n + k] / pivot, im[i * n + k] / pivot];
      for (let j = k + 1; j < n; j++) {
        re[i * n + j] -= x * re[k * n + j] - y * im[k * n + j];
        im[i * n + j] -= x * im[k * n + j] + y * re[k * n + j];
      }
    }
  }
  return true;
}

function faultOfUnitary(rows: Rows<Complex>): Fault {
  const defect = unitarityDefect(M.fromRows(rows));
  return defect <= TOLERANCE ? undefined : `has a matrix that is not unitary: ‖U†U − 1‖ is ${brief(defect)}`;
}

function faultOfSymplectic(rows: Rows<number>): Fault {
  const s = M.fromRows(rows);
  const defect = M.distance(M.multiply(M.fromRows(inverseSymplectic(rows)), s), M.identity(s.rows));
  return defect <= TOLERANCE + 1e-13 * M.norm(s) ** 2
    ? undefined
    : `has a matrix that is not symplectic in xxpp order: ‖SᵀΩS − Ω‖ is ${brief(defect)}`;
}

function faultOfGaussian({ covariance, mean }: GaussianPreparation): Fault {
  const size = covariance.length;
  if (mean.length !== size || !mean.every(Number.isFinite)) return `needs a mean of ${size} finite numbers`;
  const omega = (row: number, column: number): number =>
    Number(column - row === size / 2) - Number(row - column === size / 2);
  const bound = M.tabulate(size, size, (row, column) => C.of(covariance[row][column], omega(row, column)));
  const slack = TOLERANCE + 1e-14 * M.norm(bound);
  if (!(M.distance(bound, M.adjoint(bound)) <= slack)) return 'has an unphysical covariance: it is not symmetric';
  return isPositive(bound, slack)
    ? undefined
    : 'has an unphysical covariance: it breaks the uncertainty relation V + iΩ ≥ 0 (xxpp order, ħ = 2, so the vacuum has V = 1)';
}

function faultOfPatterns(patterns: Rows<number>, modes: number): Fault {
  const bad = patterns.find((pattern) => pattern.length !== modes || !pattern.every(isNatural));
  if (bad) return `needs patterns of ${counted(modes, 'photon number')}, not [${bad.join(', ')}]`;
  return new Set(patterns.map(String)).size < patterns.length ? 'lists a pattern twice' : undefined;
}

const faultOfTotal = (total: number): Fault =>
  Math.abs(total - 1) <= TOLERANCE ? undefined : `has probabilities that add up to ${total}, not 1`;

function faultOfDensity({ matrix }: Density): Fault {
  const unnormalized = faultOfTotal(matrix.reduce((sum, row, k) => sum + row[k].re, 0));
  if (unnormalized) return unnormalized;
  const rho = M.fromRows(matrix);
  return M.distance(rho, M.adjoint(rho)) <= TOLERANCE && isPositive(rho, TOLERANCE)
    ? undefined
    : 'has a density matrix that is not Hermitian and positive';
}

function faultOfSelection({ name, modes, select }: Measurement): Fault {
  if (!select) return undefined;
  if (select.length !== modes.length) return `must select ${counted(modes.length, 'outcome')}, not ${select.length}`;
  const isOutcome = (x: number): boolean =>
    name === 'measureHomodyne' ? Number.isFinite(x) : isNatural(x) && (name === 'measureFock' || x <= 1);
  return select.every(isOutcome) ? undefined : `cannot have the outcome ${select.join(', ')}`;
}

function faultOfContent(operation: PhotonicOperation): Fault {
  const width = operation.modes.length;
  switch (operation.name) {
    case 'interferometer':
      return faultOfShape(operation.unitary, width) ?? faultOfUnitary(operation.unitary);
    case 'transform':
      return faultOfShape(operation.symplectic, 2 * width) ?? faultOfSymplectic(operation.symplectic);
    case 'gaussian':
      return faultOfShape(operation.covariance, 2 * width) ?? faultOfGaussian(operation);
    case 'ket': {
      const patterns = operation.terms.map(({ photons }) => photons);
      const total = operation.terms.reduce((sum, { amplitude }) => sum + C.abs(amplitude) ** 2, 0);
      return faultOfPatterns(patterns, width) ?? faultOfTotal(total);
    }
    case 'density': {
      const { patterns, matrix } = operation;
      return faultOfPatterns(patterns, width) ?? faultOfShape(matrix, patterns.length) ?? faultOfDensity(operation);
    }
    case 'measureFock':
    case 'measureThreshold':
    case 'measureHomodyne':
      return faultOfSelection(operation);
    default:
      return undefined;
  }
}

function faultOfParameters({ name, params }: PhotonicOperation): Fault {
  const wanted = operationTable[name].params;
  if (params.length !== wanted.length) return `takes ${counted(wanted.length, 'parameter')}, not ${params.length}`;
  for (const [k, { name: keyword, range: [least, most] = [-Infinity, Infinity], whole }] of wanted.entries()) {
    if (A.isSymbolic(params[k])) continue;
    const value = A.toRadians(params[k]);
    if (!Number.isFinite(value)) return `needs a finite ${keyword}`;
    if (value < least || value > most)
      return `needs ${keyword} ${most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`}, not ${value}`;
    if (whole && !Number.isInteger(value)) return `needs a whole number for ${keyword}, not ${value}`;
  }
  const isEmptyCat =
    name === 'cat' && A.isZero(params[0]) && !A.isSymbolic(params[2]) && Math.abs(A.toRadians(params[2]) % 2) === 1;
  return isEmptyCat ? 'is no state: an odd cat needs an amplitude other than 0' : undefined;
}

/** The rest of a sentence that starts with the operation's name, if it cannot be in a circuit of so many modes. */
export function faultOfOperation(operation: PhotonicOperation, modes: number): Fault {
  if (!Object.hasOwn(operationTable, operation.name)) return 'is not a photonic operation';
  const [wanted, given] = [operationTable[operation.name].modes, operation.modes];
  if (wanted === 'any' ? given.length === 0 : given.length !== wanted)
    return `acts on ${wanted === 'any' ? 'at least 1 mode' : counted(wanted, 'mode')}, not ${given.length}`;
  const seen = new Set<number>();
  for (const mode of given) {
    if (!isNatural(mode) || mode >= modes) return `uses mode ${mode}, but modes run from 0 to ${modes - 1}`;
    if (seen.has(mode)) return `uses mode ${mode} twice`;
    seen.add(mode);
  }
  return faultOfParameters(operation) ?? faultOfContent(operation);
}
