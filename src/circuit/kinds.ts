/** The kinds of operation. operation.ts builds and reads them. */
import type { Angle } from '../math/angle.js';
import type { Condition } from './condition.js';
import type { GateName } from './gate-table.js';
import type { PlainData } from './plain-data.js';

export interface OnQubits {
  readonly qubits: readonly number[];
  readonly condition?: Condition;
}

/** A built-in gate on its qubits. */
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

/**
 * Noise, a probe, or anything else that the core does not interpret. It may be any channel on its qubits, and may
 * read and write its bits, so nothing crosses it and nothing removes it.
 */
export interface Effect extends OnQubits {
  readonly kind: 'effect';
  readonly name: string;
  readonly bits: readonly number[];
  readonly data: PlainData;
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
