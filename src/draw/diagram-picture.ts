import { wiresOf } from '../zx/diagram.js';
import type { Diagram, Vertex } from '../zx/diagram.js';
import { cellsOfDiagram } from './diagram-layout.js';
import { Sheet } from './graph/sheet.js';
import type { Size } from './graph/sheet.js';
import { phaseLabel, scalarLines, vertexLabel } from './listings.js';
import { fitted, pixelsIn } from './measure.js';
import { box, captioned, grown, path, text } from './picture.js';
import type { Box, Paint, Picture, Point, Shape } from './picture.js';

const LONGEST_PHASE = 24;

const WIRES = { plain: { stroke: 'ink' }, hadamard: { stroke: 'hadamard', dashed: true } } satisfies Record<
  string,
  Paint
>;

function sizeOf({ kind }: Vertex, label: string): Size {
  if (label !== '') return { width: Math.max(20, pixelsIn(label) + 10), height: 20 };
  const side = kind === 'w-input' ? 6 : kind === 'h-box' ? 12 : 16;
  return { width: side, height: side };
}

/** A triangle whose tip is towards the W node's input. */
function triangle({ x, y, width }: Box, input: Box): Shape {
  const towards = Math.atan2(input.y - y, input.x - x);
  const corners = [0, 1, 2].map((k): Point => {
    const angle = towards + (2 * Math.PI * k) / 3;
    return [x + (width / 2) * Math.cos(angle), y + (width / 2) * Math.sin(angle)];
  });
  return path(corners, { stroke: 'ink', fill: 'ink' });
}

function outlineOf({ kind }: Vertex, v: number, sheet: Sheet): Shape {
  const bounds = sheet.boxOf(v);
  switch (kind) {
    case 'boundary':
      return box(bounds, 0, { fill: 'paper' });
    case 'h-box':
      return box(bounds, 0, { stroke: 'ink', fill: 'hbox' });
    case 'w-output':
      return triangle(bounds, sheet.boxOf(v - 1));
    default:
      return box(bounds, bounds.height / 2, { stroke: 'ink', fill: kind === 'w-input' ? 'ink' : kind });
  }
}

/** Phases are written inside their vertices, so that keeping vertices apart keeps labels apart too. */
export function diagramPicture(diagram: Diagram, highlight: ReadonlySet<number>): Picture {
  const ends = new Map([
    ...diagram.inputs.map((v, k) => [v, `in ${k}`] as const),
    ...diagram.outputs.map((v, k) => [v, `out ${k}`] as const),
  ]);
  const present = diagram.vertices.flatMap((vertex, v) =>
    vertex ? [{ v, vertex, label: ends.get(v) ?? fitted(phaseLabel(vertex), LONGEST_PHASE) }] : [],
  );
  const sizes = new Map(present.map(({ v, vertex, label }) => [v, sizeOf(vertex, label)]));
  const sheet = new Sheet(cellsOfDiagram(diagram), sizes);
  const wires = wiresOf(diagram).map(([from, to, kind]): Shape => ({
    kind: 'path',
    ...sheet.route(from, to),
    ...WIRES[kind],
  }));
  const vertices = present.map(({ v, vertex, label }): Shape => {
    const bounds = sheet.boxOf(v);
    const shapes = [
      ...(highlight.has(v) ? [box(grown(bounds, 4), bounds.height / 2 + 4, { stroke: 'highlight', weight: 3 })] : []),
      outlineOf(vertex, v, sheet),
      ...(label === '' ? [] : [text(label, [bounds.x, bounds.y], 'middle', ends.has(v) ? 'faint' : 'ink')]),
    ];
    return { kind: 'group', role: 'vertex', id: v, title: `${v}: ${vertexLabel(vertex)}`, bounds, shapes };
  });
  const { width, height } = sheet;
  return captioned({ width, height, shapes: [...wires, ...vertices] }, scalarLines(diagram.scalar));
}
