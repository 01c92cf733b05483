import type { Circuit } from '../circuit/circuit.js';
import type { Pattern } from '../pattern/pattern.js';
import type { Diagram } from '../zx/diagram.js';

/** A computation in any of its three forms, which `kind` tells apart. */
export type Program = Circuit | Diagram | Pattern;

/** Whether a program is a circuit, a diagram or a pattern. */
export type Form = Program['kind'];

/** The type of a program in this form. */
export type InForm<F extends Form> = Extract<Program, { readonly kind: F }>;

export const forms: readonly Form[] = Object.freeze(['circuit', 'diagram', 'pattern']);

/** How many qubits go in, and how many come out. */
export const shapeOf = (program: Program): readonly [inputs: number, outputs: number] =>
  program.kind === 'circuit' ? [program.qubits, program.qubits] : [program.inputs.length, program.outputs.length];
