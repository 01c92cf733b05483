import { annotation } from './operation.js';
import type { Annotation } from './operation.js';

/** States that, without noise, the parity of these bits is the same in every run. */
export const detector = (bits: readonly number[], coordinates: readonly number[] = []): Annotation =>
  annotation('detector', [], bits, coordinates);

/** Adds the parity of these bits to the logical observable with this index. */
export const observable = (bits: readonly number[], index = 0): Annotation =>
  annotation('observable', [], bits, [index]);

/** Ends a time step: on the listed qubits, or on all if none is listed. */
export const tick = (qubits: readonly number[] = []): Annotation => annotation('tick', qubits, [], []);

/** Says where a qubit lies. */
export const coordinates = (position: readonly number[], qubit: number): Annotation =>
  annotation('coordinates', [qubit], [], position);

/** Adds an offset to the coordinates of all later detectors and qubits. */
export const shiftCoordinates = (offset: readonly number[]): Annotation =>
  annotation('shift-coordinates', [], [], offset);

/** Leaves a qubit idle for a time, in the machine's own unit. */
export const delay = (duration: number, qubit: number): Annotation => annotation('delay', [qubit], [], [duration]);
