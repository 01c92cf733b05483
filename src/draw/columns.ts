/** The layout of a circuit, which its text, its SVG and its quantikz share. */
import type { Circuit } from '../circuit/circuit.js';
import { canHold } from '../circuit/condition.js';
import { nameOf, qubitsOf } from '../circuit/operation.js';
import type { Operation } from '../circuit/operation.js';
import { wireNames } from '../circuit/register.js';
import { counted } from '../failure.js';
import * as Angles from '../math/angle.js';
import { labelOfEffect } from './effect-labels.js';
import { angleLabel, boxes, marksOf } from './labels.js';
import type { GateMark } from './labels.js';
import { largest } from './measure.js';

/** What an operation puts on one wire. A note says what it reads and writes in a classical register. */
export type Mark =
  GateMark | { readonly kind: 'measure' | 'barrier' | 'tick' } | { readonly kind: 'note'; readonly label: string };

/** An operation as drawn. It keeps every wire from `top` to `bottom` to itself, so nothing is drawn between its marks. */
export interface Figure {
  /** The operation's index in the circuit. */
  readonly index: number;
  readonly title: string;
  /** By wire: the qubits, then one wire for each classical register. */
  readonly marks: ReadonlyMap<number, Mark>;
  readonly top: number;
  readonly bottom: number;
  /** Its marks are joined by `link` down to this wire, and by a double line from there on. */
  readonly lowestQubit: number;
  readonly link: 'line' | 'barrier' | 'tick';
}

export type Column = readonly Figure[];

export interface CircuitLayout {
  readonly qubits: number;
  /** Of each wire. */
  readonly names: readonly string[];
  readonly columns: readonly Column[];
  /** What to say above the wires: the global phase, if there is one. */
  readonly heading: string;
  /** What to say below them: how much is left out, if anything is. */
  readonly footing: string;
}

export const SYMBOLS = { control: '●', not: '⊕', swap: '×', measure: 'M', barrier: '░', tick: '┊' };

interface Place {
  readonly wire: number;
  readonly index: number;
  readonly size: number;
}

/** What the operation reads (`=6`, or `[0]=1` for single bits) and writes (`▸0`) on each classical wire. */
function classicalNotes(operation: Operation, places: readonly Place[]): Map<number, string[]> {
  const notes = new Map<number, string[]>();
  const note = (wire: number, text: string): void => {
    if (!notes.get(wire)?.push(text)) notes.set(wire, [text]);
  };
  const { bits, value } = operation.condition ?? { bits: [], value: 0n };
  const first = places[bits[0]];
  const whole =
    bits.length > 0 &&
    bits.length === first.size &&
    bits.every((bit, k) => bit === bits[0] + k && places[bit].index === k);
  if (whole) note(first.wire, `=${value}`);
  else if (!canHold({ bits, value })) bits.slice(0, 1).forEach((bit) => note(places[bit].wire, 'never'));
  else bits.forEach((bit, k) => note(places[bit].wire, `[${places[bit].index}]=${(value >> BigInt(k)) & 1n}`));
  if (operation.kind === 'measure') note(places[operation.bit].wire, `▸${places[operation.bit].index}`);
  if (operation.kind === 'not') note(places[operation.bit].wire, `¬${places[operation.bit].index}`);
  if (!('bits' in operation)) return notes;
  // With no qubit to carry the name, each register does.
  const name = operation.qubits.length > 0 ? '' : `${titleOf(operation)} `;
  const named = new Set<number>();
  for (const { wire, index } of operation.bits.map((bit) => places[bit])) {
    note(wire, `${named.has(wire) ? '' : name}${operation.kind !== 'annotation' ? '▸' : ''}${index}`);
    named.add(wire);
  }
  return notes;
}

const titleOf = (operation: Operation): string =>
  operation.kind === 'annotation' && operation.values.length > 0
    ? `${operation.name}(${operation.values.join(',')})`
    : operation.kind === 'effect'
      ? labelOfEffect(operation)
      : nameOf(operation);

const linkOf = (operation: Operation): Figure['link'] =>
  operation.kind === 'barrier'
    ? 'barrier'
    : operation.kind === 'annotation' && operation.name === 'tick'
      ? 'tick'
      : 'line';

