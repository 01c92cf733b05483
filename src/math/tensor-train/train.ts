/** A matrix product state on sites of any dimensions, in mixed canonical form (Schollwöck, arXiv 1008.3477). */
import * as C from '../complex.js';
import * as M from '../matrix.js';
import type { Matrix } from '../matrix.js';
import { qr } from '../qr.js';
import { svd } from '../svd.js';
import { inTrainOrder, passing, trainOfMatrix, underCore } from './operator-train.js';
import type { OperatorTrain } from './operator-train.js';
import { actOnMiddle, listedIndices, withColumns, withRows } from './shapes.js';
import { cut } from './truncation.js';
import type { Limits } from './truncation.js';

export class TensorTrain {
  /**
   * Site k is [left, value, right], with `left` rows. Those before the centre are isometries to the right and those
   * after it to the left, so the centre holds the norm. No tensor is ever changed in place, so copies share them.
   */
  private tensors: Matrix[];
  private centre = 0;
  /** The angle between this state and the one without truncation is at most this. */
  private drift = 0;
  /** The logarithm of the product, over all cuts, of the shares that they kept. */
  private logKept = 0;

  /** Every site has the value 0. */
  constructor(
    public dimensions: readonly number[],
    readonly limits: Limits,
  ) {
    this.tensors = dimensions.map((size) => M.tabulate(1, size, (_, value) => Number(value === 0)));
  }

  /** From a column of amplitudes, in whose index site 0 is the low digit. */
  static of(vector: Matrix, dimensions: readonly number[], limits: Limits): TensorTrain {
    const train = new TensorTrain(dimensions, limits);
    const listed = listedIndices([...dimensions.keys()], dimensions);
    const whole = M.tabulate(1, listed.length, (_, index) => M.entry(vector, listed[index]));
    if (dimensions.length > 0) train.spread(whole, 0, dimensions.length - 1);
    return train;
  }

  copy(): TensorTrain {
    return Object.assign(new TensorTrain([], this.limits), this, { tensors: this.tensors.slice() });
  }

  site(k: number): Matrix {
    return this.tensors[k];
  }

  /** The widths of the bonds between neighbours, as they are stored. */
  get bonds(): number[] {
    return this.tensors.slice(1).map(({ rows }) => rows);
  }

  get norm(): number {
    return this.tensors.length > 0 ? M.norm(this.tensors[this.centre]) : 1;
  }

  /** 1 − Π(1 − w) over the weights w that cuts have discarded. It estimates 1 − fidelity, and is not a bound. */
  get discarded(): number {
    return 0 - Math.expm1(this.logKept);
  }

  /** 1 − fidelity is at most this, rounding aside: angles add up, by the triangle inequality. */
  get errorBound(): number {
    return Math.sin(Math.min(this.drift, Math.PI / 2)) ** 2;
  }

  /** Brings the centre to the nearest site from `first` to `last`. The state stays the same. */
  focus(first: number, last = first): void {
    const { tensors, dimensions } = this;
    for (; this.centre < first; this.centre++) {
      const k = this.centre;
      const { q, r } = qr(withRows(tensors[k].rows * dimensions[k], tensors[k]));
      [tensors[k], tensors[k + 1]] = [withRows(tensors[k].rows, q), M.multiply(r, tensors[k + 1])];
    }
    for (; this.centre > last; this.centre--) {
      const k = this.centre;
      const { q, r } = qr(M.transpose(tensors[k]));
      const joined = M.multiply(withColumns(r.columns, tensors[k - 1]), M.transpose(r));
      [tensors[k], tensors[k - 1]] = [M.transpose(q), withRows(tensors[k - 1].rows, joined)];
    }
  }

  /** A unitary on distinct sites, near or far, of which the first is the low digit of its indices. */
  applyUnitary(matrix: Matrix, sites: readonly number[]): void {
    const { tensors, dimensions } = this;
    const [first, last] = [Math.min(...sites), Math.max(...sites)];
    if (first === last) tensors[first] = actOnMiddle(matrix, tensors[first], tensors[first].rows);
    else if (last - first >= sites.length) this.applyTrain(trainOfMatrix(matrix, sites, dimensions));
    else {
      const joined = this.centred(first, last);
      this.spread(actOnMiddle(inTrainOrder(matrix, sites, dimensions), joined, tensors[first].rows), first, last);
    }
  }

