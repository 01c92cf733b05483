/** The standard gates, and the definitions that the writer adds for the rest of the table and the reader knows again. */
import { templates } from '../../circuit/decompose.js';
import { definitionOf, isGateName } from '../../circuit/gate-table.js';
import type { GateName } from '../../circuit/gate-table.js';
import * as Angles from '../../math/angle.js';
import { angleText } from '../qasm/angle-text.js';

/** The gates of `stdgates.inc` that have the table's matrix both in the specification and in Qiskit. */
const STANDARD = 'p x y z h s sdg t tdg sx rx ry rz cx cy cz cp crx cry crz ch swap ccx cswap cu id u1'.split(' ');

export const isStandard = (name: string): boolean => STANDARD.includes(name);

export const ALIASES: ReadonlyMap<string, GateName> = new Map([
  ['CX', 'cx'],
  ['phase', 'p'],
  ['cphase', 'cp'],
]);

/** The specification's `u2` and `u3` have another phase than Qiskit's and the table's, so these go by other names. */
export const spellingOf = (name: GateName): string => (name === 'u2' || name === 'u3' ? `${name}_gate` : name);

export const callText = (name: string, params: readonly string[], qubits: readonly string[]): string =>
  `${name}${params.length > 0 ? `(${params.join(', ')})` : ''}${qubits.length > 0 ? ' ' : ''}${qubits.join(', ')}`;

/** Qiskit binds a gate's parameters in alphabetical order, so the numbers are padded. */
export const numbered = (prefix: string, count: number): string[] =>
  Array.from({ length: count }, (_, k) => prefix + String(k).padStart(String(count - 1).length, '0'));

const inStandardGates = templates(isStandard);

/** A one-line definition from standard gates, with exactly the table's matrix. */
export function definitionText(name: GateName, spelling = spellingOf(name)): string {
  const [params, qubits] = [numbered('_a', definitionOf(name).arity[0]), numbered('_q', definitionOf(name).arity[1])];
  const { gates, phase } = inStandardGates(name, params.map(Angles.symbol));
  const body = gates.map((part) =>
    callText(
      part.name,
      part.params.map(angleText),
      part.qubits.map((wire) => qubits[wire]),
    ),
  );
  if (!Angles.isZero(phase)) body.push(`gphase(${angleText(phase)})`);
  return `gate ${callText(spelling, params, qubits)} { ${body.map((line) => `${line}; `).join('')}}`;
}

/** The table's gate, if `text` is the writer's own definition of it. */
export function gateDefinedBy(spelling: string, text: string): GateName | undefined {
  const name = spelling.replace(/_gate$/, '');
  return isGateName(name) && text.replace(/\s+/g, ' ') === definitionText(name) ? name : undefined;
}

/** How Qiskit, with no include, and `stdgates.inc` itself define the CNOT. Taken at its word, it would control iX. */
export const definesCx = (text: string): boolean =>
  /^gate(?:cx|CX)(?:_\d+)?(\w+,\w+)\{ctrl@U\((?:pi|π),0,(?:pi|π)\)\1;\}$/.test(text.replace(/\s+/g, ''));
