import { definitionOf } from '../circuit/gate-table.js';
import { gate as tableGate } from '../circuit/operation.js';
import type { Gate, Opaque } from '../circuit/operation.js';
import { labelOfOperator } from '../circuit/operators/label.js';
import type { Composite, Operator } from '../circuit/operators/operator.js';
import { widthOf } from '../circuit/operators/structure.js';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';

/** What a drawing puts on one qubit of a gate. */
export type GateMark = { readonly kind: 'control' | 'not' | 'swap' } | BoxMark;

export interface BoxMark {
  readonly kind: 'box';
  readonly label: string;
  /** Which of the box's qubits this is, where their order matters. */
  readonly port?: number;
  /** Whether it is one gate with the operation's other boxes, and so may be drawn as one with them. */
  readonly joint?: boolean;
  /** Whether it is a note or an effect, and no gate. */
  readonly dashed?: boolean;
}

export const withPort = ({ label, port }: BoxMark): string => (port === undefined ? label : `${port}:${label}`);

/** Floats are shown to six significant digits. */
export const angleLabel = (angle: Angle): string =>
  Angles.format(angle, { pi: 'π', times: '', float: (x) => String(Number(x.toPrecision(6))) });

export const boxes = (label: string, count: number): BoxMark[] =>
  Array.from({ length: count }, (_, port) => ({ kind: 'box', label, joint: true, ...(count > 1 && { port }) }));

function marksOfOperator(operator: Operator): GateMark[] {
  const width = widthOf(operator);
  switch (operator.kind) {
    case 'table':
      return marksOf(tableGate(operator.name, [...Array(width).keys()], operator.params));
    case 'pauli':
      return [...operator.letters].map((label) => ({ kind: 'box', label }));
    case 'control': {
      const { count, base } = operator;
      const target: GateMark[] = base.kind === 'table' && base.name === 'x' ? [{ kind: 'not' }] : marksOfOperator(base);
      return Array<GateMark>(count).fill({ kind: 'control' }).concat(target);
    }
    default:
      return boxes(labelOfOperator(operator, angleLabel), width);
  }
}

/** A mark for each of the gate's qubits. Boxes are numbered where the order of their qubits matters. */
export function marksOf(gate: Gate | Opaque | Composite): GateMark[] {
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
    return { kind: 'box', label: text, joint: true, ...(numbered && { port: position }) };
  });
}
