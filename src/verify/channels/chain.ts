/** A matrix product state: cheap at any width while entanglement only runs along a line. */
import type { PrimitiveSink } from '../../circuit/primitives.js';
import { toReducedRadians } from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { preparation } from '../product-state.js';
import type { ProductState } from '../product-state.js';
import { Tape } from '../tape.js';
import type { Budget, Marginal, State } from './state.js';

const WIDEST_BOND = 48;

const reshaped = (matrix: Matrix, rows: number): Matrix => ({ ...matrix, rows, columns: matrix.re.length / rows });

/** Takes from each row its part along a unit row, and returns those parts. */
function projectOut(rest: Matrix, unit: Matrix): Matrix {
  const { rows, columns, re, im } = rest;
  const parts = M.zeros(rows, 1);
  for (let row = 0; row < rows; row++) {
    let [x, y] = [0, 0];
    for (let k = 0, at = row * columns; k < columns; k++, at++) {
      x += re[at] * unit.re[k] + im[at] * unit.im[k];
      y += im[at] * unit.re[k] - re[at] * unit.im[k];
    }
    for (let k = 0, at = row * columns; k < columns; k++, at++) {
      re[at] -= x * unit.re[k] - y * unit.im[k];
      im[at] -= x * unit.im[k] + y * unit.re[k];
    }
    parts.re[row] = x;
    parts.im[row] = y;
  }
  return parts;
}

/** Gram–Schmidt, longest row first: `weights`·`basis` is the matrix but for a part of norm `missed`. It uses the matrix up. */
function factor(rest: Matrix, negligible: number): { weights: Matrix; basis: Matrix; missed: number } {
  const { rows, columns, re, im } = rest;
  const [units, parts]: Matrix[][] = [[], []];
  let missed: number;
  do {
    const sizes = new Float64Array(rows);
    for (let row = 0, at = 0; row < rows; row++) {
      for (let k = 0; k < columns; k++, at++) sizes[row] += re[at] * re[at] + im[at] * im[at];
    }
    missed = Math.sqrt(sizes.reduce((sum, size) => sum + size));
    if (missed < negligible && units.length > 0) break;
    const start = columns * sizes.indexOf(Math.max(...sizes));
    const row = { rows: 1, columns, re: re.slice(start, start + columns), im: im.slice(start, start + columns) };
    // A short row is mostly rounding, which is not orthogonal to the others.
    for (const unit of units) projectOut(row, unit);
    units.push(M.scale(row, C.of(1 / (M.norm(row) || 1))));
    parts.push(projectOut(rest, units[units.length - 1]));
  } while (units.length <= WIDEST_BOND);
  return {
    weights: M.tabulate(rows, parts.length, (row, k) => M.entry(parts[k], row)),
    basis: M.tabulate(units.length, columns, (k, column) => M.entry(units[k], 0, column)),
    missed,
  };
}

/** For each value 2·left + right of two neighbours, the value whose amplitudes it takes. */
const [STAY, SWAP, CX_RIGHT, CX_LEFT] = [
  [0, 1, 2, 3],
  [0, 2, 1, 3],
  [0, 1, 3, 2],
  [0, 3, 2, 1],
];

const HADAMARD = [C.of(Math.SQRT1_2), C.of(Math.SQRT1_2), C.of(Math.SQRT1_2), C.of(-Math.SQRT1_2)];

/**
 * A site has a row for each left bond and value of its qubit, and a column for each right bond. All but the centre are
 * isometries towards it, so that what is dropped there is the error. Qubits stay where a gate has brought them.
 */
export class Chain implements PrimitiveSink, State {
  error = 0;

  private constructor(
    private readonly sites: Matrix[],
    private readonly order: number[],
    private centre: number,
    readonly budget: Budget,
    private readonly negligible: number,
  ) {}

  static of(state: ProductState, budget: Budget, negligible: number): Chain {
    const sites = Array<Matrix>(state.length).fill(M.fromRows([[1], [0]]));
    return new Chain(sites, [...sites.keys()], 0, budget, negligible).run(
      new Tape(state.length).append(preparation(state)),
    );
  }

  run(tape: Tape): this {
    return this.budget.work < 0 ? this : tape.play(this, this.budget.deadline);
  }

