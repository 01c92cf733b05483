import { definitionOf } from '../circuit/gate-table.js';
import { gate as tableGate } from '../circuit/operation.js';
import type { Gate, Opaque } from '../circuit/operation.js';
import { labelOfOperator } from '../circuit/operators/label.js';
import type { Composite, Operator } from '../circuit/operators/operator.js';
import { widthOf } from '../circuit/operators/structure.js';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';

/** What a drawing puts on one qubit of a gate. */
export type Mark = { readonly kind: 'control' | 'not' | 'swap' } | { readonly kind: 'box'; readonly label: string };

/** Floats are shown to six significant digits. */
export const angleLabel = (angle: Angle): string =>
  Angles.format(angle, { pi: 'π', times: '', float: (x) => String(Number(x.toPrecision(6))) });

const boxes = (label: string, count: number): Mark[] =>
  Array.from({ length: count }, (_, position) => ({ kind: 'box', label: count > 1 ? `${position}:${label}` : label }));

function marksOfOperator(operator: Operator): Mark[] {
  const width = widthOf(operator);
  switch (operator.kind) {
    case 'table':
      return marksOf(tableGate(operator.name, [...Array(width).keys()], operator.params));
    case 'pauli':
      return [...operator.letters].map((label) => ({ kind: 'box', label }));
    case 'control': {
      const { count, base } = operator;
      const target: Mark[] = base.kind === 'table' && base.name === 'x' ? [{ kind: 'not' }] : marksOfOperator(base);
      return Array<Mark>(count).fill({ kind: 'control' }).concat(target);
    }
    default:
      return boxes(labelOfOperator(operator, angleLabel), width);
  }
}

/** A mark for each of the gate's qubits. Boxes are numbered where the order of their qubits matters. */
export function marksOf(gate: Gate | Opaque | Composite): Mark[] {
  if (gate.kind === 'composite') return marksOfOperator(gate.operator);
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
