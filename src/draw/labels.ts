import { definitionOf } from '../circuit/gate-table.js';
import type { Gate, Opaque } from '../circuit/operation.js';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';

/** What a drawing puts on one qubit of a gate. */
export type Mark = { readonly kind: 'control' | 'not' | 'swap' } | { readonly kind: 'box'; readonly label: string };

/** Floats are shown to six significant digits. */
export const angleLabel = (angle: Angle): string =>
  Angles.format(angle, { pi: 'π', times: '', float: (x) => String(Number(x.toPrecision(6))) });

/** A mark for each of the gate's qubits. Boxes are numbered where the order of their qubits matters. */
export function marksOf(gate: Gate | Opaque): Mark[] {
  const {
    label,
    controls = 0,
    symmetric = false,
  } = gate.kind === 'gate' ? definitionOf(gate.name) : { label: gate.name };
  const text = gate.params.length === 0 ? label : `${label}(${gate.params.map(angleLabel).join(',')})`;
  const numbered = gate.qubits.length - controls > 1 && !symmetric;
  return gate.qubits.map((_, position) => {
    if (position < controls || (controls > 0 && label === 'Z')) return { kind: 'control' };
    if (controls > 0 && label === 'X') return { kind: 'not' };
    if (gate.kind === 'gate' && label === '×') return { kind: 'swap' };
    return { kind: 'box', label: numbered ? `${position}:${text}` : text };
  });
}