  copy(): Chain {
    const copy = new Chain([...this.sites], [...this.order], this.centre, this.budget, this.negligible);
    copy.error = this.error;
    return copy;
  }

  h(qubit: number): void {
    this.apply(qubit, HADAMARD);
  }

  x(qubit: number): void {
    this.apply(qubit, [C.zero, C.one, C.one, C.zero]);
  }

  p(qubit: number, angle: Angle): void {
    this.apply(qubit, [C.one, C.zero, C.zero, C.polar(toReducedRadians(angle))]);
  }

  cx(control: number, target: number): void {
    if (this.budget.work < 0) return;
    const [from, to] = [this.order.indexOf(control), this.order.indexOf(target)];
    // The qubit that is nearer the centre travels, since a qubit that was just used is likely to be used again.
    const [start, end] = Math.abs(from - this.centre) <= Math.abs(to - this.centre) ? [from, to] : [to, from];
    const step = Math.sign(end - start);
    this.moveTo(start);
    while (this.centre + step !== end) this.shift(step, SWAP);
    this.shift(step, from < to ? CX_RIGHT : CX_LEFT);
  }

  cz(a: number, b: number): void {
    this.h(b);
    this.cx(a, b);
    this.h(b);
  }

  marginal(qubit: number): Marginal {
    this.moveTo(this.order.indexOf(qubit));
    const site = this.sites[this.centre];
    const [low, high] = [0, 1].map((value) =>
      M.tabulate(site.rows / 2, site.columns, (row, k) => M.entry(site, 2 * row + value, k)),
    );
    return [M.norm(low) ** 2, M.norm(high) ** 2, M.inner(low, high)];
  }

  collapse(qubit: number, value: number): number {
    const probability = this.marginal(qubit)[value ? 1 : 0];
    const scale = probability > 0 ? 1 / Math.sqrt(probability) : 0;
    this.apply(qubit, [C.of((1 - value) * scale), C.zero, C.zero, C.of(value * scale)]);
    return probability;
  }

  private apply(qubit: number, [a, b, c, d]: readonly C.Complex[]): void {
    if (this.budget.work < 0) return;
    const place = this.order.indexOf(qubit);
    const site = this.sites[place];
    this.sites[place] = M.tabulate(site.rows, site.columns, (row, k) =>
      C.add(
        C.multiply(row & 1 ? c : a, M.entry(site, row & ~1, k)),
        C.multiply(row & 1 ? d : b, M.entry(site, row | 1, k)),
      ),
    );
    this.budget.work -= 256 + 8 * site.re.length;
    this.error += 4 * Number.EPSILON;
  }

  private moveTo(place: number): void {
    while (this.centre !== place) this.shift(Math.sign(place - this.centre), STAY);
  }

  /** Permutes the values of the centre and a neighbour, which becomes the centre. */
  private shift(step: number, sources: readonly number[]): void {
    const { sites, order, budget } = this;
    const left = Math.min(this.centre, (this.centre += step));
    if (sources === SWAP) [order[left], order[left + 1]] = [order[left + 1], order[left]];
    if (budget.work < 0) return;
    budget.deadline.check();
    const joined = M.multiply(sites[left], reshaped(sites[left + 1], sites[left].columns));
    const [moved, run] = [M.zeros(joined.rows, joined.columns), joined.columns / 2];
    for (let block = 0, at = 0; at < moved.re.length; block++) {
      for (let from = run * ((block & ~3) + sources[block & 3]), end = at + run; at < end; at++, from++) {
        moved.re[at] = joined.re[from];
        moved.im[at] = joined.im[from];
      }
    }
    const { weights, basis, missed } = factor(step > 0 ? M.adjoint(moved) : moved, this.negligible);
    const [first, second] = step > 0 ? [M.adjoint(basis), M.adjoint(weights)] : [weights, basis];
    [sites[left], sites[left + 1]] = [first, reshaped(second, 2 * second.rows)];
    this.error += missed + 8 * basis.rows * Number.EPSILON;
    budget.work = basis.rows > WIDEST_BOND ? -1 : budget.work - 2048 - 4 * basis.rows * moved.re.length;
  }
}
