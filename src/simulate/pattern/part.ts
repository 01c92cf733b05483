import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { applyCz } from '../state-vector.js';
import { bitOf } from './ket.js';
import type { Ket } from './ket.js';

/** The state of some nodes that are entangled with no others, changed in place. The first node is the low bit. */
export class Part {
  /** `data` has real and imaginary parts side by side. It keeps its size when a node goes, as room for the next. */
  constructor(
    readonly nodes: number[],
    private data: Float64Array,
  ) {}

  static of(nodes: readonly number[], { re, im }: Matrix): Part {
    const data = new Float64Array(2 * re.length);
    for (let k = 0; k < re.length; k++) {
      data[2 * k] = re[k];
      data[2 * k + 1] = im[k];
    }
    return new Part([...nodes], data);
  }

  private get length(): number {
    return 2 << this.nodes.length;
  }

  /** The distance in `data` between two amplitudes that differ only in this node. */
  private strideOf(node: number): number {
    return 2 << this.nodes.indexOf(node);
  }

  /** The bit b, if this is one node in the state |b⟩. */
  bit(): 0 | 1 | undefined {
    return this.nodes.length === 1 ? bitOf(this.data) : undefined;
  }

  copy(): Part {
    return new Part([...this.nodes], this.data.slice(0, this.length));
  }

  /** Takes the other part's nodes as its high bits. */
  absorb(other: Part): void {
    const [from, length] = [this.data, this.length];
    for (const node of other.nodes) this.nodes.push(node);
    const to = this.length > from.length ? new Float64Array(this.length) : from;
    // Downwards, so that the block that is read is the last to be overwritten.
    for (let high = other.length / 2 - 1; high >= 0; high--) {
      const re = other.data[2 * high];
      const im = other.data[2 * high + 1];
      for (let k = 0, at = high * length; k < length; k += 2, at += 2) {
        const x = from[k];
        const y = from[k + 1];
        to[at] = x * re - y * im;
        to[at + 1] = x * im + y * re;
      }
    }
    this.data = to;
  }

  cz(a: number, b: number): void {
    applyCz(this.data.subarray(0, this.length), this.nodes.indexOf(a), this.nodes.indexOf(b));
  }

  /** The first listed node is the operator's low bit. */
  apply({ rows, re, im }: Matrix, nodes: readonly number[]): void {
    const { data, length } = this;
    const offsets = [0];
    for (const node of nodes) for (const offset of [...offsets]) offsets.push(offset + this.strideOf(node));
    const mask = offsets[rows - 1] | 1;
    const old = new Array<number>(2 * rows).fill(0);
    for (let rest = 0; rest < length; rest = ((rest | mask) + 1) & ~mask) {
      for (let k = 0; k < rows; k++) {
        old[2 * k] = data[rest + offsets[k]];
        old[2 * k + 1] = data[rest + offsets[k] + 1];
      }
      for (let row = 0, at = 0; row < rows; row++) {
        let x = 0;
        let y = 0;
        for (let k = 0; k < 2 * rows; k += 2, at++) {
          x += re[at] * old[k] - im[at] * old[k + 1];
          y += re[at] * old[k + 1] + im[at] * old[k];
        }
        data[rest + offsets[row]] = x;
        data[rest + offsets[row] + 1] = y;
      }
    }
  }

  squaredNorm(): number {
    let sum = 0;
    for (let k = 0; k < this.length; k++) sum += this.data[k] ** 2;
    return sum;
  }

  /** The squared norms of the projections onto the ket and onto its orthogonal. Each is summed, since 1 − p loses digits. */
  weights(node: number, [ar, ai, br, bi]: Ket): [number, number] {
    const { data, length } = this;
    const stride = this.strideOf(node);
    let along = 0;
    let across = 0;
    for (let high = stride; high < length; high = (high + 2) | stride) {
      const xr = data[high - stride];
      const xi = data[high - stride + 1];
      const yr = data[high];
      const yi = data[high + 1];
      along += (ar * xr + ai * xi + br * yr + bi * yi) ** 2 + (ar * xi - ai * xr + br * yi - bi * yr) ** 2;
      across += (ar * yr - ai * yi - br * xr + bi * xi) ** 2 + (ar * yi + ai * yr - br * xi - bi * xr) ** 2;
    }
    return [along, across];
  }

  /** Projects the node onto the ket, removes it, and multiplies by `factor`. */
  project(node: number, onto: Ket, factor: number): void {
    const { data, length } = this;
    const stride = this.strideOf(node);
    const [ar, ai, br, bi] = [onto[0] * factor, onto[1] * factor, onto[2] * factor, onto[3] * factor];
    for (let high = stride, to = 0; high < length; high = (high + 2) | stride, to += 2) {
      const xr = data[high - stride];
      const xi = data[high - stride + 1];
      const yr = data[high];
      const yi = data[high + 1];
      data[to] = ar * xr + ai * xi + br * yr + bi * yi;
      data[to + 1] = ar * xi - ai * xr + br * yi - bi * yr;
    }
    this.nodes.splice(this.nodes.indexOf(node), 1);
  }

  /** The normalized state, with the nodes in this order. */
  state(order: readonly number[]): Matrix {
    const state = M.zeros(this.length / 2, 1);
    const factor = 1 / Math.sqrt(this.squaredNorm());
    // Counting up flips the lowest zero of the row and all below it.
    const flips: number[] = [];
    for (const node of order) flips.push((flips.at(-1) ?? 0) | this.strideOf(node));
    for (let row = 0, from = 0; row < state.rows; from ^= flips[31 - Math.clz32(~row & (row + 1))], row++) {
      state.re[row] = factor * this.data[from];
      state.im[row] = factor * this.data[from + 1];
    }
    return state;
  }
}
