import { ZxfoldError } from '../failure.js';
import type { Basis } from '../pattern/basis.js';

/** A qubit from the client. The handle says nothing of its state: a `Device` can only act on it and measure it. */
export interface Qubit {
  readonly kind: 'qubit';
}

const inFlight = new WeakMap<Qubit, Basis>();

export function send(state: Basis): Qubit {
  const qubit: Qubit = Object.freeze({ kind: 'qubit' });
  inFlight.set(qubit, state);
  return qubit;
}

/** Hands the state to a device, once, since qubits cannot be copied. */
export function receive(qubit: Qubit): Basis {
  const state = inFlight.get(qubit);
  if (inFlight.delete(qubit) && state) return state;
  const message = 'the qubit is already measured, is in another device, or was never sent by a client';
  throw new ZxfoldError({ kind: 'invalid-qubit', message });
}