  /** Any square matrix. The state is not renormalized. */
  applyMatrix(matrix: Matrix, sites: readonly number[]): void {
    this.focus(Math.min(...sites), Math.max(...sites));
    const [before, drift] = [this.norm, this.drift];
    this.applyUnitary(matrix, sites);
    if (drift === 0) return;
    // What is wrong with the state may shrink less than the state does.
    const growth = (svd(matrix).values[0] * before) / this.norm || Infinity;
    this.drift += Math.asin(Math.min(1, Math.sin(Math.min(drift, Math.PI / 2)) * growth)) - drift;
  }

  /** A unitary. It is applied exactly, and then each bond that it spans is cut once, in canonical form. */
  applyTrain(operator: OperatorTrain): void {
    const { tensors, dimensions } = this;
    const [first, last] = [Math.min(...operator.keys()), Math.max(...operator.keys())];
    this.focus(first, last);
    for (let k = first, bond = 1; k <= last; k++) {
      const core = operator.get(k) ?? passing(bond, dimensions[k]);
      tensors[k] = underCore(core, tensors[k], dimensions[k]);
      bond = core.columns / dimensions[k] ** 2;
    }
    this.centre = last;
    this.focus(first);
    for (; this.centre < last; this.centre++) {
      tensors[this.centre + 1] = M.multiply(this.splitOff(tensors[this.centre], this.centre), tensors[this.centre + 1]);
    }
  }

  /** One tensor for a run of sites, [left, values…, right], after the centre has been brought into it. */
  centred(first: number, last: number): Matrix {
    this.focus(first, last);
    const run = this.tensors.slice(first, last + 1);
    return withRows(
      run[0].rows,
      run.reduce((all, next) => M.multiply(withColumns(next.rows, all), next)),
    );
  }

  /**
   * Replaces the sites from `first` on by as many with these dimensions. `change` takes and gives one tensor for them
   * all, [left, values…, right]. Unless it is an isometry, `errorBound` no longer holds.
   */
  rewrite(first: number, dimensions: readonly number[], change: (joined: Matrix) => Matrix): void {
    const last = first + dimensions.length - 1;
    const joined = this.centred(first, last);
    const changed = change(joined);
    this.dimensions = this.dimensions.toSpliced(first, dimensions.length, ...dimensions);
    this.spread(withRows(joined.rows, changed), first, last);
  }

  /** The probability of each value of the site. */
  distribution(site: number): Float64Array {
    this.focus(site);
    const { columns, re, im } = this.tensors[site];
    const weights = new Float64Array(this.dimensions[site]);
    const right = columns / weights.length;
    for (let at = 0; at < re.length; at++) weights[Math.floor((at % columns) / right)] += re[at] ** 2 + im[at] ** 2;
    const whole = weights.reduce((sum, weight) => sum + weight);
    return weights.map((weight) => weight / whole);
  }

  /** Projects the site onto a value that is possible, and normalizes. */
  collapse(site: number, value: number): void {
    const projector = M.diagonal(Array.from({ length: this.dimensions[site] }, (_, k) => Number(k === value)));
    this.applyMatrix(projector, [site]);
    this.tensors[site] = M.scale(this.tensors[site], C.of(1 / this.norm));
  }

  /** Sets site k from a tensor that starts with its left bond and its value, and returns the rest. */
  private splitOff(tensor: Matrix, k: number): Matrix {
    const { left, right, discarded } = cut(withRows(tensor.rows * this.dimensions[k], tensor), this.limits);
    this.tensors[k] = withRows(tensor.rows, left);
    this.logKept += Math.log1p(-discarded);
    this.drift += Math.asin(Math.sqrt(discarded));
    return right;
  }

  /** Replaces a run of sites that holds the centre by one tensor for them all. */
  private spread(joined: Matrix, first: number, last: number): void {
    for (let k = first; k < last; k++) joined = this.splitOff(joined, k);
    this.tensors[last] = joined;
    this.centre = last;
  }
}
