/** Operations that read the state without changing it. `simulate` reports each under its label. */
import { range } from '../../circuit/build/ranges.js';
import { checkedTerms, widthOf } from '../../circuit/library/observable.js';
import type { Observable } from '../../circuit/library/observable.js';
import { effect } from '../../circuit/operation.js';
import type { Effect } from '../../circuit/operation.js';
import type { PlainData } from '../../circuit/plain-data.js';
import { pairsOf } from '../../formats/qobj/channels.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { qubitsUnder } from './operators.js';

const snapshot = (label: string, type: string, qubits: readonly number[], params?: PlainData): Effect =>
  effect('snapshot', qubits, [], { label, type, ...(params !== undefined && { params }) });

/** The amplitude of a basis state of the whole circuit, spelled with qubit 0 last. */
export const amplitude = (label: string, bits: string): Effect =>
  snapshot(label, 'amplitude', range(bits.length), bits);

/** All amplitudes of a circuit with so many qubits. */
export const statevector = (label: string, qubits: number): Effect => snapshot(label, 'statevector', range(qubits));

/** Records the probabilities of these qubits' basis states. */
export const probabilities = (label: string, qubits: readonly number[]): Effect =>
  snapshot(label, 'probabilities', qubits);

/** Records the reduced density matrix of these qubits. */
export const density = (label: string, qubits: readonly number[]): Effect => snapshot(label, 'density_matrix', qubits);

/** A complex number, since a matrix need not be Hermitian. By default it acts on the first qubits. */
export function expectation(label: string, of: Observable | Matrix, qubits?: readonly number[]): Effect {
  if (typeof of === 'object' && 'rows' in of) {
    const places = range(qubitsUnder(of, qubits));
    const rows = range(of.rows).map((row) => range(of.columns).map((column) => M.entry(of, row, column)));
    return snapshot(label, 'expectation_value_matrix', qubits ?? places, [[[1, 0], [[places, pairsOf(rows)]]]]);
  }
  const terms = checkedTerms(of, qubits?.length);
  const params = terms.map(([weight, paulis]) => [[weight, 0], paulis]);
  return snapshot(label, 'expectation_value_pauli', qubits ?? range(widthOf(terms)), params);
}

/** The von Neumann entropy of these qubits, in bits: for a pure state, their entanglement with the rest. */
export const entropy = (label: string, qubits: readonly number[]): Effect => snapshot(label, 'entropy', qubits);

/** How many Schmidt coefficients between these qubits and the rest are not 0. */
export const schmidtRank = (label: string, qubits: readonly number[]): Effect =>
  snapshot(label, 'schmidt_rank', qubits);

/** The widest bond of the state as a chain, in a circuit with so many qubits. */
export const bondDimension = (label: string, qubits: number): Effect =>
  snapshot(label, 'bond_dimension', range(qubits));
