import { parity } from '../../pauli/pauli-rows.js';
import type { Amplitudes } from '../../simulate/vector/storage.js';
import type { PauliErrors } from '../process.js';

/** The qubits that a Pauli string flips, and those that it gives a sign. */
export function masksOf(letters: string, qubits: readonly number[]): { flips: number; signs: number } {
  const maskOf = (among: string): number =>
    qubits.reduce((mask, qubit, k) => (among.includes(letters[k]) ? mask | (1 << qubit) : mask), 0);
  return { flips: maskOf('XY'), signs: maskOf('YZ') };
}

/**
 * Adds Σ p·P·ρ·P to `sum`, with no matrix for P, so at any width. P moves the entry (r, c) to (r ⊕ x, c ⊕ x), with a sign that depends
 * on r ⊕ c alone. So all errors with the same x share one pass.
 */
export function addErrors(sum: Amplitudes, errors: PauliErrors, qubits: readonly number[], density: Amplitudes): void {
  const size = Math.sqrt(density.length / 2);
  const passes = new Map<number, Float64Array>();
  for (const [letters, p] of errors) {
    const { flips, signs } = masksOf(letters, qubits);
    const weights = passes.get(flips) ?? new Float64Array(size);
    passes.set(flips, weights);
    for (let gap = 0; gap < size; gap++) weights[gap] += parity(gap & signs) ? -p : p;
  }
  for (const [flips, weights] of passes) {
    for (let row = 0, to = 0; row < size; row++) {
      for (let column = 0; column < size; column++, to += 2) {
        const from = 2 * ((row ^ flips) * size + (column ^ flips));
        sum[to] += weights[row ^ column] * density[from];
        sum[to + 1] += weights[row ^ column] * density[from + 1];
      }
    }
  }
}
