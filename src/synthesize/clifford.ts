import { gate } from '../circuit/operation.js';
import type { Gate } from '../circuit/operation.js';
import { emitPrimitives } from '../circuit/primitives.js';
import type { PrimitiveSink } from '../circuit/primitives.js';
import { octant } from '../math/angle.js';
import type { PauliRows } from '../pauli/pauli-rows.js';
import { Tableau, xRow, zRow } from '../pauli/tableau.js';

/** Feeds a tableau with gates, which must be Clifford. */
export const cliffordSink = (tableau: Tableau): PrimitiveSink => ({
  h: (qubit) => tableau.h(qubit),
  x: (qubit) => tableau.x(qubit),
  p: (qubit, angle) => tableau.s(qubit, octant(angle) / 2),
  cx: (control, target) => tableau.cx(control, target),
  cz: (a, b) => tableau.cz(a, b),
});

/** Appends gates to a Clifford C so as to simplify the images C·P·C† of chosen Paulis, and records them. */
export class Sweep {
  readonly gates: Gate[] = [];
  private readonly sink: PrimitiveSink;

  constructor(readonly tableau: Tableau) {
    this.sink = cliffordSink(tableau);
  }

  append(name: 'h' | 's' | 'sx' | 'x' | 'z' | 'cx', ...qubits: number[]): void {
    this.gates.push(gate(name, qubits));
    emitPrimitives(this.gates[this.gates.length - 1], this.sink);
  }

  /** The letter of the row's image on one qubit. */
  letter(paulis: PauliRows, row: number, qubit: number): string {
    const x = paulis.anticommutes(row, this.tableau.rows, zRow(qubit));
    const z = paulis.anticommutes(row, this.tableau.rows, xRow(qubit));
    return x ? (z ? 'Y' : 'X') : z ? 'Z' : 'I';
  }

  /** Turns the image into Z or I on each qubit from `first` on, and returns the qubits that hold a Z. */
  diagonalize(paulis: PauliRows, row: number, first: number): number[] {
    const support: number[] = [];
    for (let qubit = first; qubit < this.tableau.qubits; qubit++) {
      const letter = this.letter(paulis, row, qubit);
      if (letter === 'X') this.append('h', qubit);
      if (letter === 'Y') this.append('sx', qubit);
      if (letter !== 'I') support.push(qubit);
    }
    return support;
  }

  /** Leaves of the image, from qubit `first` on, just a Z on `first`. Returns false if there was nothing there. */
  gather(paulis: PauliRows, row: number, first: number): boolean {
    const support = this.diagonalize(paulis, row, first);
    if (support.length === 0) return false;
    if (support[0] !== first) this.append('cx', first, support[0]);
    for (const qubit of support) if (qubit !== first) this.append('cx', qubit, first);
    return true;
  }
}

/** Gates that undo the Clifford, up to global phase, one qubit at a time (Aaronson and Gottesman, quant-ph/0406196). */
export function undoClifford(clifford: Tableau): Gate[] {
  const sweep = new Sweep(clifford.copy());
  const generators = new Tableau(clifford.qubits).rows;
  for (let qubit = 0; qubit < clifford.qubits; qubit++) {
    // X goes to Z first, so that CNOTs onto this qubit leave it alone once a Hadamard has turned it back.
    sweep.gather(generators, xRow(qubit), qubit);
    sweep.append('h', qubit);
    if (sweep.letter(generators, zRow(qubit), qubit) === 'Y') sweep.append('sx', qubit);
    for (const other of sweep.diagonalize(generators, zRow(qubit), qubit + 1)) sweep.append('cx', other, qubit);
    if (sweep.tableau.rows.phases[xRow(qubit)] !== 0) sweep.append('z', qubit);
    if (sweep.tableau.rows.phases[zRow(qubit)] !== 0) sweep.append('x', qubit);
  }
  return sweep.gates;
}
