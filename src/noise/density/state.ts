/**
 * A density matrix on n qubits, row by row, is a vector on 2n wires: qubit q has wire q for its column and wire n + q for
 * its row. So the state vector's kernels and fusion do the work: U acts on the rows and U* on the columns.
 */
import { onQubits } from '../../circuit/operation.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import type { Random } from '../../math/random.js';
import { parity } from '../../pauli/pauli-rows.js';
import type { State, Unitary } from '../../simulate/run/engine.js';
import { DenseState } from '../../simulate/vector/dense-state.js';
import type { DenseOptions } from '../../simulate/vector/dense-state.js';
import type { Piece } from '../../simulate/vector/fusion.js';
import { spread } from '../../simulate/vector/steps.js';
import type { Step } from '../../simulate/vector/steps.js';
import { piecesOf } from '../../simulate/vector/unitaries.js';
import { pauliMatrix, trusted, weighted } from '../channel.js';
import { superoperatorOf } from '../forms.js';
import type { PauliErrors } from '../process.js';
import { addErrors, masksOf } from './pauli-errors.js';

/** A channel on more qubits is applied branch by branch, on copies, since its superoperator is too large. */
export const WIDEST_SUPEROPERATOR = 2;

const superoperators = new WeakMap<object, Matrix>();

function superoperatorFor(key: object, operators: () => readonly Matrix[]): Matrix {
  const matrix = superoperators.get(key) ?? superoperatorOf(trusted([...operators()]));
  superoperators.set(key, matrix);
  return matrix;
}

const conjugate = (matrix: Matrix): Matrix => ({ ...matrix, im: matrix.im.map((im) => -im) });

function conjugateStep(step: Step): Step {
  if (step.kind === 'phase') return { ...step, im: -step.im };
  return step.kind === 'matrix' ? { ...step, matrix: conjugate(step.matrix) } : step;
}

const conjugatePiece = ({ qubits, matrix, steps }: Piece): Piece => ({
  qubits,
  matrix: matrix && conjugate(matrix),
  steps: steps.map(conjugateStep),
});

/** Nothing here renormalizes but `collapse`, so the trace may stand for the probability of a branch. */
export class DensityMatrix implements State {
  private constructor(
    private readonly qubits: number,
    private dense: DenseState,
  ) {}

  /** |0…0⟩⟨0…0| */
  static zero(qubits: number, options?: DenseOptions): DensityMatrix {
    return new DensityMatrix(qubits, DenseState.zero(2 * qubits, options));
  }

  /** |ψ⟩⟨ψ| */
  static pure({ rows, re, im }: Matrix, options?: DenseOptions): DensityMatrix {
    const dense = new DenseState(2 * Math.log2(rows), options);
    const data = dense.amplitudes();
    for (let row = 0, k = 0; row < rows; row++) {
      for (let column = 0; column < rows; column++) {
        data[k++] = re[row] * re[column] + im[row] * im[column];
        data[k++] = im[row] * re[column] - re[row] * im[column];
      }
    }
    return new DensityMatrix(Math.log2(rows), dense);
  }

  private rowsOf(qubits: readonly number[]): number[] {
    return qubits.map((qubit) => qubit + this.qubits);
  }

  /** Reads entries, until anything more is applied. */
  private reader(): (row: number, column: number) => Complex {
    const data = this.dense.amplitudes();
    return (row, column) => {
      const at = 2 * ((row << this.qubits) + column);
      return C.of(data[at], data[at + 1]);
    };
  }

  /** Replaces the matrix by what `fill` adds to zero. */
  private rebuild(fill: (sum: DensityMatrix) => void): void {
    const sum = new DensityMatrix(this.qubits, new DenseState(2 * this.qubits, this.dense.options));
    fill(sum);
    this.release();
    this.dense = sum.dense;
  }

  private applySuperoperator(matrix: Matrix, qubits: readonly number[]): void {
    this.dense.apply(matrix, [...qubits, ...this.rowsOf(qubits)]);
  }

  run(stretch: readonly Unitary[]): void {
    for (const unitary of stretch) {
      for (const piece of piecesOf(onQubits(this.rowsOf(unitary.qubits), unitary))) this.dense.push(piece);
      for (const piece of piecesOf(unitary)) this.dense.push(conjugatePiece(piece));
    }
  }

