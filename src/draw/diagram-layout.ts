import * as Angles from '../math/angle.js';
import type { Diagram, Position, Vertex } from '../zx/diagram.js';
import { alongWires, onGrid } from './graph/grid.js';
import { largest } from './measure.js';

const degreeOf = ({ plain, hadamard }: Vertex): number => plain.length + hadamard.length;

/** The hub of each phase gadget with its leaf, but for those that are stored above the wires already. */
function gadgetsOf({ vertices }: Diagram): Map<number, number> {
  const isLeaf = (v: number): boolean => vertices[v]?.kind === 'z' && degreeOf(vertices[v]) === 1;
  const gadgets = new Map<number, number>();
  vertices.forEach((hub, v) => {
    if (hub?.kind !== 'z' || Angles.octant(hub.phase) % 4 !== 0 || hub.plain.length > 0 || degreeOf(hub) < 3) return;
    const leaf = hub.hadamard.find(isLeaf);
    const interior = hub.hadamard.every((w) => vertices[w]?.kind === 'z');
    if (leaf !== undefined && interior && (hub.position?.qubit ?? 0) >= 0) gadgets.set(v, leaf);
  });
  return gadgets;
}

export function cellsOfDiagram(diagram: Diagram): Map<number, Position> {
  const { vertices, inputs, outputs } = diagram;
  const graph = { neighbours: vertices.map((v) => (v ? [...v.plain, ...v.hadamard] : [])), inputs, outputs };
  const present = vertices.flatMap((found, v) => (found ? [v] : []));
  const raised = gadgetsOf(diagram);
  const stored = new Map(vertices.flatMap((found, v) => (found?.position ? [[v, found.position] as const] : [])));
  if (stored.size > 0) return onGrid({ ...graph, vertices: present, positions: stored, raised });
  const positions = alongWires(graph, (v) => !raised.has(v));
  const last = largest([...positions.values()].map(({ row }) => row));
  for (const v of outputs) {
    const position = positions.get(v);
    if (position) positions.set(v, { ...position, row: last });
  }
  return onGrid({ ...graph, vertices: present, positions, raised });
}

/**
 * Where drawings put each vertex, by its number, with `null` for a removed one. No two are in one place. `row` counts
 * whole steps from the left and `qubit` halves from the top, both from 0 and in the order of any stored positions.
 */
export function layout(diagram: Diagram): readonly (Position | null)[] {
  const cells = cellsOfDiagram(diagram);
  return diagram.vertices.map((_, v) => cells.get(v) ?? null);
}
