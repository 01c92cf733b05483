/** The definitions that the writer adds for gates outside the paper's `qelib1.inc`, and that the reader knows again. */
import { templates } from '../../circuit/decompose.js';
import { definitionOf, gateNames } from '../../circuit/gate-table.js';
import type { GateName } from '../../circuit/gate-table.js';
import * as Angles from '../../math/angle.js';
import { angleText } from '../qasm/angle-text.js';

export const KEYWORDS: readonly string[] = [
  'include',
  'qreg',
  'creg',
  'gate',
  'opaque',
  'measure',
  'reset',
  'barrier',
  'if',
];

/** Qiskit refuses a `u0` of anything but a whole number, so any other goes by this name. */
export const FRACTIONAL_U0 = 'u0_real';

export const isInPaper = (name: GateName): boolean => definitionOf(name).qasm2 === 'paper';

export const callText = (name: string, params: readonly string[], qubits: readonly string[]): string =>
  `${name}${params.length > 0 ? `(${params.join(',')})` : ''} ${qubits.join(',')}`;

const numbered = (prefix: string, count: number): string[] => Array.from({ length: count }, (_, k) => `${prefix}${k}`);

export const signatureText = (name: string, params: number, qubits: number): string =>
  callText(name, numbered('a', params), numbered('q', qubits));

const inPaperGates = templates((name) => name === 'p' || isInPaper(name));

/** A one-line definition from the paper's gates alone, right up to global phase. */
export function definitionText(name: GateName, spelling: string = name): string {
  const [params, qubits] = definitionOf(name).arity;
  const body = inPaperGates(name, numbered('a', params).map(Angles.symbol)).gates.map((part) => {
    const wires = part.qubits.map((wire) => `q${wire}`);
    return `${callText(part.name === 'p' ? 'u1' : part.name, part.params.map(angleText), wires)}; `;
  });
  return `gate ${signatureText(spelling, params, qubits)} { ${body.join('')}}`;
}

/** The table's gate, if `text` is the writer's own definition of it. */
export function gateDefinedBy(spelling: string, text: string): GateName | undefined {
  const name = spelling === FRACTIONAL_U0 ? 'u0' : gateNames.find((known) => known === spelling);
  return name && !isInPaper(name) && text.replace(/\s+/g, ' ') === definitionText(name, spelling) ? name : undefined;
}
