import type { PrimitiveSink } from '../../circuit/primitives.js';
import { toReducedRadians } from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import { preparation } from '../product-state.js';
import type { ProductState } from '../product-state.js';
import { evolve, roundingError } from '../simulation.js';
import { Tape } from '../tape.js';
import type { Budget, Marginal, State } from './state.js';

/** Qubits that are entangled with no others, and their amplitudes as real and imaginary parts side by side. */
interface Cluster {
  readonly qubits: readonly number[];
  readonly data: Float64Array;
}

/** A qubit that is this near to a state of its own is given one. */
const SEPARATE = 1e-13;

/** What a step costs beyond its amplitudes. */
const OVERHEAD = 64;

/** A state as a product of small ones: cheap at any width while little is entangled, as in arithmetic or a QFT. */
export class Clusters implements PrimitiveSink, State {
  error = 0;

  private constructor(
    private readonly owners: Cluster[],
    readonly budget: Budget,
    private readonly undivided = false,
  ) {}

  static of(state: ProductState, budget: Budget): Clusters {
    const owners = [...state].map((_, qubit) => ({ qubits: [qubit], data: Float64Array.of(1, 0, 0, 0) }));
    return new Clusters(owners, budget).run(new Tape(state.length).append(preparation(state)));
  }

  /** One cluster for good. Where most qubits get entangled anyway, that lets gates be fused and spares looking for parts. */
  static undivided(state: ProductState, budget: Budget): Clusters {
    const data = evolve(new Tape(state.length).append(preparation(state)), budget.deadline);
    const cluster = { qubits: [...Array(state.length).keys()], data };
    return new Clusters(Array<Cluster>(state.length).fill(cluster), budget, true);
  }

  run(tape: Tape): this {
    if (this.budget.work < 0) return this;
    if (!this.undivided) return tape.play(this, this.budget.deadline);
    const [{ qubits, data }] = this.owners;
    this.adopt(qubits, evolve(tape, this.budget.deadline, data));
    this.error += roundingError(tape);
    this.budget.work -= (tape.length * data.length) / 8;
    return this;
  }

  copy(): Clusters {
    const copy = new Clusters([...this.owners], this.budget, this.undivided);
    for (const { qubits, data } of new Set(this.owners)) if (this.afford(data)) copy.adopt(qubits, data.slice());
    copy.error = this.error;
    return copy;
  }

  h(qubit: number): void {
    const [data, bit] = this.open(qubit);
    for (let high = bit; high < data.length; high = (high + 1) | bit) {
      const low = data[high ^ bit];
      data[high ^ bit] = (low + data[high]) * Math.SQRT1_2;
      data[high] = (low - data[high]) * Math.SQRT1_2;
    }
  }

  x(qubit: number): void {
    const [data, bit] = this.open(qubit);
    flip(data, bit, bit);
  }

  p(qubit: number, angle: Angle): void {
    const [data, bit] = this.open(qubit);
    const { re, im } = C.polar(toReducedRadians(angle));
    for (let k = bit; k < data.length; k = (k + 2) | bit) {
      const real = data[k];
      data[k] = real * re - data[k + 1] * im;
      data[k + 1] = real * im + data[k + 1] * re;
    }
  }

  cx(control: number, target: number): void {
    this.join(control, target);
    const [data, bit] = this.open(target);
    flip(data, bit | this.bitOf(control), bit);
    this.separate(control);
    this.separate(target);
  }

  cz(a: number, b: number): void {
    this.join(a, b);
    const [data, bit] = this.open(a);
    const mask = bit | this.bitOf(b);
    for (let k = mask; k < data.length; k = (k + 1) | mask) data[k] = -data[k];
    this.separate(a);
    this.separate(b);
  }

  marginal(qubit: number): Marginal {
    const [data, bit] = this.open(qubit);
    let [zero, one, re, im] = [0, 0, 0, 0];
    for (let high = bit; high < data.length; high = (high + 2) | bit) {
      const low = high ^ bit;
      zero += data[low] * data[low] + data[low + 1] * data[low + 1];
      one += data[high] * data[high] + data[high + 1] * data[high + 1];
      re += data[low] * data[high] + data[low + 1] * data[high + 1];
      im += data[low] * data[high + 1] - data[low + 1] * data[high];
    }
    return [zero, one, C.of(re, im)];
  }

