import { checkedTerms } from '../../circuit/library/observable.js';
import type { Observable } from '../../circuit/library/observable.js';
import type { PauliTerm, State } from './engine.js';

/** The observable's terms on these qubits, the first of which takes the last letter of a string. */
export const pauliTerms = (observable: Observable, on: readonly number[]): PauliTerm[] =>
  checkedTerms(observable, on.length).map(([weight, text]) => {
    const letters = [...text].reverse();
    const qubits = on.filter((_, k) => letters[k] !== 'I');
    return { weight, qubits, paulis: letters.filter((letter) => letter !== 'I').join('') };
  });

export const expectationOf = (state: State, terms: readonly PauliTerm[]): number =>
  terms.reduce((sum, { weight, paulis, qubits }) => sum + weight * (paulis ? state.expectation(paulis, qubits) : 1), 0);
