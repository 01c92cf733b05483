import { toReducedRadians } from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import { zeros } from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';

/** For each qubit, the product of the one-qubit gates that have yet to be applied. */
export class OneQubitRuns {
  /** Eight numbers a qubit: a 2×2 matrix by rows, with real and imaginary parts side by side. */
  private readonly matrices: Float64Array;
  private readonly waiting: Uint8Array;

  constructor(qubits: number) {
    this.matrices = new Float64Array(8 * qubits);
    this.waiting = new Uint8Array(qubits);
  }

  /** Where the qubit's matrix starts. */
  private open(qubit: number): number {
    const at = 8 * qubit;
    if (!this.waiting[qubit]) {
      this.waiting[qubit] = 1;
      for (let k = 0; k < 8; k++) this.matrices[at + k] = k % 6 === 0 ? 1 : 0;
    }
    return at;
  }

  h(qubit: number): void {
    const m = this.matrices;
    for (let k = this.open(qubit), end = k + 4; k < end; k++) {
      const top = m[k];
      m[k] = (top + m[k + 4]) * Math.SQRT1_2;
      m[k + 4] = (top - m[k + 4]) * Math.SQRT1_2;
    }
  }

  x(qubit: number): void {
    const m = this.matrices;
    for (let k = this.open(qubit), end = k + 4; k < end; k++) {
      const top = m[k];
      m[k] = m[k + 4];
      m[k + 4] = top;
    }
  }

  p(qubit: number, angle: Angle): void {
    const radians = toReducedRadians(angle);
    const cos = Math.cos(radians);
    const sin = Math.sin(radians);
    const m = this.matrices;
    for (let k = this.open(qubit) + 4, end = k + 4; k < end; k += 2) {
      const re = m[k];
      m[k] = re * cos - m[k + 1] * sin;
      m[k + 1] = re * sin + m[k + 1] * cos;
    }
  }

  protected isWaiting(qubit: number): boolean {
    return this.waiting[qubit] === 1;
  }

  protected isDiagonal(qubit: number): boolean {
    const m = this.matrices;
    const at = 8 * qubit;
    return !this.waiting[qubit] || (m[at + 2] === 0 && m[at + 3] === 0 && m[at + 4] === 0 && m[at + 5] === 0);
  }

  /** The qubit's run, after which a new one starts. */
  protected take(qubit: number): Matrix {
    const run = zeros(2);
    for (let k = 0, at = this.open(qubit); k < 4; k++, at += 2) {
      run.re[k] = this.matrices[at];
      run.im[k] = this.matrices[at + 1];
    }
    this.waiting[qubit] = 0;
    return run;
  }

  /** Applies the qubit's run to one bit of the index of the amplitudes, and starts a new run. */
  protected release(qubit: number, data: Float64Array, bit: number): void {
    if (!this.waiting[qubit]) return;
    this.waiting[qubit] = 0;
    const m = this.matrices;
    const at = 8 * qubit;
    // prettier-ignore
    const ar = m[at], ai = m[at + 1], br = m[at + 2], bi = m[at + 3], cr = m[at + 4], ci = m[at + 5], dr = m[at + 6], di = m[at + 7];
    const stride = 2 << bit;
    for (let high = stride; high < data.length; high = (high + 2) | stride) {
      const low = high ^ stride;
      const xr = data[low];
      const xi = data[low + 1];
      const yr = data[high];
      const yi = data[high + 1];
      data[low] = ar * xr - ai * xi + br * yr - bi * yi;
      data[low + 1] = ar * xi + ai * xr + br * yi + bi * yr;
      data[high] = cr * xr - ci * xi + dr * yr - di * yi;
      data[high + 1] = cr * xi + ci * xr + dr * yi + di * yr;
    }
  }
}
