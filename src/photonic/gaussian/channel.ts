import { counted, ZxfoldError } from '../../failure.js';
import * as A from '../../math/angle.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { gaussianMapOf, isGaussianGate, roleOf, stepsOf, valuesOf } from '../circuit/maps.js';
import { parametric } from '../circuit/operation.js';
import type { PhotonicOperation } from '../circuit/operation.js';
import { operationTable } from '../circuit/table.js';
import { mixColumns, mixRows, quadraturesOf, times } from './linear.js';
import { modesOf, vacuum } from './mixture.js';
import type { Mixture } from './mixture.js';
import { unphysical } from './williamson.js';

/** On its modes, a mean μ becomes map·μ + shift, and a covariance V becomes map·V·mapᵀ + noise. */
export interface Channel {
  readonly modes: readonly number[];
  readonly map: Matrix;
  readonly noise: Matrix;
  readonly shift: readonly number[];
}

export function described({ name, modes }: PhotonicOperation): string {
  const where = `${modes.length === 1 ? 'mode' : 'modes'} ${modes.join(', ')}`;
  return `${operationTable[name].blackbird ?? name} on ${where}`;
}

export function isGaussian(operation: PhotonicOperation): boolean {
  const { name, params } = operation;
  if (name === 'fock') return params.every(A.isZero);
  if (name === 'thermal' || name === 'gaussian' || roleOf(operation) === 'channel') return true;
  return roleOf(operation) === 'state' ? stepsOf(operation) !== undefined : isGaussianGate(operation);
}

/** The operation, or for a coherent or squeezed state the vacuum and then gates. */
export function elementary(operation: PhotonicOperation): PhotonicOperation[] {
  const steps = roleOf(operation) === 'state' ? stepsOf(operation) : undefined;
  return steps ? [parametric('vacuum', operation.modes), ...steps] : [operation];
}

/** Scales the quadratures, and adds the same noise to each. */
export function isotropic(modes: readonly number[], gain: number, noise: number): Channel {
  const one = M.identity(2 * modes.length);
  return { modes, map: times(one, gain), noise: times(one, noise), shift: Array<number>(one.rows).fill(0) };
}

/** Of an elementary Gaussian operation, with no symbol. */
export function channelOf(operation: PhotonicOperation): Channel {
  const { modes } = operation;
  const gate = gaussianMapOf(operation);
  if (gate)
    return { modes, map: M.fromRows(gate.symplectic), noise: M.zeros(2 * modes.length), shift: gate.displacement };
  const [first = 0, second = 0] = valuesOf(operation);
  if (roleOf(operation) === 'channel') return isotropic(modes, Math.sqrt(first), (1 - first) * (2 * second + 1));
  if (operation.name !== 'gaussian') return isotropic(modes, 0, 2 * first + 1);
  const { covariance, mean } = operation;
  const size = 2 * modes.length;
  const fits = [covariance, mean, ...covariance].every(({ length }) => length === size);
  const why = fits ? unphysical(M.fromRows(covariance)) : `${counted(modes.length, 'mode')} have ${size} quadratures`;
  if (why) throw new ZxfoldError({ kind: 'unphysical', message: `${described(operation)}: ${why}` });
  return { modes, map: M.zeros(size), noise: M.fromRows(covariance), shift: mean };
}

/** In place. */
export function act(state: Mixture, { modes, map, noise, shift }: Channel): void {
  const { covariance, means } = state;
  const rows = quadraturesOf(modes, modesOf(state));
  mixRows(covariance, map, rows);
  mixColumns(covariance, map, rows);
  mixRows(means, map, rows);
  rows.forEach((row, i) => {
    rows.forEach((other, j) => (covariance.re[row * covariance.rows + other] += noise.re[i * rows.length + j]));
    for (let term = 0; term < means.columns; term++) means.re[row * means.columns + term] += shift[i];
  });
}

export const copied = (state: Mixture): Mixture => ({
  ...state,
  covariance: M.copy(state.covariance),
  means: M.copy(state.means),
});

/** Refuses a state whose least variances have drowned in the rounding of its greatest. */
export function resolved(state: Mixture): Mixture {
  if (state.covariance.re.every((x) => Math.abs(x) < 1e12) && state.means.re.every(Number.isFinite)) return state;
  const message = 'a quadrature has a variance above 1e12, which is too much for double precision: squeeze less';
  throw new ZxfoldError({ kind: 'too-large', message });
}

export function evolve(modes: number, operations: readonly PhotonicOperation[]): Mixture {
  const state = vacuum(modes);
  for (const operation of operations.flatMap(elementary)) act(state, channelOf(operation));
  return resolved(state);
}
