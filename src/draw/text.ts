import type { Program } from '../formats/program.js';
import { requireProgram } from '../misuse.js';
import { layOutCircuit, SYMBOLS } from './columns.js';
import type { Figure, Mark, Wired } from './columns.js';
import { withPort } from './labels.js';
import { diagramListing, patternListing } from './listings.js';
import { cellsIn, fitted, largest, paragraph, wrapped } from './measure.js';

/** The options of `drawText`. */
export interface TextOptions {
  /** The longest line, after which the drawing continues below. 100 by default; `Infinity` never wraps. */
  readonly width?: number;
}

/** A drawing stops before its wires and columns cross more often than this, and says how much it left out. */
const MOST_CELLS = 1_000_000;
const NARROWEST = 20;
const LONGEST_NAME = 24;

function symbolOf(mark: Mark, room: number): string {
  if (mark.kind === 'note') return `╡${fitted(mark.label, room - 2)}╞`;
  if (mark.kind === 'box') return `┤${fitted(withPort(mark), room - 2)}├`;
  return mark.kind === 'measure' ? '┤M├' : SYMBOLS[mark.kind];
}

/** The figure's cell on each line that it spans. Wire k is on line 2k. */
function* cellsOf(figure: Figure, qubits: number, room: number): Generator<[line: number, cell: string]> {
  const { marks, top, bottom, lowestQubit, link } = figure;
  for (let line = 2 * top; line <= 2 * bottom; line++) {
    const [mark, onWire] = [marks.get(line / 2), line % 2 === 0];
    if (mark) yield [line, symbolOf(mark, room)];
    else if (line > 2 * lowestQubit) yield [line, !onWire ? '║' : line < 2 * qubits ? '╫' : '╬'];
    else if (link === 'line') yield [line, onWire ? '┼' : '│'];
    else if (!onWire) yield [line, SYMBOLS[link]];
  }
}

function centred(cell: string, width: number, fill: string): string {
  const taken = cellsIn(cell);
  // Aligning the middles, each rounded left, keeps a vertical line straight through cells of any width.
  const left = Math.max(0, ((width - 1) >> 1) - ((Math.max(taken, 1) - 1) >> 1));
  return fill.repeat(left) + cell + fill.repeat(width - left - taken);
}

const widthIn = (options: TextOptions): number => Math.max(NARROWEST, Math.floor(options.width || 100));

export function circuitText(circuit: Wired, options: TextOptions): string {
  const width = widthIn(options);
  const layout = layOutCircuit(circuit, MOST_CELLS);
  const names = layout.names.map((name) => fitted(name, Math.min(LONGEST_NAME, width >> 1 || LONGEST_NAME)));
  const margin = largest(names.map(cellsIn));
  const lines = Math.max(0, 2 * names.length - 1);
  const room = width - margin - ' ──»'.length;
  const columns = layout.columns.map((figures) => {
    const cells = new Map(figures.flatMap((figure) => [...cellsOf(figure, layout.qubits, room)]));
    return { cells, width: largest([...cells.values()].map(cellsIn), 1) };
  });
  const pages = wrapped(columns, (column) => column.width + 1, room + 1);

  const drawLine = (line: number, page: number): string => {
    const onWire = line % 2 === 0;
    const fill = !onWire ? ' ' : line < 2 * layout.qubits ? '─' : '═';
    const name = onWire ? names[line / 2] : '';
    const body = pages[page].map((column) => centred(column.cells.get(line) ?? '', column.width, fill)).join(fill);
    const more = onWire && (page < pages.length - 1 || layout.footing !== '') ? '»' : '';
    return `${' '.repeat(margin - cellsIn(name))}${name} ${fill}${body}${fill}${more}`.trimEnd();
  };
  return [
    fitted(layout.heading, width),
    ...pages.map((_, page) => Array.from({ length: lines }, (_, line) => drawLine(line, page)).join('\n')),
    layout.footing,
  ]
    .filter((part) => part !== '')
    .join('\n\n');
}

/**
 * A circuit in box-drawing characters, qubit 0 on top; a diagram as a list of vertices; a pattern as its flow and
 * commands. A label that is too long for the width is clipped.
 */
export function drawText(program: Program, options: TextOptions = {}): string {
  requireProgram('drawText', program);
  if (program.kind === 'circuit') return circuitText(program, options);
  const listing = program.kind === 'diagram' ? diagramListing(program) : patternListing(program);
  return listing.flatMap((sentence) => paragraph(sentence, widthIn(options))).join('\n');
}
