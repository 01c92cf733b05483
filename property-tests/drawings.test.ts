import fc from 'fast-check';
import { expect, test } from 'vitest';
import { circuitToDiagram, reduceDiagram } from '../rules/convert/convert.js';
import { bitsOf } from '../src/circuit/operation.js';
import { layOutCircuit } from '../src/draw/columns.js';
import { layout } from '../src/draw/diagram-layout.js';
import { drawSvg, drawTikz, pictureOf } from '../src/draw/draw.js';
import { disjointPaths } from '../src/draw/graph/wires.js';
import { pixelsIn } from '../src/draw/measure.js';
import { drawText } from '../src/draw/text.js';
import { orThrow } from '../src/failure.js';
import { extraKinds } from '../src/testing/arbitraries/circuit-options.js';
import { circuits, cliffordTCircuits, diagrams, patterns } from '../src/testing/index.js';
import { wiresOf } from '../src/zx/diagram.js';

const placed = (diagram, positionOf) => ({
  ...diagram,
  vertices: diagram.vertices.map((vertex, v) => vertex && { ...vertex, position: positionOf(v) ?? null }),
});

const anyCircuits = circuits({ gates: 'all', dynamic: true, extras: extraKinds });
const anyDiagrams = diagrams({ hBoxes: true, wNodes: true, scalars: true });
const coordinate = fc.oneof(fc.integer({ min: -1, max: 2 }), fc.double());
const positions = fc.array(fc.option(fc.record({ qubit: coordinate, row: coordinate })), { maxLength: 20 });
const ofCircuits = cliffordTCircuits().map((circuit) => orThrow(circuitToDiagram(circuit)));
const graphs = fc.oneof(
  anyDiagrams,
  fc.tuple(anyDiagrams, positions).map(([diagram, given]) => placed(diagram, (v) => given[v])),
  ofCircuits.map((diagram) => reduceDiagram(diagram)),
  patterns(),
);
const programs = fc.oneof(anyCircuits, graphs, graphs);

const groupsOf = (picture) => picture.shapes.filter(({ kind }) => kind === 'group');
const meet = (a, b) => 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
const collisions = (boxes) => boxes.flatMap((a, k) => boxes.slice(0, k).flatMap((b) => (meet(a, b) ? [[a, b]] : [])));

function boxOfText({ text, at: [x, y], anchor }) {
  const width = pixelsIn(text);
  return { x: x + { start: 0.5, middle: 0, end: -0.5 }[anchor] * width, y, width, height: 12 };
}

/** By de Casteljau's construction. */
const along = (points, t) =>
  points.length === 1
    ? points[0]
    : along(
        points.slice(1).map((point, k) => point.map((value, axis) => t * value + (1 - t) * points[k][axis])),
        t,
      );

function samplesOf({ points, curved }) {
  const pieces = curved ? [points] : points.slice(1).map((point, k) => [points[k], point]);
  return pieces.flatMap((piece) => Array.from({ length: 41 }, (_, k) => along(piece, k / 40)));
}

test('no two boxes of a picture overlap, nor two labels, and all are on the page', () => {
  fc.assert(
    fc.property(programs, fc.constantFrom(200, 960), (program, width) => {
      const picture = pictureOf(program, { width });
      const boxes = groupsOf(picture).map(({ bounds }) => bounds);
      const shapes = picture.shapes.flatMap((shape) => shape.shapes ?? [shape]);
      const labels = shapes.filter(({ kind }) => kind === 'text').map(boxOfText);
      const fits = (middle, size, room) => middle >= size / 2 && middle + size / 2 <= room;
      const onPage = (box) => fits(box.x, box.width, picture.width) && fits(box.y, box.height, picture.height);
      expect([...collisions(boxes), ...collisions(labels)]).toEqual([]);
      expect([...boxes, ...labels].filter((box) => !onPage(box))).toEqual([]);
    }),
  );
});

test('an edge touches no vertex but its own two, and a diagram has one for each wire', () => {
  fc.assert(
    fc.property(graphs, (program) => {
      const picture = pictureOf(program);
      const edges = picture.shapes.filter(({ kind, fill }) => kind === 'path' && !fill);
      const groups = groupsOf(picture);
      const touched = edges.map((edge) => {
        const samples = samplesOf(edge).map(([x, y]) => ({ x, y, width: 0, height: 0 }));
        return groups.filter(({ bounds }) => samples.some((point) => meet(bounds, point))).map(({ id }) => id);
      });
      if (program.kind === 'pattern') expect(touched.filter((ids) => ids.length !== 2)).toEqual([]);
      else expect(touched).toEqual(wiresOf(program).map(([from, to]) => [...new Set([from, to])]));
    }),
  );
});

test('operations that share a qubit or a bit are drawn in their order', () => {
  fc.assert(
    fc.property(anyCircuits, (circuit) => {
      const { columns } = layOutCircuit(circuit, Infinity);
      const columnOf = new Map(columns.flatMap((figures, column) => figures.map(({ index }) => [index, column])));
      const last = new Map();
      circuit.operations.forEach((operation, index) => {
        for (const wire of [...operation.qubits, ...bitsOf(operation).map((bit) => `bit ${bit}`)]) {
          expect(columnOf.get(index)).toBeGreaterThan(last.get(wire) ?? -1);
          last.set(wire, columnOf.get(index));
        }
      });
    }),
  );
});

test("a circuit's diagram that has lost its positions is laid out along its qubits again", () => {
  const lanes = (all) => all.map((position) => position?.qubit);
  const withoutSwaps = circuits({ gates: ['h', 't', 'cx', 'cz'] });
  fc.assert(
    fc.property(withoutSwaps, (circuit) => {
      const diagram = orThrow(circuitToDiagram(circuit));
      expect(lanes(layout(placed(diagram, () => null)))).toEqual(lanes(diagram.vertices.map((v) => v?.position)));
    }),
    { numRuns: 40 },
  );
});

test('the wires found in any graph follow its edges and share no vertex', () => {
  const end = fc.nat(11);
  fc.assert(
    fc.property(fc.array(fc.tuple(end, end), { maxLength: 24, size: 'max' }), (edges) => {
      const neighbours = Array.from({ length: 12 }, (_, v) =>
        edges.flatMap(([a, b]) => (a === v ? [b] : b === v ? [a] : [])),
      );
      const paths = disjointPaths({ neighbours, inputs: [0, 1, 2, 3], outputs: [3, 9, 10, 11] }, () => true);
      expect(new Set(paths.flat()).size).toBe(paths.flat().length);
      expect(paths.every((path) => path.slice(1).every((v, k) => neighbours[path[k]].includes(v)))).toBe(true);
      expect(paths.every((path) => path.length === 1 || path.at(-1) >= 9)).toBe(true);
    }),
  );
});

test('every program is drawn in each format with no number missing, TeX in ASCII, and text within its width', () => {
  fc.assert(
    fc.property(programs, (program) => {
      const [svg, tikz, text] = [drawSvg(program), drawTikz(program), drawText(program, { width: 60 })];
      expect(svg + tikz + text).not.toMatch(/NaN|Infinity|undefined/);
      expect(tikz).toMatch(/^[ -~\n]*$/);
      expect(text).not.toMatch(/^.{61}/mu);
    }),
    { numRuns: 50 },
  );
});
