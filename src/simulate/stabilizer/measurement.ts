/** Questions to the state C|0…0⟩, asked of the tableau of C. Its rows are Paulis as |0…0⟩ sees them, as in Stim. */
import { Echelon } from '../../math/gf2-echelon.js';
import { BitMatrix } from '../../math/gf2.js';
import { parity, PauliRows } from '../../pauli/pauli-rows.js';
import { xRow, zRow } from '../../pauli/tableau.js';
import type { Tableau } from '../../pauli/tableau.js';

/** The first qubit that the row flips, or −1 if |0…0⟩ is an eigenstate of it. */
export function firstFlipped({ bits, words }: PauliRows, row: number): number {
  for (let k = 0, at = 2 * row * words; k < words; k++, at++) {
    if (bits[at] !== 0) return 32 * k + 31 - Math.clz32(bits[at] & -bits[at]);
  }
  return -1;
}

/** What measuring the qubit is sure to give, or `undefined` if both outcomes are as likely. */
export const certainOutcome = ({ rows }: Tableau, qubit: number): number | undefined =>
  firstFlipped(rows, zRow(qubit)) < 0 ? rows.phases[zRow(qubit)] >> 1 : undefined;

/**
 * Projects onto an outcome that is possible. If B is the signed row of the measurement and A is Z on a qubit that B
 * flips, (1 + B)|0…0⟩ = (A + B)|0…0⟩, and (A + B)/√2 is a Clifford: it goes in before C.
 */
export function project({ qubits, rows }: Tableau, qubit: number, outcome: number): void {
  const pivot = firstFlipped(rows, zRow(qubit));
  if (pivot < 0) return;
  const product = new PauliRows(qubits);
  product.push(rows, zRow(qubit));
  const { bits, words } = rows;
  // The words of B that are not zero, each with its place in a row where X and Z are exchanged.
  const masks = product.bits.slice(0, 2 * words);
  const places = Int32Array.from(masks.keys()).filter((k) => masks[k] !== 0);
  const partners = places.map((k) => (k + words) % (2 * words));
  product.flipZ(0, pivot);
  product.turn(0, 2 * outcome);
  for (let row = 0, start = 0; row < rows.length; row++, start += 2 * words) {
    let crossings = 0;
    for (let k = 0; k < places.length; k++) crossings ^= bits[start + partners[k]] & masks[places[k]];
    const againstB = parity(crossings);
    if (againstB !== rows.x(row, pivot)) rows.multiply(row, product, 0);
    if (againstB) rows.turn(row, 2);
  }
}

/** ⟨P⟩, where letter k acts on `qubits[k]`. */
export function expectation({ rows }: Tableau, paulis: string, qubits: readonly number[]): number {
  const product = new PauliRows(rows.qubits, 1);
  qubits.forEach((qubit, k) => {
    if ('XY'.includes(paulis[k])) product.multiply(0, rows, xRow(qubit));
    if ('ZY'.includes(paulis[k])) product.multiply(0, rows, zRow(qubit));
    if (paulis[k] === 'Y') product.turn(0, 1);
  });
  return firstFlipped(product, 0) < 0 ? 1 - product.phases[0] : 0;
}

/**
 * The entanglement entropy of these qubits in bits: the rank of the stabilizers, cut down to them, less their number.
 * A stabilizer fails to commute with X or Z on a qubit where that row flips the stabilizer's own input.
 */
export function entropy({ rows }: Tableau, qubits: readonly number[]): number {
  const cut = BitMatrix.tabulate(
    2 * qubits.length,
    rows.qubits,
    (k, input) => rows.x((k & 1 ? zRow : xRow)(qubits[k >> 1]), input) === 1,
  );
  return new Echelon(cut, rows.qubits).pivots.filter((column) => column >= 0).length - qubits.length;
}
