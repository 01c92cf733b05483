import type { PrimitiveSink } from '../circuit/primitives.js';
import { OneQubitRuns } from './one-qubit-runs.js';

/** CNOT between two bits of the index of the amplitudes. */
export function applyCx(data: Float64Array, control: number, target: number): void {
  const flip = 2 << target;
  const both = (2 << control) | flip;
  for (let high = both; high < data.length; high = (high + 1) | both) {
    const part = data[high];
    data[high] = data[high ^ flip];
    data[high ^ flip] = part;
  }
}

export function applyCz(data: Float64Array, a: number, b: number): void {
  const both = (2 << a) | (2 << b);
  for (let at = both; at < data.length; at = (at + 1) | both) data[at] = -data[at];
}

/**
 * A state that is changed in place, as real and imaginary parts side by side. One-qubit gates are multiplied together
 * until a two-qubit gate that they do not commute with needs the qubit.
 */
export class StateVector extends OneQubitRuns implements PrimitiveSink {
  /** `data` may hold several states, one after another. `onPass` is called before each pass over it. */
  constructor(
    private readonly qubits: number,
    private readonly data: Float64Array,
    private readonly onPass: () => void = () => {},
  ) {
    super(qubits);
  }

  /** |0…0⟩ */
  static zero(qubits: number, onPass?: () => void): StateVector {
    return new StateVector(qubits, new Float64Array(2 ** (qubits + 1)).fill(1, 0, 1), onPass);
  }

  amplitudes(): Float64Array {
    for (let qubit = 0; qubit < this.qubits; qubit++) this.flush(qubit);
    return this.data;
  }

  cx(control: number, target: number): void {
    if (!this.isDiagonal(control)) this.flush(control);
    this.flush(target);
    this.onPass();
    applyCx(this.data, control, target);
  }

  cz(a: number, b: number): void {
    for (const qubit of [a, b]) if (!this.isDiagonal(qubit)) this.flush(qubit);
    this.onPass();
    applyCz(this.data, a, b);
  }

  private flush(qubit: number): void {
    if (!this.isWaiting(qubit)) return;
    this.onPass();
    this.release(qubit, this.data, qubit);
  }
}
