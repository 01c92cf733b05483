import { layOutCircuit, partsOf } from './columns.js';
import type { Figure, Part, Wired } from './columns.js';
import { fitted, largest, pixelsIn, wrapped } from './measure.js';
import { box, captioned, disc, grown, MARGIN, path, text } from './picture.js';
import type { Box, Paint, Picture, Point, Shape } from './picture.js';

const MOST_CELLS = 200_000;
const LONGEST_NAME = 24;
const LONGEST_LABEL = 48;
/** From wire to wire, the side of a plain box, and the space between columns. */
const [PITCH, SIDE, GAP] = [36, 26, 10];

const INK: Paint = { fill: 'ink' };
const OUTLINE: Paint = { stroke: 'ink', fill: 'paper' };

const portsWidth = ({ ports }: Part): number =>
  largest(ports.map((port) => (port === undefined ? 0 : pixelsIn(`${port}`) + 4)));

function widthOf(part: Part): number {
  const { mark } = part;
  if ('label' in mark) return Math.max(SIDE, pixelsIn(fitted(mark.label, LONGEST_LABEL)) + 10 + portsWidth(part));
  return mark.kind === 'measure' ? SIDE : mark.kind === 'barrier' || mark.kind === 'tick' ? 8 : 18;
}

/** A line through the point that reaches this far to either side. */
const across = ([x, y]: Point, dx: number, dy: number, paint?: Paint): Shape =>
  path(
    [-1, 1].map((side) => [x + side * dx, y + side * dy]),
    paint,
  );

const doubled = ([x, y]: Point, dx: number, dy: number): Shape[] =>
  [-1.5, 1.5].map((by) => across(dx === 0 ? [x + by, y] : [x, y + by], dx, dy, { stroke: 'faint', weight: 1 }));

function meter([x, y]: Point): Shape[] {
  const dial = [-8, -6, 6, 8].map((dx): Point => [x + dx, y + (Math.abs(dx) === 8 ? 5 : -6)]);
  return [
    box({ x, y, width: SIDE, height: SIDE }, 3, OUTLINE),
    { kind: 'path', points: dial, curved: true, stroke: 'ink' },
    across([x + 3, y - 1], 3, -7),
  ];
}

/** The part, with its first wire through the point. */
function shapesOf(part: Part, at: Point): Shape[] {
  const { mark, ports } = part;
  const [[x, y], width] = [at, widthOf(part)];
  switch (mark.kind) {
    case 'control':
      return [disc(at, 4, INK)];
    case 'not':
      return [disc(at, 9, OUTLINE), across(at, 9, 0), across(at, 0, 9)];
    case 'swap':
      return [across(at, 5, 5), across(at, 5, -5)];
    case 'measure':
      return meter(at);
    case 'barrier':
      return [box({ x, y, width, height: PITCH - 2 }, 0, { fill: 'shade' }), across(at, width / 2, 0)];
    case 'tick':
      return [across(at, 0, PITCH / 2 - 1, { stroke: 'faint', dashed: true })];
    case 'note':
      return [
        box({ x, y, width, height: 18 }, 9, { stroke: 'faint', fill: 'paper' }),
        text(fitted(mark.label, LONGEST_LABEL), at),
      ];
    case 'box': {
      const reach = (ports.length - 1) * PITCH;
      const paint: Paint = mark.dashed ? { ...OUTLINE, dashed: true } : { stroke: 'ink', fill: 'gate' };
      return [
        box({ x, y: y + reach / 2, width, height: reach + SIDE }, 3, paint),
        text(fitted(mark.label, LONGEST_LABEL), [x + portsWidth(part) / 2, y + reach / 2]),
        ...ports.flatMap((port, k) =>
          port === undefined ? [] : [text(`${port}`, [x - width / 2 + 3, y + k * PITCH], 'start', 'faint')],
        ),
      ];
    }
  }
}

function linksOf({ top, lowestQubit, bottom, link }: Figure, x: number, yOf: (wire: number) => number): Shape[] {
  const middle = (from: number, to: number): Point => [x, yOf((from + to) / 2)];
  const half = (from: number, to: number): number => ((to - from) * PITCH) / 2;
  return [
    ...(link === 'line' && top < lowestQubit ? [across(middle(top, lowestQubit), 0, half(top, lowestQubit))] : []),
    ...(lowestQubit < bottom ? doubled(middle(lowestQubit, bottom), 0, half(lowestQubit, bottom)) : []),
  ];
}

/** The wires continue below when they reach the width. */
export function circuitPicture(circuit: Wired, width: number, highlight: ReadonlySet<number>): Picture {
  const layout = layOutCircuit(circuit, MOST_CELLS);
  const names = layout.names.map((name) => fitted(name, LONGEST_NAME));
  const left = MARGIN + largest(names.map(pixelsIn)) + 6;
  const columns = layout.columns.map((figures) => ({
    figures,
    width: largest(figures.flatMap(partsOf).map(widthOf)) + GAP,
  }));
  const pages = wrapped(columns, (column) => column.width, width - left - GAP - 2 * MARGIN);
  const pageHeight = (names.length + 1) * PITCH;
  const shapes: Shape[] = [];
  let widest = 0;

  pages.forEach((page, number) => {
    const yOf = (wire: number): number => MARGIN + number * pageHeight + (wire + 0.5) * PITCH;
    const length = page.reduce((sum, column) => sum + column.width, GAP);
    const continues = number < pages.length - 1 || layout.footing !== '';
    widest = Math.max(widest, left + length + (continues ? 2 : 1) * MARGIN);
    names.forEach((name, wire) => {
      const middle: Point = [left + length / 2, yOf(wire)];
      shapes.push(text(name, [left - 6, yOf(wire)], 'end'));
      shapes.push(...(wire < layout.qubits ? [across(middle, length / 2, 0)] : doubled(middle, length / 2, 0)));
      if (continues) shapes.push(text('»', [left + length + 3, yOf(wire)], 'start', 'faint'));
    });
    let edge = left + GAP / 2;
    for (const column of page) {
      const x = edge + column.width / 2;
      edge += column.width;
      for (const figure of column.figures) {
        const { index, title, top, bottom } = figure;
        const height = (bottom - top + 1) * PITCH;
        const bounds: Box = { x, y: yOf((top + bottom) / 2), width: column.width, height };
        const ring = highlight.has(index) ? [box(grown(bounds, -2), 5, { stroke: 'highlight', weight: 2 })] : [];
        const marks = partsOf(figure).flatMap((part) => shapesOf(part, [x, yOf(part.wire)]));
        const drawn = [...ring, ...linksOf(figure, x, yOf), ...marks];
        shapes.push({ kind: 'group', role: 'operation', id: index, title, bounds, shapes: drawn });
      }
    }
  });
  const height = pages.length * pageHeight - PITCH + 2 * MARGIN;
  return captioned({ width: widest, height, shapes }, [layout.heading, layout.footing].filter(Boolean));
}
