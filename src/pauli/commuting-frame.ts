import { xRow, zRow } from './tableau.js';

/**
 * A full set of commuting Paulis that follows a sequence of rotations, as a stabilizer group follows measurements.
 * A rotation that is not in the group when it arrives is a pivot. A Pauli of the group stays in it until a pivot
 * anticommutes with it, and so commutes with every rotation until then (Vandaele, arXiv 2407.07846).
 *
 * Row for row with a `Tableau`, this holds which generators each Pauli anticommutes with.
 */
export class CommutingFrame {
  private readonly words: number;
  private readonly bits: Int32Array;

  constructor(qubits: number) {
    this.words = Math.ceil(qubits / 32);
    this.bits = new Int32Array(2 * qubits * this.words);
    for (let qubit = 0; qubit < qubits; qubit++) this.bits[xRow(qubit) * this.words + (qubit >> 5)] = 1 << qubit;
  }

  private add(row: number, from: number): void {
    const { bits, words } = this;
    for (let a = row * words, b = from * words, end = a + words; a < end; a++, b++) bits[a] ^= bits[b];
  }

  h(qubit: number): void {
    this.add(xRow(qubit), zRow(qubit));
    this.add(zRow(qubit), xRow(qubit));
    this.add(xRow(qubit), zRow(qubit));
  }

  s(qubit: number): void {
    this.add(xRow(qubit), zRow(qubit));
  }

  cx(control: number, target: number): void {
    this.add(xRow(control), xRow(target));
    this.add(zRow(target), zRow(control));
  }

  cz(a: number, b: number): void {
    this.add(xRow(a), zRow(b));
    this.add(xRow(b), zRow(a));
  }

  /** Brings Z on this qubit into the group, and says whether that took a pivot. */
  admit(qubit: number): boolean {
    const { bits, words } = this;
    const own = zRow(qubit);
    let word = 0;
    while (word < words && bits[own * words + word] === 0) word++;
    if (word === words) return false;
    const generator = bits[own * words + word] & -bits[own * words + word];
    for (let row = 0, at = word; at < bits.length; row++, at += words) {
      if (bits[at] & generator && row !== own) this.add(row, own);
    }
    this.add(own, own);
    bits[xRow(qubit) * words + word] |= generator;
    return true;
  }
}
