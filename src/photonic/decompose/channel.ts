/** What a stretch of Gaussian operations does, composed in place. */
import * as M from '../../math/matrix.js';
import * as Q from '../../math/rational.js';
import { gaussianMapOf, isGaussianGate, square, stepsOf, valuesOf } from '../circuit/maps.js';
import type { PhotonicOperation, Rows } from '../circuit/operation.js';

const CHANNELS = new Set<PhotonicOperation['name']>([
  'loss',
  'thermalLoss',
  'vacuum',
  'coherent',
  'squeezed',
  'displacedSqueezed',
  'thermal',
  'gaussian',
]);

export const isNumeric = ({ params }: PhotonicOperation): boolean => params.every(({ terms }) => terms.length === 0);

/** Whether a `Channel` can take it. */
export const isGaussianChannel = (operation: PhotonicOperation): boolean =>
  isNumeric(operation) && (isGaussianGate(operation) || CHANNELS.has(operation.name));

const scalar = (size: number, value: number): number[][] => square(size, (row, column) => (row === column ? value : 0));

/** Replaces the rows `at` by their mixtures, and returns the largest new entry. */
function mixRows(rows: number[][], at: readonly number[], mixture: Rows<number>): number {
  let largest = 0;
  const mixed = mixture.map((weights) => {
    const row = Array<number>(rows[0].length).fill(0);
    weights.forEach((weight, k) => {
      const source = rows[at[k]];
      if (weight !== 0) for (let column = 0; column < row.length; column++) row[column] += weight * source[column];
    });
    for (const entry of row) largest = Math.max(largest, Math.abs(entry));
    return row;
  });
  at.forEach((row, k) => (rows[row] = mixed[k]));
  return largest;
}

/** Means r become x·r + d, and covariances V become x·V·xᵀ + y. Rows are in xxpp order over `modes`. */
export class Channel {
  readonly x: number[][];
  readonly y: number[][];
  /** One column. */
  readonly d: number[][];
  /** The most by which the operations so far have stretched a quadrature, and at least 1. */
  gain = 1;
  private reach = 0;
  private count = 0;
  /** The largest multiple of π that became a float. */
  private turns = 0;
  private noisy = false;
  private readonly index: ReadonlyMap<number, number>;

  constructor(
    readonly modes: readonly number[],
    operations: Iterable<PhotonicOperation> = [],
  ) {
    const size = 2 * modes.length;
    [this.x, this.y, this.d] = [scalar(size, 1), scalar(size, 0), Array.from({ length: size }, () => [0])];
    this.index = new Map(modes.map((mode, k) => [mode, k]));
    for (const operation of operations) this.apply(operation);
  }

  /** The rows of x, then those of p. */
  rowsOf(modes: readonly number[]): number[] {
    const rows = modes.map((mode) => this.index.get(mode) ?? NaN);
    return [...rows, ...rows.map((row) => row + this.modes.length)];
  }

  /** Follows the channel by (x, y, d) on some of its modes. */
  follow(modes: readonly number[], x: Rows<number>, y?: Rows<number>, d?: readonly number[]): void {
    const at = this.rowsOf(modes);
    this.gain = Math.max(this.gain, mixRows(this.x, at, x), ...x.map((row) => Math.max(...row.map(Math.abs))));
    this.reach = Math.max(this.reach, mixRows(this.d, at, x));
    if (this.noisy) {
      this.reach = Math.max(this.reach, mixRows(this.y, at, x));
      for (const row of this.y) {
        const old = at.map((column) => row[column]);
        at.forEach((column, k) => (row[column] = x[k].reduce((sum, weight, j) => sum + weight * old[j], 0)));
      }
    }
    y?.forEach((row, i) => row.forEach((entry, j) => (this.y[at[i]][at[j]] += entry)));
    d?.forEach((entry, i) => (this.d[at[i]][0] += entry));
    this.noisy ||= y !== undefined;
    this.count++;
  }

  apply(operation: PhotonicOperation): void {
    const { modes, name } = operation;
    for (const { pi } of operation.params) this.turns = Math.max(this.turns, Math.abs(Q.toNumber(pi)));
    const map = gaussianMapOf(operation);
    if (map) return this.follow(modes, map.symplectic, undefined, map.displacement);
    if (operation.name === 'gaussian')
      return this.follow(modes, scalar(2 * modes.length, 0), operation.covariance, operation.mean);
    const values = valuesOf(operation);
    const [kept, photons = 0] =
      name === 'loss' || name === 'thermalLoss' ? values : name === 'thermal' ? [0, ...values] : [0];
    this.follow(modes, scalar(2, Math.sqrt(kept)), scalar(2, (1 - kept) * (2 * photons + 1)));
    for (const gate of stepsOf(operation) ?? []) this.apply(gate);
  }

  /** An estimate of the rounding in x, y and d: an error made at the largest entry, and stretched by what follows. */
  get rounding(): number {
    const units = Math.max(4, 2 * this.turns) * Math.sqrt(this.count * this.x.length);
    return units * Number.EPSILON * this.gain ** 2 * Math.max(1, this.reach);
  }

  /** ‖x − x′‖ + ‖y − y′‖ + ‖d − d′‖ in the Frobenius norm, which bounds the operator norm. */
  distanceTo(other: Channel): number {
    const parts = (['x', 'y', 'd'] as const).map((part) => M.distance(M.fromRows(this[part]), M.fromRows(other[part])));
    return parts[0] + parts[1] + parts[2];
  }
}
