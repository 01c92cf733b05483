/** Matrix product states: wide circuits of any gates, as long as they entangle little along the order of the qubits. */
import { cannotSimulate } from '../../failure.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import type { Random } from '../../math/random.js';
import * as Readings from '../../math/tensor-train/readings.js';
import { TensorTrain } from '../../math/tensor-train/train.js';
import type { Limits } from '../../math/tensor-train/truncation.js';
import type { Engine, EngineSettings, State, Unitary, Workload } from '../run/engine.js';
import { fusedMoves, growthOf, movesOf, pauliMatrix } from './moves.js';

const USUAL_BOND = 64;
const WIDEST_REDUCED = 12;

const limitsOf = ({ maxBond = USUAL_BOND, bondCutoff = 0 }: EngineSettings): Limits => ({
  maxBond,
  cutoff: bondCutoff,
});

const fused = new WeakMap<readonly Unitary[], ReturnType<typeof fusedMoves>>();

class MatrixProductState implements State {
  constructor(private readonly train: TensorTrain) {}

  run(stretch: readonly Unitary[]): void {
    const moves = fused.get(stretch) ?? fusedMoves(stretch);
    fused.set(stretch, moves);
    for (const { qubits, action } of moves) {
      if ('re' in action) this.train.applyUnitary(action, qubits);
      else this.train.applyTrain(action);
    }
  }

  applyMatrix(matrix: Matrix, qubits: readonly number[]): void {
    this.train.applyMatrix(matrix, qubits);
  }

  probabilityOfOne(qubit: number): number {
    return this.train.distribution(qubit)[1];
  }

  collapse(qubit: number, outcome: 0 | 1): void {
    this.train.collapse(qubit, outcome);
  }

  sampler(qubits: readonly number[]): (random: Random) => bigint {
    const draw = Readings.sampler(
      this.train,
      qubits.reduce((count, qubit) => Math.max(count, qubit + 1), 0),
    );
    return (random) => {
      const values = draw(random);
      return BigInt(qubits.reduceRight((digits, qubit) => digits + values[qubit], '0b0'));
    };
  }

  marginal(qubits: readonly number[]): Float64Array {
    return Readings.marginal(this.train, qubits);
  }

  expectation(paulis: string, qubits: readonly number[]): number {
    return Readings.expectation(this.train, [...paulis].map(pauliMatrix), qubits).re;
  }

  amplitude(index: bigint): Complex {
    const digits = index.toString(2);
    return Readings.amplitude(this.train, (qubit) => Number(digits.at(-1 - qubit) === '1'));
  }

  vector(): Matrix {
    return Readings.purification(this.train, [...this.train.dimensions.keys()]);
  }

  reduced(qubits: readonly number[]): Matrix {
    if (qubits.length > WIDEST_REDUCED)
      cannotSimulate(`a density matrix of ${qubits.length} qubits is too large: the limit is ${WIDEST_REDUCED}`);
    const factor = Readings.purification(this.train, qubits);
    return M.multiply(factor, M.adjoint(factor));
  }

  schmidt(qubits: readonly number[]): Float64Array {
    return Readings.schmidtValues(this.train, qubits);
  }

  bondDimension(): number {
    return this.train.bonds.reduce((most, bond) => Math.max(most, bond), 1);
  }

  truncationError(): number {
    return this.train.discarded;
  }

  truncationBound(): number {
    return this.train.errorBound;
  }

  clone(): State {
    return new MatrixProductState(this.train.copy());
  }
}

/** From the gates' shapes alone: log₂ of a Schmidt rank that no cut exceeds at any time, starting from |0…0⟩. */
function rankBits({ qubits: width, unitaries, effects }: Workload): number {
  // Entry k is for the cut before qubit k.
  const bits = new Int32Array(width + 1);
  const grow = (qubits: readonly number[], growth: number, inOrder: boolean): void => {
    const [first, last] = [Math.min(...qubits), Math.max(...qubits)];
    for (let k = first + 1; k <= last; k++) bits[k] = Math.min(bits[k] + growth, k, width - k);
    if (!inOrder) return;
    // One qubit more on a side at most doubles the rank.
    for (let k = first + 1; k <= last; k++) bits[k] = Math.min(bits[k], bits[k - 1] + 1);
    for (let k = last; k > first; k--) bits[k] = Math.min(bits[k], bits[k + 1] + 1);
  };
  // When these act is not known here.
  const entangling = effects.filter(
    ({ name, qubits }) => qubits.length > 1 && !/^(pauli-channel|snapshot)$/.test(name),
  );
  for (const { qubits } of entangling) grow(qubits, qubits.length, false);
  for (const unitary of unitaries) {
    if (unitary.qubits.length < 2) continue;
    const moves = unitary.kind === 'gate' ? [{ qubits: unitary.qubits, growth: growthOf(unitary) }] : movesOf(unitary);
    for (const { qubits, growth } of moves) grow(qubits, growth, entangling.length === 0);
  }
  return bits.reduce((most, each) => Math.max(most, each));
}

const twos = (qubits: number): number[] => Array<number>(qubits).fill(2);

export const mpsEngine: Engine = {
  name: 'mps',
  objection: () => undefined,
  // Two values and sixteen bytes for each pair of bond indices.
  bytes: (workload, settings) =>
    32 * workload.qubits * Math.min(limitsOf(settings).maxBond, 2 ** rankBits(workload)) ** 2,
  isExact: (workload, settings) => !settings.bondCutoff && 2 ** rankBits(workload) <= limitsOf(settings).maxBond,
  start: (qubits, settings) => new MatrixProductState(new TensorTrain(twos(qubits), limitsOf(settings))),
  load: (vector, settings) =>
    new MatrixProductState(TensorTrain.of(vector, twos(Math.log2(vector.rows)), limitsOf(settings))),
};
