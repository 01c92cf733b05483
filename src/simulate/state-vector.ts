import type { PrimitiveSink } from '../circuit/primitives.js';
import { toReducedRadians } from '../math/angle.js';
import type { Angle } from '../math/angle.js';

const IDENTITY = [1, 0, 0, 0, 0, 0, 1, 0];

/**
 * A state that is changed in place, as real and imaginary parts side by side. One-qubit gates are multiplied together
 * until a two-qubit gate that they do not commute with needs the qubit.
 */
export class StateVector implements PrimitiveSink {
  /** For each qubit, the 2×2 matrix that has yet to be applied. */
  private readonly pending: Float64Array[];

  /** `data` may hold several states, one after another. `onPass` is called before each pass over it. */
  constructor(
    qubits: number,
    private readonly data: Float64Array,
    private readonly onPass: () => void = () => {},
  ) {
    this.pending = Array.from({ length: qubits }, () => Float64Array.from(IDENTITY));
  }

  /** |0…0⟩ */
  static zero(qubits: number, onPass?: () => void): StateVector {
    return new StateVector(qubits, new Float64Array(2 ** (qubits + 1)).fill(1, 0, 1), onPass);
  }

  amplitudes(): Float64Array {
    this.pending.forEach((_, qubit) => this.flush(qubit));
    return this.data;
  }

  h(qubit: number): void {
    const m = this.pending[qubit];
    for (let k = 0; k < 4; k++) {
      const top = m[k];
      m[k] = (top + m[k + 4]) * Math.SQRT1_2;
      m[k + 4] = (top - m[k + 4]) * Math.SQRT1_2;
    }
  }

  x(qubit: number): void {
    const m = this.pending[qubit];
    for (let k = 0; k < 4; k++) [m[k], m[k + 4]] = [m[k + 4], m[k]];
  }

  p(qubit: number, angle: Angle): void {
    const radians = toReducedRadians(angle);
    const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
    const m = this.pending[qubit];
    for (let k = 4; k < 8; k += 2) [m[k], m[k + 1]] = [m[k] * cos - m[k + 1] * sin, m[k] * sin + m[k + 1] * cos];
  }

  cx(control: number, target: number): void {
    if (!this.isDiagonal(control)) this.flush(control);
    this.flush(target);
    this.onPass();
    const { data } = this;
    const [set, flip] = [2 << control, 2 << target];
    const fixed = set | flip | 1;
    for (let rest = 0; rest < data.length; rest = ((rest | fixed) + 1) & ~fixed) {
      const a = rest | set;
      const b = a | flip;
      const re = data[a];
      const im = data[a + 1];
      data[a] = data[b];
      data[a + 1] = data[b + 1];
      data[b] = re;
      data[b + 1] = im;
    }
  }

  cz(a: number, b: number): void {
    for (const qubit of [a, b]) if (!this.isDiagonal(qubit)) this.flush(qubit);
    this.onPass();
    const { data } = this;
    const both = (2 << a) | (2 << b);
    for (let at = both; at < data.length; at = (at + 1) | both) data[at] = -data[at];
  }

  private isDiagonal(qubit: number): boolean {
    const m = this.pending[qubit];
    return m[2] === 0 && m[3] === 0 && m[4] === 0 && m[5] === 0;
  }

  private flush(qubit: number): void {
    const m = this.pending[qubit];
    if (IDENTITY.every((entry, k) => entry === m[k])) return;
    this.onPass();
    const { data } = this;
    const [ar, ai, br, bi, cr, ci, dr, di] = m;
    const stride = 2 << qubit;
    for (let block = 0; block < data.length; block += 2 * stride) {
      for (let low = block, high = block + stride, end = high; low < end; low += 2, high += 2) {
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
    m.set(IDENTITY);
  }
}
