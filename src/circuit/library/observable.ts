import { ZxfoldError, counted } from '../../failure.js';
import type { Failure } from '../../failure.js';

/** A string of I, X, Y and Z whose last letter is for qubit 0, as in Qiskit, or a real-weighted sum of such strings. */
export type Observable = string | Terms;

/** A weighted sum of Pauli strings. The last letter is qubit 0. */
export type Terms = readonly (readonly [weight: number, paulis: string])[];

/** Why something is no observable. */
export type InvalidObservable = Failure<'invalid-observable'>;

export const termsOf = (observable: Observable): Terms =>
  typeof observable === 'string' ? [[1, observable]] : observable;

export function faultOfTerms(terms: Terms, qubits: number | undefined): string | undefined {
  if (terms.length === 0) return 'an observable needs at least one term';
  const width = qubits ?? terms[0][1].length;
  for (const [k, [factor, paulis]] of terms.entries()) {
    const where = `term ${k} of the observable, ${JSON.stringify(paulis)},`;
    if (!Number.isFinite(factor)) return `${where} needs a finite real weight, not ${factor}`;
    if (!/^[IXYZ]*$/.test(paulis)) return `${where} may hold only the letters I, X, Y and Z`;
    if (paulis.length !== width) return `${where} needs ${counted(width, 'letter')}, one for each qubit`;
  }
  return undefined;
}

export function refuseObservable(message: string): never {
  throw new ZxfoldError({ kind: 'invalid-observable', message });
}

/** The terms of a well-formed observable, on so many qubits if that is given. Throws for any other. */
export function checkedTerms(observable: Observable, qubits?: number): Terms {
  const terms = termsOf(observable);
  const fault = faultOfTerms(terms, qubits);
  return fault === undefined ? terms : refuseObservable(fault);
}

export const widthOf = (terms: Terms): number => terms[0][1].length;
