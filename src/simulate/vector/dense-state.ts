import { ZxfoldError } from '../../failure.js';
import type { Matrix } from '../../math/matrix.js';
import { fuse, pieceOf } from './fusion.js';
import type { Piece } from './fusion.js';
import { passesOf } from './passes.js';
import { writePass } from './program.js';
import { relabelled } from './relabel.js';
import { costOf } from './steps.js';
import { bytesOfState, MOST_BYTES, storageFor } from './storage.js';
import type { Amplitudes, Precision, Storage } from './storage.js';
import { sweepsOf } from './sweeps.js';
import { Team } from './team.js';
import type { Threads } from './team.js';
import { WIDEST_TILE } from './workspace.js';

/** How the work is cut up. Only rounding depends on it. */
export interface Tuning {
  /** The most qubits of a fused matrix. From 2, one-qubit gates are also factored. */
  readonly fusedQubits: number;
  readonly tileQubits: number;
  /** The work, in cycles, for which it pays to start threads. */
  readonly teamWork: number;
}

export interface DenseOptions {
  /** Default: double. */
  readonly precision?: Precision;
  readonly threads?: Threads;
  /** Called often while gates are applied. If it throws, the state is spoilt. */
  readonly check?: () => void;
  readonly tuning?: Tuning;
}

/** Multiplying two gates costs about as much as applying one to a thousand amplitudes. */
const tuningFor = (qubits: number): Tuning => ({
  fusedQubits: qubits >= 16 ? 3 : qubits >= 13 ? 2 : qubits >= 10 ? 1 : 0,
  tileQubits: 13,
  teamWork: qubits >= 18 ? 2e8 : Infinity,
});

/** The most matrices that wait to be fused. */
const LONGEST_BATCH = 4096;

const ANY = ~0;

/**
 * A vector of 2^qubits amplitudes that is changed in place. It starts as all zeros. Matrices wait until the amplitudes
 * are read, and are then fused and applied in a few passes over memory.
 */
export class DenseState {
  private readonly storage: Storage;
  private readonly tuning: Tuning;
  readonly precision: Precision;
  private waiting: Piece[] = [];
  /** The other qubits are known to be |0⟩, so tiles in which one of them is 1 are skipped. */
  private touched = ANY;

  constructor(
    readonly qubits: number,
    readonly options: DenseOptions = {},
  ) {
    this.precision = options.precision ?? 'double';
    this.tuning = options.tuning ?? tuningFor(qubits);
    const bytes = bytesOfState(qubits, this.precision);
    if (bytes > MOST_BYTES) {
      const message = `a state vector of ${qubits} qubits takes ${bytes / 2 ** 30} GiB, and the limit is 2 GiB`;
      throw new ZxfoldError({ kind: 'cannot-simulate', message });
    }
    const threads = this.tuning.teamWork < Infinity ? (options.threads?.count ?? 1) : 1;
    this.storage = storageFor(bytes, this.precision, threads);
  }

  /** |0…0⟩ */
  static zero(qubits: number, options?: DenseOptions): DenseState {
    const state = new DenseState(qubits, options);
    state.amplitudes()[0] = 1;
    state.touched = 0;
    return state;
  }

  /** Any square matrix, unitary or not, which must not change afterwards. The first qubit is its low bit. */
  apply(matrix: Matrix, qubits: readonly number[]): void {
    if (qubits.length > WIDEST_TILE) {
      const message = `a matrix on ${qubits.length} qubits is too wide to apply: the limit is ${WIDEST_TILE}`;
      throw new ZxfoldError({ kind: 'cannot-simulate', message });
    }
    this.push(pieceOf(matrix, qubits));
  }

  push(piece: Piece): void {
    if (this.waiting.push(piece) >= LONGEST_BATCH) this.flush();
  }

  /** The amplitudes themselves, to read or write until anything more is applied. */
  amplitudes(): Amplitudes {
    this.flush();
    this.touched = ANY;
    return this.storage.view();
  }

  clone(): DenseState {
    const copy = new DenseState(this.qubits, this.options);
    copy.amplitudes().set(this.amplitudes());
    return copy;
  }

  /** Gives up the memory. The state, and any view of its amplitudes, must not be used again. */
  release(): void {
    this.storage.release();
  }

  private flush(): void {
    if (this.waiting.length === 0) return;
    const { qubits, tuning } = this;
    const { threads, check = () => {} } = this.options;
    const fused = fuse(this.waiting, tuning.fusedQubits).flatMap((piece) => piece.steps);
    const steps = relabelled(fused, qubits);
    this.waiting = [];
    const work = 2 ** qubits * steps.reduce((sum, step) => sum + costOf(step), 2);
    const geometry = { qubits, tileQubits: tuning.tileQubits, laneQubits: this.precision === 'double' ? 1 : 2 };
    this.storage.within((workspace) => {
      const team = threads && workspace.threads > 1 && work >= tuning.teamWork ? new Team(workspace) : undefined;
      try {
        if (threads) team?.start(threads);
        for (const pass of passesOf(steps, geometry)) {
          const tiles = writePass(workspace, qubits, pass, sweepsOf(pass, tuning.fusedQubits >= 2), this.touched);
          for (const { mixed } of pass.steps) this.touched |= mixed;
          if (team) team.run(tiles, check);
          else for (let k = 0; k < tiles; k++, check()) workspace.kernel.applyToTile(workspace.program, k, 0);
        }
      } finally {
        team?.dismiss();
      }
    });
  }
}
