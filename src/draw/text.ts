import type { Circuit } from '../circuit/circuit.js';
import { canHold } from '../circuit/condition.js';
import { nameOf, qubitsOf } from '../circuit/operation.js';
import type { Annotation, Operation } from '../circuit/operation.js';
import { wireNames } from '../circuit/register.js';
import { counted } from '../failure.js';
import { clipped, printable } from '../formats/text.js';
import * as Angles from '../math/angle.js';
import { angleLabel, marksOf } from './labels.js';

export interface TextOptions {
  /** The longest line, after which the drawing continues below. 100 by default; `Infinity` never wraps. */
  readonly width?: number;
}

/** A drawing stops before it has more cells than this, and says how much it left out. */
const MOST_CELLS = 2_000_000;
const NARROWEST = 20;
const LONGEST_NAME = 24;

const SYMBOLS = { control: '●', not: '⊕', swap: '×' };

const DOUBLE_WIDTH =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/gu;

/** How many cells of a terminal the text takes. */
const widthOf = (text: string): number => [...text.replace(/\p{M}/gu, '').replace(DOUBLE_WIDTH, '..')].length;

function fitted(text: string, most: number): string {
  let shown = printable(clipped(text, most));
  for (let length = most - 1; widthOf(shown) > most; length--) shown = printable(clipped(text, length));
  return shown;
}

/** The cells of a column, by line. Wire k is on line 2k: the qubits, then one wire for each classical register. */
type Cells = Map<number, string>;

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
    note(wire, `${named.has(wire) ? '' : name}${operation.kind === 'block' ? '▸' : ''}${index}`);
    named.add(wire);
  }
  return notes;
}

const withValues = ({ name, values }: Annotation): string =>
  values.length === 0 ? name : `${name}(${values.join(',')})`;

const titleOf = (operation: Operation): string =>
  operation.kind === 'annotation' ? withValues(operation) : nameOf(operation);

/** What is drawn on each of these qubits of the operation. */
function symbolsOn(qubits: readonly number[], operation: Operation, box: (label: string) => string): string[] {
  if (operation.kind === 'gate' || operation.kind === 'opaque' || operation.kind === 'composite') {
    return marksOf(operation).map((mark) => (mark.kind === 'box' ? box(mark.label) : SYMBOLS[mark.kind]));
  }
  if (operation.kind === 'barrier') return qubits.map(() => '░');
  if (isTick(operation)) return qubits.map(() => '┊');
  const label = operation.kind === 'measure' ? 'M' : operation.kind === 'reset' ? '|0⟩' : titleOf(operation);
  return qubits.map((_, k) => box(qubits.length > 1 ? `${k}:${label}` : label));
}

const isTick = (operation: Operation): boolean => operation.kind === 'annotation' && operation.name === 'tick';

/** Every line from the operation's first to its last gets a cell, so nothing else can be drawn between them. */
function cellsOf(operation: Operation, qubits: number, places: readonly Place[], room: number): Cells {
  const never = operation.condition?.bits.length === 0 && operation.condition.value !== 0n;
  const box = (label: string): string => `┤${fitted(label, room - 2)}├`;
  // What has no wire at all is drawn on the top one.
  const wireless =
    operation.qubits.length === 0 &&
    !isTick(operation) &&
    !('bit' in operation) &&
    !('bits' in operation && operation.bits.length > 0);
  const on = wireless ? [0] : qubitsOf(operation, qubits);
  const symbols = symbolsOn(on, operation, box);
  if (never && on.length > 0) symbols[0] = box(`never ${symbols[0].replace(/[┤├]/g, '')}`);
  const cells: Cells = new Map(on.map((qubit, k) => [2 * qubit, symbols[k]]));
  const lowestQubit = extent(cells)[1];
  const prefix = never && on.length === 0 ? 'never ' : '';
  for (const [wire, notes] of classicalNotes(operation, places))
    cells.set(2 * wire, `╡${fitted(prefix + notes.join(','), room - 2)}╞`);
  const [top, bottom] = extent(cells);
  for (let line = top; line < bottom; line++) {
    if (cells.has(line)) continue;
    const onWire = line % 2 === 0;
    if (operation.kind === 'barrier') cells.set(line, onWire ? '' : '░');
    else if (isTick(operation) && line < lowestQubit) cells.set(line, onWire ? '' : '┊');
    else if (line < lowestQubit) cells.set(line, onWire ? '┼' : '│');
    else cells.set(line, !onWire ? '║' : line < 2 * qubits ? '╫' : '╬');
  }
  return cells;
}

