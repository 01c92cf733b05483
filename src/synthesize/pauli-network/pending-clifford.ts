import { xRow, zRow } from '../../pauli/tableau.js';
import type { Tableau } from '../../pauli/tableau.js';
import { KINDS, clash, moved } from './moves.js';
import type { Move } from './moves.js';

/** A cell holds two letters on one wire: 4·(that of a qubit's X) + (that of its Z). Two cells make a byte. */
const AFTER = Uint8Array.from({ length: 256 * KINDS }, (_, index) => {
  const [xa, xb] = moved(index >> 8, (index >> 6) & 3, (index >> 2) & 3);
  const [za, zb] = moved(index >> 8, (index >> 4) & 3, index & 3);
  return 64 * xa + 16 * za + 4 * xb + zb;
});

/** Twice the moves that a cell takes, on another wire and on the qubit's own (Bravyi, Shaydulin, Hu and Maslov, arXiv 2105.02291). */
const AWAY = Uint8Array.from({ length: 16 }, (_, cell) => (cell === 0 ? 0 : clash(cell >> 2, cell & 3) ? 3 : 2));
const HOME = AWAY.map((price) => 3 - price);

/** By 256·kind + cells: the change in moves for a qubit whose own wire is neither, is `a`, or is `b`. */
const [ELSEWHERE, AT_A, AT_B] = [
  [AWAY, AWAY],
  [HOME, AWAY],
  [AWAY, HOME],
].map(([onA, onB]) =>
  Int8Array.from(AFTER, (after, k) => (onA[after >> 4] + onB[after & 15] - onA[(k >> 4) & 15] - onB[k & 15]) / 2),
);

/** The Clifford that is still to be done, up to one-qubit gates: the Paulis that must end as X and Z on each qubit. */
export class PendingClifford {
  /** For each qubit, the moves that would bring its two Paulis home if no others mattered. */
  readonly distances: Int32Array;
  /** Cells visited. */
  steps = 0;

  private constructor(
    private readonly qubits: number,
    /** By wire, then by qubit. */
    private readonly cells: Uint8Array,
    distances: Int32Array,
  ) {
    this.distances = distances;
  }

  static of({ qubits, rows }: Tableau): PendingClifford {
    const cells = new Uint8Array(qubits * qubits);
    const distances = Int32Array.from({ length: qubits }, (_, qubit) => {
      let price = 0;
      for (let wire = 0; wire < qubits; wire++) {
        const ofX = rows.x(xRow(qubit), wire) + 2 * rows.z(xRow(qubit), wire);
        const cell = 4 * ofX + rows.x(zRow(qubit), wire) + 2 * rows.z(zRow(qubit), wire);
        cells[wire * qubits + qubit] = cell;
        price += (wire === qubit ? HOME : AWAY)[cell];
      }
      return price / 2;
    });
    return new PendingClifford(qubits, cells, distances);
  }

  copy(): PendingClifford {
    return new PendingClifford(this.qubits, this.cells.slice(), this.distances.slice());
  }

  /** The qubit's own wire, and the others on which its Paulis have letters. */
  support(qubit: number): number[] {
    const wires = [qubit];
    for (let wire = 0; wire < this.qubits; wire++) {
      if (wire !== qubit && this.cells[wire * this.qubits + qubit] !== 0) wires.push(wire);
    }
    this.steps += this.qubits;
    return wires;
  }

  apply({ a, b, kind }: Move): void {
    const { cells, qubits, distances } = this;
    for (let qubit = 0, p = a * qubits, q = b * qubits; qubit < qubits; qubit++, p++, q++) {
      if ((cells[p] | cells[q]) === 0) continue;
      const index = 256 * kind + 16 * cells[p] + cells[q];
      distances[qubit] += (qubit === a ? AT_A : qubit === b ? AT_B : ELSEWHERE)[index];
      cells[p] = AFTER[index] >> 4;
      cells[q] = AFTER[index] & 15;
    }
    this.steps += qubits;
  }

  /**
   * Adds the cost of each kind of move on two wires to `scores`, given what each distance costs. Returns the kinds that
   * bring a qubit at this distance nearer.
   */
  score(a: number, b: number, distance: number, costs: Float64Array, scores: Float64Array): number {
    const { cells, qubits, distances } = this;
    let kinds = 0;
    for (let qubit = 0, p = a * qubits, q = b * qubits; qubit < qubits; qubit++, p++, q++) {
      const both = 16 * cells[p] + cells[q];
      if (both === 0) continue;
      const changes = qubit === a ? AT_A : qubit === b ? AT_B : ELSEWHERE;
      const now = distances[qubit];
      for (let kind = 0; kind < KINDS; kind++) {
        const change = changes[256 * kind + both];
        scores[kind] += costs[now + change] - costs[now];
        if (change < 0 && now === distance) kinds |= 1 << kind;
      }
      this.steps += KINDS;
    }
    this.steps += qubits >> 1;
    return kinds;
  }
}