  /** ρ ↦ K·ρ·K† */
  applyMatrix(matrix: Matrix, qubits: readonly number[]): void {
    this.dense.apply(matrix, this.rowsOf(qubits));
    this.dense.apply(conjugate(matrix), qubits);
  }

  applyKraus(operators: readonly Matrix[], qubits: readonly number[]): void {
    if (operators.length === 1) return this.applyMatrix(operators[0], qubits);
    const listed = (): readonly Matrix[] => operators;
    if (qubits.length <= WIDEST_SUPEROPERATOR)
      return this.applySuperoperator(superoperatorFor(operators, listed), qubits);
    this.rebuild((sum) => {
      for (const operator of operators) {
        const branch = this.clone();
        branch.applyMatrix(operator, qubits);
        sum.absorb(branch);
      }
    });
  }

  /** ρ ↦ Σ p·P·ρ·P */
  applyErrors(errors: PauliErrors, qubits: readonly number[]): void {
    const operators = (): Matrix[] => errors.map(([letters, p]) => weighted(p, pauliMatrix(letters)));
    if (qubits.length <= WIDEST_SUPEROPERATOR) this.applySuperoperator(superoperatorFor(errors, operators), qubits);
    else this.rebuild((sum) => addErrors(sum.dense.amplitudes(), errors, qubits, this.dense.amplitudes()));
  }

  scale(factor: number): void {
    const data = this.dense.amplitudes();
    for (let k = 0; k < data.length; k++) data[k] *= factor;
  }

  /** Adds the other matrix to this one, and releases it. */
  absorb(other: DensityMatrix): void {
    const [sum, term] = [this.dense.amplitudes(), other.dense.amplitudes()];
    for (let k = 0; k < sum.length; k++) sum[k] += term[k];
    other.release();
  }

  marginal(qubits: readonly number[]): Float64Array {
    const entry = this.reader();
    const probabilities = new Float64Array(2 ** qubits.length);
    for (let index = 0; index < 2 ** this.qubits; index++) {
      const outcome = qubits.reduce((bits, qubit, k) => bits | (((index >> qubit) & 1) << k), 0);
      probabilities[outcome] += entry(index, index).re;
    }
    return probabilities.map((p) => Math.max(0, p));
  }

  probabilityOfOne(qubit: number): number {
    const [zero, one] = this.marginal([qubit]);
    return one / (zero + one);
  }

  collapse(qubit: number, outcome: 0 | 1, probability: number): void {
    this.applyMatrix(weighted(1 / probability, M.diagonal([1 - outcome, outcome])), [qubit]);
  }

  sampler(qubits: readonly number[]): (random: Random) => bigint {
    let sum = 0;
    const sums = this.marginal(qubits).map((p) => (sum += p));
    return (random) => {
      const target = random.float() * sum;
      let [low, high] = [0, sums.length - 1];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (sums[middle] > target) high = middle;
        else low = middle + 1;
      }
      return BigInt(low);
    };
  }

  expectation(paulis: string, qubits: readonly number[]): number {
    const entry = this.reader();
    const { flips, signs } = masksOf(paulis, qubits);
    let sum = C.zero;
    for (let row = 0; row < 2 ** this.qubits; row++)
      sum = (parity(row & signs) ? C.subtract : C.add)(sum, entry(row, row ^ flips));
    // Each Y is i·X·Z.
    return [sum.re, -sum.im, -sum.re, sum.im][(paulis.split('Y').length - 1) % 4];
  }

  reduced(qubits: readonly number[]): Matrix {
    const data = this.dense.amplitudes();
    const others = [...Array(this.qubits).keys()].filter((qubit) => !qubits.includes(qubit));
    const [kept, traced] = [qubits, others].map((some) =>
      Array.from({ length: 2 ** some.length }, (_, k) => spread(k, some)),
    );
    const result = M.zeros(kept.length);
    for (const rest of traced) {
      for (let row = 0, to = 0; row < kept.length; row++) {
        for (let column = 0; column < kept.length; column++, to++) {
          const from = 2 * (((kept[row] | rest) << this.qubits) + (kept[column] | rest));
          result.re[to] += data[from];
          result.im[to] += data[from + 1];
        }
      }
    }
    return result;
  }

  clone(): DensityMatrix {
    return new DensityMatrix(this.qubits, this.dense.clone());
  }

  release(): void {
    this.dense.release();
  }
}
