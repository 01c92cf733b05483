import { gate } from '../circuit/operation.js';
import type { Gate } from '../circuit/operation.js';
import type { Random } from '../math/random.js';

/**
 * One letter a qubit, qubit 0 last, as in Qiskit's `Statevector.from_label`: `0` and `1` are the eigenstates of Z,
 * `+` and `-` of X, and `r` and `l` of Y.
 */
export type ProductState = string;

const PREPARATIONS: Readonly<Record<string, readonly ('x' | 'h' | 's')[]>> = {
  '0': [],
  '1': ['x'],
  '+': ['h'],
  '-': ['x', 'h'],
  r: ['h', 's'],
  l: ['x', 'h', 's'],
};

/** The gates that make the state from |0…0⟩. */
export const preparation = (state: ProductState): Gate[] =>
  [...state].reverse().flatMap((letter, qubit) => PREPARATIONS[letter].map((name) => gate(name, [qubit])));

export const randomProductState = (qubits: number, random: Random, letters = '01+-rl'): ProductState =>
  Array.from({ length: qubits }, () => letters[random.below(letters.length)]).join('');

/** States to try in turn. Superpositions come first, because a basis state is blind to phases and to most controls. */
export const trialState = (attempt: number, qubits: number, random: Random): ProductState =>
  randomProductState(qubits, random, attempt < 2 ? '+-rl' : undefined);
