/** The state vector as a method of `simulate`. */
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import type { Random } from '../../math/random.js';
import type { Engine, EngineSettings, PauliTerm, State, Unitary } from '../run/engine.js';
import { DenseState } from './dense-state.js';
import type { DenseOptions } from './dense-state.js';
import type { Piece } from './fusion.js';
import * as Read from './readings.js';
import { bytesOfState, MOST_BYTES } from './storage.js';
import { piecesOf } from './unitaries.js';

/** The pieces of short stretches, which come back for every branch and trajectory. */
const known = new WeakMap<readonly Unitary[], readonly Piece[]>();

const LONGEST_KNOWN = 10_000;

export class VectorState implements State {
  constructor(readonly dense: DenseState) {}

  run(stretch: readonly Unitary[]): void {
    const push = (piece: Piece): void => this.dense.push(piece);
    if (stretch.length > LONGEST_KNOWN) return stretch.forEach((operation) => piecesOf(operation).forEach(push));
    const pieces = known.get(stretch) ?? stretch.flatMap(piecesOf);
    known.set(stretch, pieces);
    pieces.forEach(push);
  }

  applyMatrix(matrix: Matrix, qubits: readonly number[]): void {
    this.dense.apply(matrix, qubits);
  }

  probabilityOfOne(qubit: number): number {
    const data = this.dense.amplitudes();
    const one = Read.weightOf(data, qubit, 1);
    // Dividing by the norm keeps a certain outcome certain, whatever rounding has done.
    return one && one / (one + Read.weightOf(data, qubit, 0));
  }

  collapse(qubit: number, outcome: 0 | 1, probability: number): void {
    const scale = 1 / Math.sqrt(probability);
    this.dense.apply(M.diagonal(outcome ? [0, scale] : [scale, 0]), [qubit]);
  }

  sampler(qubits: readonly number[]): (random: Random) => bigint {
    const indexAt = Read.indexSampler(this.dense.amplitudes());
    const outcomeOf = Read.outcomeReader(this.dense.qubits, qubits);
    return (random) => BigInt(outcomeOf(indexAt(random.float())));
  }

  marginal(qubits: readonly number[]): Float64Array {
    return Read.marginal(this.dense.amplitudes(), qubits);
  }

  expectation(paulis: string, qubits: readonly number[]): number {
    return Read.expectation(this.dense.amplitudes(), paulis, qubits);
  }

  amplitude(index: bigint): Complex {
    const data = this.dense.amplitudes();
    return C.of(data[2 * Number(index)], data[2 * Number(index) + 1]);
  }

  vector(): Matrix {
    const data = this.dense.amplitudes();
    const column = M.zeros(data.length / 2, 1);
    const { re, im } = column;
    for (let k = 0; k < re.length; k++) {
      re[k] = data[2 * k];
      im[k] = data[2 * k + 1];
    }
    return column;
  }

  reduced(qubits: readonly number[]): Matrix {
    return Read.reduced(this.dense.amplitudes(), qubits);
  }

  timesObservable(terms: readonly PauliTerm[]): VectorState {
    const data = this.dense.amplitudes();
    const image = new DenseState(this.dense.qubits, this.dense.options);
    for (const { weight, paulis, qubits } of terms)
      Read.addPauliImage(image.amplitudes(), data, weight, paulis, qubits);
    return new VectorState(image);
  }

  overlap(ket: VectorState, matrix: Matrix, qubits: readonly number[]): Complex {
    return Read.overlap(this.dense.amplitudes(), matrix, qubits, ket.dense.amplitudes());
  }

  clone(): VectorState {
    return new VectorState(this.dense.clone());
  }

  release(): void {
    this.dense.release();
  }
}

export function loaded({ rows, re, im }: Matrix, options: DenseOptions): VectorState {
  const dense = new DenseState(Math.log2(rows), options);
  const data = dense.amplitudes();
  for (let k = 0; k < rows; k++) {
    data[2 * k] = re[k];
    data[2 * k + 1] = im[k];
  }
  return new VectorState(dense);
}

export const denseOptionsOf = ({ precision, threads }: EngineSettings): DenseOptions => ({ precision, threads });

export const vectorEngine: Engine = {
  name: 'statevector',
  objection: () => undefined,
  bytes: ({ qubits }, { precision }) => bytesOfState(qubits, precision),
  mostBytes: MOST_BYTES,
  start: (qubits, settings) => new VectorState(DenseState.zero(qubits, denseOptionsOf(settings))),
  load: (vector, settings) => loaded(vector, denseOptionsOf(settings)),
};