/** What is drawn on each of this many qubits of the operation. */
function marksOn(count: number, operation: Operation): Mark[] {
  const link = linkOf(operation);
  if (link !== 'line') return Array<Mark>(count).fill({ kind: link });
  switch (operation.kind) {
    case 'gate':
    case 'opaque':
    case 'composite':
      return marksOf(operation);
    case 'measure':
      return [{ kind: 'measure' }];
    case 'reset':
      return boxes('|0⟩', count);
    default:
      return boxes(titleOf(operation), count).map((box) => ({ ...box, dashed: operation.kind !== 'block' }));
  }
}

const neverRun = (mark: Mark): Mark =>
  'label' in mark ? { ...mark, label: `never ${mark.label}` } : { kind: 'box', label: `never ${SYMBOLS[mark.kind]}` };

function figureOf(operation: Operation, index: number, qubits: number, places: readonly Place[]): Figure {
  const link = linkOf(operation);
  const hasBits = 'bit' in operation || ('bits' in operation && operation.bits.length > 0);
  // What has no wire at all is drawn on the top one.
  const on = operation.qubits.length === 0 && link !== 'tick' && !hasBits ? [0] : qubitsOf(operation, qubits);
  const marks = new Map(marksOn(on.length, operation).map((mark, k) => [on[k], mark]));
  for (const [wire, notes] of classicalNotes(operation, places)) marks.set(wire, { kind: 'note', label: notes.join() });
  if (operation.condition?.bits.length === 0 && operation.condition.value !== 0n) {
    for (const [wire, mark] of [...marks].slice(0, 1)) marks.set(wire, neverRun(mark));
  }
  const wires = [...marks.keys()];
  const top = wires.reduce((a, b) => Math.min(a, b), Infinity);
  return { index, title: nameOf(operation), marks, top, bottom: largest(wires), lowestQubit: largest(on, top), link };
}

/** Each operation goes in the first column that is right of everything on the wires it spans, until the grid is full. */
export function inColumns(
  wires: number,
  count: number,
  figureAt: (index: number) => Figure,
  mostCells: number,
): Pick<CircuitLayout, 'columns' | 'footing'> {
  const columns: Figure[][] = [];
  const firstFree = new Int32Array(wires);
  let drawn = 0;
  for (; drawn < count && wires > 0; drawn++) {
    const figure = figureAt(drawn);
    if (figure.marks.size === 0) continue;
    const spanned = firstFree.subarray(figure.top, figure.bottom + 1);
    const position = spanned.reduce((a, b) => Math.max(a, b), 0);
    if (position * wires > mostCells) break;
    (columns[position] ??= []).push(figure);
    spanned.fill(position + 1);
  }
  return { columns, footing: drawn < count ? `… and ${counted(count - drawn, 'more operation')}` : '' };
}

/** A circuit of qubits, or of other wires that brings its own layout. */
export type Wired = Circuit | ((mostCells: number) => CircuitLayout);

export function layOutCircuit(circuit: Wired, mostCells: number): CircuitLayout {
  if (typeof circuit === 'function') return circuit(mostCells);
  const { qubits, operations, phase, quantumRegisters, classicalRegisters } = circuit;
  const names = [...wireNames(quantumRegisters), ...classicalRegisters.map(({ name }) => name)];
  const places = classicalRegisters.flatMap(({ size }, k) =>
    Array.from({ length: size }, (_, index) => ({ wire: qubits + k, index, size })),
  );
  const figureAt = (index: number): Figure => figureOf(operations[index], index, qubits, places);
  return {
    qubits,
    names,
    heading: Angles.isZero(phase) ? '' : `global phase ${angleLabel(phase)}`,
    ...inColumns(names.length, operations.length, figureAt, mostCells),
  };
}

/** A mark, or the boxes of one gate on neighbouring wires, which a picture draws as one. */
export interface Part {
  readonly mark: Mark;
  readonly wire: number;
  /** For each wire that it covers. */
  readonly ports: readonly (number | undefined)[];
}

/** From top to bottom. */
export function partsOf({ marks }: Figure): Part[] {
  const parts: (Part & { ports: (number | undefined)[] })[] = [];
  for (const [wire, mark] of [...marks].sort(([a], [b]) => a - b)) {
    const above = marks.get(wire - 1);
    const port = mark.kind === 'box' ? mark.port : undefined;
    if (mark.kind === 'box' && mark.joint && above?.kind === 'box' && above.label === mark.label)
      parts[parts.length - 1].ports.push(port);
    else parts.push({ mark, wire, ports: [port] });
  }
  return parts;
}
