import type { PrimitiveSink } from '../../circuit/primitives.js';
import * as C from '../../math/complex.js';
import { OneQubitRuns } from '../../simulate/one-qubit-runs.js';
import { preparation } from '../product-state.js';
import type { ProductState } from '../product-state.js';
import { roundingError } from '../simulation.js';
import { Tape } from '../tape.js';
import type { Budget, Marginal, State } from './state.js';

/** A basis state is one small integer. */
export const WIDEST_SPARSE = 30;

/** An amplitude whose square is below this is what rounding left of a cancellation. */
const NOISE = 1e-26;

/** Amplitude updates that looking up a partner is worth. */
const LOOKUP = 16;

/** A state as its few amplitudes that are not zero: cheap for arithmetic on a small superposition, as in a search. */
export class Sparse extends OneQubitRuns implements State, PrimitiveSink {
  error = 0;
  private indices = [0];
  private data: Float64Array = Float64Array.of(1, 0);

  private constructor(
    private readonly qubits: number,
    readonly budget: Budget,
  ) {
    super(qubits);
  }

  static of(state: ProductState, budget: Budget): Sparse {
    return new Sparse(state.length, budget).run(new Tape(state.length).append(preparation(state)));
  }

  run(tape: Tape): this {
    this.error += roundingError(tape);
    return this.budget.work < 0 ? this : tape.play(this, this.budget.deadline);
  }

  copy(): Sparse {
    for (let qubit = 0; qubit < this.qubits; qubit++) this.flush(qubit);
    const copy = new Sparse(this.qubits, this.budget);
    [copy.indices, copy.data, copy.error] = [this.indices.slice(), this.data.slice(), this.error];
    return copy;
  }

  cx(control: number, target: number): void {
    if (!this.isDiagonal(control)) this.flush(control);
    this.flush(target);
    const { indices } = this;
    if (!this.afford(1)) return;
    for (let k = 0; k < indices.length; k++) indices[k] ^= ((indices[k] >> control) & 1) << target;
  }

  cz(a: number, b: number): void {
    this.h(b);
    this.cx(a, b);
    this.h(b);
  }

  marginal(qubit: number): Marginal {
    this.flush(qubit);
    const { pairs } = this.paired(qubit);
    let [zero, one, re, im] = [0, 0, 0, 0];
    for (let k = 0; k < pairs.length; k += 4) {
      zero += pairs[k] ** 2 + pairs[k + 1] ** 2;
      one += pairs[k + 2] ** 2 + pairs[k + 3] ** 2;
      re += pairs[k] * pairs[k + 2] + pairs[k + 1] * pairs[k + 3];
      im += pairs[k] * pairs[k + 3] - pairs[k + 1] * pairs[k + 2];
    }
    return [zero, one, C.of(re, im)];
  }

  collapse(qubit: number, value: number): number {
    const probability = this.marginal(qubit)[value ? 1 : 0];
    const scale = probability > 0 ? 1 / Math.sqrt(probability) : 0;
    const { indices } = this;
    this.keep(
      indices,
      this.data.map((part, k) => (((indices[k >> 1] >> qubit) & 1) === value ? part * scale : 0)),
    );
    return probability;
  }

  private afford(cost: number): boolean {
    const { budget, indices } = this;
    if (indices.length > 256) budget.deadline.check();
    if (indices.length > 2 ** budget.widest) budget.work = -1;
    return (budget.work -= cost * indices.length) >= 0;
  }

  /** The amplitudes in pairs that differ in this qubit alone, zeros included. None if the budget is spent. */
  private paired(qubit: number): { indices: number[]; pairs: Float64Array } {
    const bit = 1 << qubit;
    const count = this.afford(LOOKUP) ? this.indices.length : 0;
    const places = new Map<number, number>();
    const indices: number[] = [];
    const pairs = new Float64Array(4 * count);
    for (let k = 0; k < count; k++) {
      const low = this.indices[k] & ~bit;
      let place = places.get(low);
      if (place === undefined) places.set(low, (place = indices.push(low, low | bit) - 2));
      const at = 2 * (place + ((this.indices[k] >> qubit) & 1));
      pairs[at] = this.data[2 * k];
      pairs[at + 1] = this.data[2 * k + 1];
    }
    return { indices, pairs: pairs.subarray(0, 2 * indices.length) };
  }

  private flush(qubit: number): void {
    if (!this.isWaiting(qubit)) return;
    const { indices, pairs } = this.paired(qubit);
    this.release(qubit, pairs, 0);
    this.keep(indices, pairs);
  }

  /** Takes over the arrays, without their zeros. */
  private keep(indices: number[], data: Float64Array): void {
    let [kept, dropped] = [0, 0];
    for (let k = 0; k < indices.length; k++) {
      const weight = data[2 * k] ** 2 + data[2 * k + 1] ** 2;
      if (weight < NOISE) dropped += weight;
      else {
        data[2 * kept] = data[2 * k];
        data[2 * kept + 1] = data[2 * k + 1];
        indices[kept++] = indices[k];
      }
    }
    indices.length = kept;
    [this.indices, this.data] = [indices, data.subarray(0, 2 * kept)];
    this.error += Math.sqrt(dropped);
  }
}
