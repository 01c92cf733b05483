/**
 * .qc and Quipper say how each wire starts and ends. A circuit acts on every input state and has no field for that, but
 * every pass keeps its registers, so the roles travel in their names: `carry:zero:garbage`.
 */
import type { Register } from '../circuit/register.js';

export interface Wire {
  readonly name: string;
  /** Absent for an input. */
  readonly start?: 'zero' | 'one';
  /** Absent for an output. A clean wire is promised to end in |0⟩. */
  readonly end?: 'garbage' | 'clean';
}

export const labelOf = ({ name, start, end }: Wire): string => [name, start, end].filter(Boolean).join(':');

/** Whether the wires say no more than their number does. */
export const areAnonymous = (labels: readonly string[]): boolean => labels.every((label, k) => label === `q${k}`);

/** One register for each wire, or the usual `q` for plain wires called `q0`, `q1`, … */
export const registersFor = (labels: readonly string[]): number | Register[] =>
  areAnonymous(labels) ? labels.length : labels.map((name) => ({ name, size: 1 }));

export const wiresIn = (registers: readonly Register[]): Wire[] =>
  registers.flatMap((register) => {
    const [name, ...roles] = register.name.split(':');
    const start = (['zero', 'one'] as const).find((role) => roles.includes(role));
    const end = (['garbage', 'clean'] as const).find((role) => roles.includes(role));
    const single = register.size === 1;
    return Array.from({ length: register.size }, (_, k) => ({ name: single ? name : `${name}${k}`, start, end }));
  });