  collapse(qubit: number, value: number): number {
    const probability = this.marginal(qubit)[value ? 1 : 0];
    const [data, bit] = this.open(qubit);
    const scale = probability > 0 ? 1 / Math.sqrt(probability) : 0;
    for (let k = 0; k < data.length; k++) data[k] *= (k & bit) === value * bit ? scale : 0;
    for (const other of this.owners[qubit].qubits) this.separate(other);
    return probability;
  }

  /** The amplitude of |0…0⟩. */
  amplitude(): Complex {
    return [...new Set(this.owners)].reduce((product, { data }) => C.multiply(product, C.of(data[0], data[1])), C.one);
  }

  private bitOf(qubit: number): number {
    return 2 << this.owners[qubit].qubits.indexOf(qubit);
  }

  private afford({ length }: Float64Array): boolean {
    if (length > 4096) this.budget.deadline.check();
    return (this.budget.work -= length / 2 + OVERHEAD) >= 0;
  }

  /** The amplitudes to go over, none if the budget is spent, and the qubit's bit in an index. */
  private open(qubit: number): readonly [Float64Array, number] {
    const { data } = this.owners[qubit];
    this.error += 4 * Number.EPSILON;
    return [this.afford(data) ? data : NO_DATA, this.bitOf(qubit)];
  }

  private adopt(qubits: readonly number[], data: Float64Array): void {
    const cluster = { qubits, data };
    for (const qubit of qubits) this.owners[qubit] = cluster;
  }

  private join(first: number, second: number): void {
    const [{ qubits: lower, data: a }, { qubits: upper, data: b }] = [this.owners[first], this.owners[second]];
    if (a === b || this.budget.work < 0) return;
    if (lower.length + upper.length > this.budget.widest) return void (this.budget.work = -1);
    const data = new Float64Array((a.length * b.length) / 2);
    for (let j = 0, at = 0; j < b.length; j += 2) {
      for (let k = 0; k < a.length; k += 2) {
        data[at++] = a[k] * b[j] - a[k + 1] * b[j + 1];
        data[at++] = a[k] * b[j + 1] + a[k + 1] * b[j];
      }
    }
    this.adopt([...lower, ...upper], data);
  }

  private separate(qubit: number): void {
    const { qubits, data } = this.owners[qubit];
    if (qubits.length === 1 || this.undivided) return;
    const [zero, one, cross] = this.marginal(qubit);
    if (zero + one === 0 || zero * one - cross.re ** 2 - cross.im ** 2 > 1e-12) return;
    // The half of the state with the less likely value should be a multiple of the other half.
    const bit = this.bitOf(qubit);
    const [major, weight] = zero >= one ? [0, zero] : [bit, one];
    const { re, im } = C.scale(major ? C.conjugate(cross) : cross, 1 / weight);
    const norm = Math.sqrt(weight);
    const rest = new Float64Array(data.length / 2);
    let missed = 0;
    for (let high = bit, at = 0; high < data.length; high = (high + 2) | bit) {
      const from = high ^ bit ^ major;
      missed += (data[from ^ bit] - re * data[from] + im * data[from + 1]) ** 2;
      missed += (data[(from ^ bit) + 1] - re * data[from + 1] - im * data[from]) ** 2;
      rest[at++] = data[from] / norm;
      rest[at++] = data[from + 1] / norm;
    }
    if (missed > SEPARATE ** 2) return;
    this.error += Math.sqrt(missed);
    this.adopt(
      qubits.filter((other) => other !== qubit),
      rest,
    );
    this.adopt(
      [qubit],
      Float64Array.from(major ? [re, im, 1, 0] : [1, 0, re, im], (part) => part * norm),
    );
  }
}

const NO_DATA = new Float64Array(0);

function flip(data: Float64Array, mask: number, bit: number): void {
  for (let k = mask; k < data.length; k = (k + 1) | mask) {
    const high = data[k];
    data[k] = data[k ^ bit];
    data[k ^ bit] = high;
  }
}