function extent(cells: Cells): [top: number, bottom: number] {
  let [top, bottom] = [Infinity, 0];
  for (const line of cells.keys()) [top, bottom] = [Math.min(top, line), Math.max(bottom, line)];
  return [top, bottom];
}

interface Column {
  readonly cells: Cells;
  width: number;
}

/** Each operation goes in the first column that is right of everything on the lines it spans. */
function columnsOf(circuit: Circuit, lines: number, room: number): { columns: Column[]; omitted: number } {
  const places = circuit.classicalRegisters.flatMap(({ size }, k) =>
    Array.from({ length: size }, (_, index) => ({ wire: circuit.qubits + k, index, size })),
  );
  const columns: Column[] = [];
  const firstFree = new Int32Array(lines);
  for (const [index, operation] of circuit.operations.entries()) {
    const cells = cellsOf(operation, circuit.qubits, places, room);
    const position = [...cells.keys()].reduce((latest, line) => Math.max(latest, firstFree[line] ?? 0), 0);
    if (position * lines > MOST_CELLS) return { columns, omitted: circuit.operations.length - index };
    const column = (columns[position] ??= { cells: new Map(), width: 1 });
    for (const [line, cell] of cells) {
      column.cells.set(line, cell);
      column.width = Math.max(column.width, widthOf(cell));
      firstFree[line] = position + 1;
    }
  }
  return { columns, omitted: 0 };
}

function paginate(columns: readonly Column[], room: number): Column[][] {
  const pages: Column[][] = [[]];
  let used = -1;
  for (const column of columns) {
    if (used + 1 + column.width > room) {
      pages.push([]);
      used = -1;
    }
    pages[pages.length - 1].push(column);
    used += 1 + column.width;
  }
  return pages;
}

function centred(cell: string, width: number, fill: string): string {
  const taken = widthOf(cell);
  // Aligning the middles, each rounded left, keeps a vertical line straight through cells of any width.
  const left = Math.max(0, ((width - 1) >> 1) - ((Math.max(taken, 1) - 1) >> 1));
  return fill.repeat(left) + cell + fill.repeat(width - left - taken);
}

/** The circuit in box-drawing characters, qubit 0 on top. A label that is too long for the width is clipped. */
export function drawText(circuit: Circuit, options: TextOptions = {}): string {
  const width = Math.max(NARROWEST, Math.floor(options.width || 100));
  const names = [...wireNames(circuit.quantumRegisters), ...circuit.classicalRegisters.map(({ name }) => name)].map(
    (name) => fitted(name, Math.min(LONGEST_NAME, width >> 1 || LONGEST_NAME)),
  );
  const margin = names.reduce((widest, name) => Math.max(widest, widthOf(name)), 0);
  const lines = Math.max(0, 2 * names.length - 1);
  const room = width - margin - ' ──»'.length;
  const { columns, omitted } = columnsOf(circuit, lines, room);
  const pages = paginate(columns, room);

  const drawLine = (line: number, page: number): string => {
    const onWire = line % 2 === 0;
    const fill = !onWire ? ' ' : line < 2 * circuit.qubits ? '─' : '═';
    const name = onWire ? names[line / 2] : '';
    const body = pages[page].map((column) => centred(column.cells.get(line) ?? '', column.width, fill)).join(fill);
    const more = onWire && (page < pages.length - 1 || omitted > 0) ? '»' : '';
    return `${' '.repeat(margin - widthOf(name))}${name} ${fill}${body}${fill}${more}`.trimEnd();
  };
  return [
    Angles.isZero(circuit.phase) ? '' : fitted(`global phase ${angleLabel(circuit.phase)}`, width),
    ...pages.map((_, page) => Array.from({ length: lines }, (_, line) => drawLine(line, page)).join('\n')),
    omitted > 0 ? `… and ${counted(omitted, 'more operation')}` : '',
  ]
    .filter((part) => part !== '')
    .join('\n\n');
}
