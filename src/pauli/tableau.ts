import { PauliRows } from './pauli-rows.js';

/**
 * A Clifford C up to global phase, held as C†·X·C and C†·Z·C for each qubit: what a Pauli after the circuit is, seen
 * from before it. In this direction a gate at the end of the circuit costs a row product, not a pass over a column.
 */
export class Tableau {
  readonly rows: PauliRows;

  constructor(readonly qubits: number) {
    this.rows = new PauliRows(qubits, 2 * qubits);
    for (let qubit = 0; qubit < qubits; qubit++) {
      this.rows.flipX(xRow(qubit), qubit);
      this.rows.flipZ(zRow(qubit), qubit);
    }
  }

  copy(): Tableau {
    const copy = new Tableau(this.qubits);
    copy.rows.bits.set(this.rows.bits);
    copy.rows.phases.set(this.rows.phases);
    return copy;
  }

  h(qubit: number): void {
    this.rows.swap(xRow(qubit), zRow(qubit));
  }

  x(qubit: number): void {
    this.rows.turn(zRow(qubit), 2);
  }

  /** S to the given power. */
  s(qubit: number, power = 1): void {
    if (power & 1) this.rows.multiply(xRow(qubit), this.rows, zRow(qubit));
    this.rows.turn(xRow(qubit), -power);
  }

  cx(control: number, target: number): void {
    this.rows.multiply(xRow(control), this.rows, xRow(target));
    this.rows.multiply(zRow(target), this.rows, zRow(control));
  }

  cz(a: number, b: number): void {
    this.rows.multiply(xRow(a), this.rows, zRow(b));
    this.rows.multiply(xRow(b), this.rows, zRow(a));
  }

  /** The rows that differ from the identity's. There are none exactly when C is a global phase. */
  movedRows(): number[] {
    const identity = new Tableau(this.qubits).rows;
    const rows = [...Array(this.rows.length).keys()];
    return rows.filter((row) => this.rows.phases[row] !== 0 || !this.rows.parallel(row, identity, row));
  }
}

export const xRow = (qubit: number): number => 2 * qubit;
export const zRow = (qubit: number): number => 2 * qubit + 1;
