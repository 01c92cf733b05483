import { gateMatrix } from '../../circuit/operation.js';
import type { PrimitiveSink } from '../../circuit/primitives.js';
import { OneQubitRuns } from '../one-qubit-runs.js';
import { DenseState } from './dense-state.js';

/**
 * `StateVector` on the SIMD kernels. It multiplies one-qubit runs in the same way and fuses nothing further, so that
 * one bound on rounding holds for both.
 */
export class WideStateVector extends OneQubitRuns implements PrimitiveSink {
  private readonly state: DenseState;
  private readonly cxMatrix = gateMatrix('cx', []);
  private readonly czMatrix = gateMatrix('cz', []);

  /** From a copy of `input`, which may hold 2^k states one after another, or from |0…0⟩. */
  constructor(
    private readonly qubits: number,
    input: Float64Array | undefined,
    check: () => void,
  ) {
    super(qubits);
    const options = { check, tuning: { fusedQubits: 0, tileQubits: 13, teamWork: Infinity } };
    this.state = input ? new DenseState(Math.log2(input.length / 2), options) : DenseState.zero(qubits, options);
    if (input) this.state.amplitudes().set(input);
  }

  amplitudes(): Float64Array {
    for (let qubit = 0; qubit < this.qubits; qubit++) this.flush(qubit);
    return this.state.amplitudes() as Float64Array; // Its precision is double.
  }

  cx(control: number, target: number): void {
    if (!this.isDiagonal(control)) this.flush(control);
    this.flush(target);
    this.state.apply(this.cxMatrix, [control, target]);
  }

  cz(a: number, b: number): void {
    for (const qubit of [a, b]) if (!this.isDiagonal(qubit)) this.flush(qubit);
    this.state.apply(this.czMatrix, [a, b]);
  }

  private flush(qubit: number): void {
    if (this.isWaiting(qubit)) this.state.apply(this.take(qubit), [qubit]);
  }
}
