import type { Plane } from '../pattern/basis.js';
import { signalsOf } from '../pattern/command.js';
import type { Command, MeasureNode } from '../pattern/command.js';
import type { Pattern } from '../pattern/pattern.js';
import type { Position } from '../zx/diagram.js';
import { alongWires, onGrid } from './graph/grid.js';
import { holds, pointOn, Sheet } from './graph/sheet.js';
import { basisLabel, commandLabel, flowLabel, isPlus } from './listings.js';
import { fitted, largest, pixelsIn } from './measure.js';
import { graphOf } from './pattern-graph.js';
import type { PatternGraph } from './pattern-graph.js';
import { box, captioned, grown, path, text } from './picture.js';
import type { Box, Colour, Picture, Point, Route, Shape } from './picture.js';

const LONGEST_LABEL = 24;
/** A flow with more arrows than this for each node would hide the graph, so only its order is shown. */
const MOST_ARROWS_A_NODE = 3;

/** XY and YZ have the colours of the spiders that measure in them. */
const PLANES: Readonly<Record<Plane, Colour>> = { XY: 'z', YZ: 'x', XZ: 'hbox' };

/** The wires set the lanes, and any flow sets the rows: one round of measurements after another. */
function cellsOf(pattern: Pattern, { nodes, placeOf, edges, flow }: PatternGraph): Map<number, Position> {
  const neighbours = nodes.map((): number[] => []);
  for (const [a, b] of edges) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  const graph = { neighbours, inputs: pattern.inputs.map(placeOf), outputs: pattern.outputs.map(placeOf) };
  // A YZ measurement is a phase gadget, and goes above the wires as one does.
  const gadgets = new Set(
    pattern.commands.flatMap((it) => (it.kind === 'M' && it.basis.plane === 'YZ' ? [placeOf(it.node)] : [])),
  );
  for (const v of graph.inputs) gadgets.delete(v);
  const positions = alongWires(graph, (v) => !gadgets.has(v));
  const layers = typeof flow === 'string' ? [] : flow.layers;
  layers.forEach((layer, row) => {
    for (const v of layer) {
      const position = positions.get(v);
      if (position) positions.set(v, { ...position, row });
    }
  });
  const raised = new Map([...gadgets].map((v) => [v, undefined]));
  return onGrid({ ...graph, vertices: [...nodes.keys()], positions, raised });
}

/** At the point where the route enters the box. */
function arrowhead({ points, curved }: Route, target: Box): Shape {
  const [from, to] = points.slice(-2);
  const at = (t: number): Point =>
    curved ? pointOn(points, t) : [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])];
  let [outside, inside] = [curved ? 0.5 : 0, 1];
  while (inside - outside > 1e-5) {
    const middle = (outside + inside) / 2;
    if (holds(target, at(middle))) inside = middle;
    else outside = middle;
  }
  const [[x, y], before] = [at(inside), at(inside - 0.01)];
  const heading = Math.atan2(y - before[1], x - before[0]);
  const barbs = [-0.4, 0.4].map((by): Point => [x - 9 * Math.cos(heading + by), y - 9 * Math.sin(heading + by)]);
  return path([[x, y], ...barbs], { fill: 'flow' });
}

/** An arrow of the flow takes the place of the edge that it runs along, and is dashed where there is none. */
function linesOf({ edges, flow, nodes }: PatternGraph, sheet: Sheet): { lines: Shape[]; legend: string[] } {
  const all = (typeof flow === 'string' ? [] : flow.corrections).flatMap((set, from) =>
    set.filter((to) => to !== from).map((to) => [from, to] as const),
  );
  const crowded = all.length > MOST_ARROWS_A_NODE * nodes.length;
  const keyOf = (pair: readonly number[]): string => pair.toSorted((a, b) => a - b).join();
  const [arrows, entangled] = [crowded ? [] : all, new Set(edges.map(keyOf))];
  const replaced = new Set(arrows.map(keyOf));
  const plain = edges.filter((edge) => !replaced.delete(keyOf(edge)));
  const lines = [
    ...plain.map(([a, b]): Shape => ({ kind: 'path', ...sheet.route(a, b), stroke: 'ink' })),
    ...arrows.flatMap(([from, to]): Shape[] => {
      const [route, dashed] = [sheet.route(from, to), !entangled.delete(keyOf([from, to]))];
      return [{ kind: 'path', ...route, stroke: 'flow', dashed }, arrowhead(route, sheet.boxOf(to))];
    }),
  ];
  return { lines, legend: crowded ? [`${all.length} arrows of the flow are left out`] : [] };
}

/** Whether the graph alone does not show all of it. */
const needsWords = (command: Command): boolean =>
  command.kind === 'C' ||
  (command.kind === 'N' && !isPlus(command.state)) ||
  signalsOf(command).some((domain) => domain.length > 0);

/** The graph with its measurements and flow, and below it the commands that read outcomes. Inputs have square corners. */
export function patternPicture(pattern: Pattern, highlight: ReadonlySet<number>): Picture {
  const graph = graphOf(pattern);
  const measurements = new Map<number, MeasureNode>();
  for (const command of pattern.commands) if (command.kind === 'M') measurements.set(command.node, command);
  const [inputs, outputs] = [pattern.inputs, pattern.outputs].map((ends) => new Map(ends.map((node, k) => [node, k])));
  const labels = graph.nodes.map((node) => {
    const basis = measurements.get(node)?.basis;
    return [
      inputs.has(node) ? `${node}: in ${inputs.get(node)}` : `${node}`,
      basis ? fitted(basisLabel(basis), LONGEST_LABEL) : `out ${outputs.get(node)}`,
    ];
  });
  const sizes = labels.map((lines) => ({ width: largest(lines.map(pixelsIn)) + 12, height: 34 }));
  const sheet = new Sheet(cellsOf(pattern, graph), new Map(sizes.entries()));
  const { lines, legend } = linesOf(graph, sheet);
  const nodes = graph.nodes.map((node, place): Shape => {
    const [bounds, measurement, [name, basis]] = [sheet.boxOf(place), measurements.get(node), labels[place]];
    const radius = inputs.has(node) ? 0 : 8;
    const shapes = [
      ...(highlight.has(node) ? [box(grown(bounds, 4), radius + 4, { stroke: 'highlight', weight: 3 })] : []),
      box(bounds, radius, { stroke: 'ink', fill: measurement ? PLANES[measurement.basis.plane] : 'paper' }),
      text(name, [bounds.x, bounds.y - 7]),
      text(basis, [bounds.x, bounds.y + 7]),
    ];
    const title = measurement ? commandLabel(measurement) : `${node}: ${basis}`;
    return { kind: 'group', role: 'vertex', id: node, title, bounds, shapes };
  });
  const caption = [flowLabel(graph), ...legend, ...pattern.commands.filter(needsWords).map(commandLabel)];
  return captioned({ width: sheet.width, height: sheet.height, shapes: [...lines, ...nodes] }, caption);
}
