/** The kinds of operation. operation.ts builds and reads them. */
import type { Angle } from '../math/angle.js';
import type { Condition } from './condition.js';
import type { GateName } from './gate-table.js';

export interface OnQubits {
  readonly qubits: readonly number[];
  readonly condition?: Condition;
}

export interface Gate extends OnQubits {
  readonly kind: 'gate';
  readonly name: GateName;
  readonly params: readonly Angle[];
}

/** Measures one qubit in the computational basis. */
export interface Measure extends OnQubits {
  readonly kind: 'measure';
  readonly bit: number;
}

/** Puts one qubit in |0⟩. */
export interface Reset extends OnQubits {
  readonly kind: 'reset';
}

/** Does nothing, and no pass moves a gate across it. */
export interface Barrier extends OnQubits {
  readonly kind: 'barrier';
}

/** A gate that is known by name alone. */
export interface Opaque extends OnQubits {
  readonly kind: 'opaque';
  readonly name: string;
  readonly params: readonly Angle[];
}

/** Flips a classical bit. It has no qubits. */
export interface Not extends OnQubits {
  readonly kind: 'not';
  readonly bit: number;
}

export const annotationNames = ['detector', 'observable', 'tick', 'coordinates', 'shift-coordinates', 'delay'] as const;

/** A note for other tools. It changes no state, and is a wall on its qubits and bits. */
export interface Annotation extends OnQubits {
  readonly kind: 'annotation';
  readonly name: (typeof annotationNames)[number];
  readonly bits: readonly number[];
  /** Coordinates, the index of an observable, or the duration of a delay. */
  readonly values: readonly number[];
}
