/** Shapes on a page, which SVG and TikZ both render. Lengths are pixels, and y runs down. */
import { CELL_WIDTH, largest, paragraph, pixelsIn } from './measure.js';

export type Point = readonly [x: number, y: number];

/** By its centre. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Spiders, H-boxes and Hadamard wires are green, red, yellow and blue, as in the ZX literature. */
export const colours = {
  ink: '1f2328',
  paper: 'ffffff',
  faint: '656d76',
  shade: 'd8dce1',
  gate: 'e3efff',
  z: 'ccffcc',
  x: 'ff9999',
  hbox: 'ffff66',
  hadamard: '0077dd',
  flow: 'c2410c',
  highlight: 'c026d3',
};

export type Colour = keyof typeof colours;

export interface Paint {
  readonly stroke?: Colour;
  readonly fill?: Colour;
  readonly dashed?: boolean;
  /** Of the stroke. */
  readonly weight?: number;
}

/** Straight pieces through the points, or one cubic Bézier curve from four of them. */
export interface Route {
  readonly points: readonly Point[];
  readonly curved?: boolean;
}

export type Shape =
  | ({ readonly kind: 'box'; readonly radius: number } & Box & Paint)
  | ({ readonly kind: 'path' } & Route & Paint)
  | {
      readonly kind: 'text';
      readonly text: string;
      readonly at: Point;
      readonly anchor: 'start' | 'middle' | 'end';
      readonly colour: Colour;
    }
  | Group;

/** The shapes of one vertex or operation, which a page can find by `data-ROLE="ID"`. */
export interface Group {
  readonly kind: 'group';
  readonly role: 'vertex' | 'operation';
  readonly id: number;
  readonly title: string;
  /** It holds the shapes, and meets no other group's. */
  readonly bounds: Box;
  readonly shapes: readonly Shape[];
}

export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
}

export const MARGIN = 12;
const LINE_HEIGHT = 16;
const MOST_CAPTION_LINES = 200;

export const box = (bounds: Box, radius: number, paint: Paint): Shape => ({ kind: 'box', ...bounds, radius, ...paint });

export const disc = ([x, y]: Point, radius: number, paint: Paint): Shape =>
  box({ x, y, width: 2 * radius, height: 2 * radius }, radius, paint);

export const path = (points: readonly Point[], paint: Paint = { stroke: 'ink' }): Shape => ({
  kind: 'path',
  points,
  ...paint,
});

export const text = (
  shown: string,
  at: Point,
  anchor: 'start' | 'middle' | 'end' = 'middle',
  colour: Colour = 'ink',
): Shape => ({ kind: 'text', text: shown, at, anchor, colour });

export const grown = (bounds: Box, by: number): Box => ({
  ...bounds,
  width: bounds.width + 2 * by,
  height: bounds.height + 2 * by,
});

/** A length as written in a file. */
export const rounded = (length: number): number => Math.round(length * 10) / 10;

/** The picture with these sentences below it. */
export function captioned({ width, height, shapes }: Picture, sentences: readonly string[]): Picture {
  const room = Math.min(120, Math.max(60, Math.floor((width - 2 * MARGIN) / CELL_WIDTH)));
  const all = sentences.flatMap((sentence) => paragraph(sentence, room));
  const more = all.length - MOST_CAPTION_LINES;
  const lines = more > 1 ? [...all.slice(0, MOST_CAPTION_LINES), `… and ${more} more lines`] : all;
  const written = lines.map((line, k) => {
    const indent = line.startsWith(' ') ? 2 * CELL_WIDTH : 0;
    return text(line.trim(), [MARGIN + indent, height + (k + 0.5) * LINE_HEIGHT], 'start', 'faint');
  });
  return {
    width: Math.max(width, largest(lines.map(pixelsIn)) + 2 * MARGIN),
    height: height + lines.length * LINE_HEIGHT + (lines.length > 0 ? MARGIN : 0),
    shapes: [...shapes, ...written],
  };
}
