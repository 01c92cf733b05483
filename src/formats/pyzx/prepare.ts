/** What PyZX needs of a graph before it can hold it, or find its tensor. */
import { diagram, isWKind, wiresOf } from '../../zx/diagram.js';
import type { Diagram, Position, Sketch, Wire } from '../../zx/diagram.js';

/**
 * The same map with no self-loop, no parallel wires, no wire between two inputs, and no Hadamard wire at a W node, where
 * PyZX 0.9 may contract the Hadamard into another leg. Each gets spiders with no phase.
 */
export function asSimpleGraph(given: Diagram): Diagram {
  // PyZX cannot contract an X spider with no legs, which is the same number as a Z spider.
  const vertices: Sketch['vertices'][number][] = given.vertices.map((v) =>
    v?.kind === 'x' && v.plain.length + v.hadamard.length === 0 ? { ...v, kind: 'z' } : v,
  );
  const inputs = new Set(given.inputs);
  const joined = new Set<string>();
  const beside = (v: number): number => {
    const at = given.vertices[v]?.position;
    return vertices.push({ kind: 'z', position: at && { qubit: at.qubit + 0.5, row: at.row + 0.5 } }) - 1;
  };
  const wires = wiresOf(given).flatMap(([from, to, kind]): Wire[] => {
    const taken = joined.has(`${from} ${to}`) || (inputs.has(from) && inputs.has(to));
    joined.add(`${from} ${to}`);
    const [fromW, toW] = [from, to].map((v) => kind === 'hadamard' && isWKind(vertices[v]?.kind));
    const before = from === to || fromW ? [beside(from)] : [];
    const after = from === to || toW || taken ? [beside(to)] : [];
    const path = [from, ...before, ...after, to];
    return path.slice(1).map((end, k) => [path[k], end, k === before.length ? kind : 'plain']);
  });
  return diagram({ ...given, vertices, wires });
}

/** A row for each distance from the inputs. */
function byDistance({ vertices, inputs }: Diagram): Position[] {
  const positions: Position[] = [];
  const heights: number[] = [];
  const queue: number[] = [];
  const place = (v: number, row: number): void => {
    if (positions[v] || !vertices[v]) return;
    heights[row] = (heights[row] ?? 0) + 1;
    positions[v] = { qubit: heights[row] - 1, row };
    queue.push(v);
  };
  for (const input of inputs) place(input, 0);
  for (let next = 0, unseen = 0; unseen < vertices.length; place(unseen++, Math.max(1, heights.length))) {
    for (; next < queue.length; next++) {
      const { plain = [], hadamard = [] } = vertices[queue[next]] ?? {};
      for (const end of [...plain, ...hadamard]) place(end, positions[queue[next]].row + 1);
    }
  }
  return Array.from(vertices, (_, v) => positions[v] ?? { qubit: 0, row: 0 });
}

/** A place for each vertex. PyZX contracts row by row, so inputs come before all else and outputs after. */
export function layOut(given: Diagram): Position[] {
  const { vertices, inputs, outputs } = given;
  const drawn = vertices.every((v) => !v || v.position);
  const positions = drawn ? vertices.map((v) => v?.position ?? { qubit: 0, row: 0 }) : byDistance(given);
  const rows = positions.filter((_, v) => vertices[v] && vertices[v].kind !== 'boundary').map(({ row }) => row);
  const first = rows.reduce((a, b) => Math.min(a, b), rows[0] ?? 1);
  const last = rows.reduce((a, b) => Math.max(a, b), first);
  inputs.forEach(
    (v, k) => (positions[v] = { qubit: drawn ? positions[v].qubit : k, row: Math.min(positions[v].row, first - 1) }),
  );
  outputs.forEach(
    (v, k) => (positions[v] = { qubit: drawn ? positions[v].qubit : k, row: Math.max(positions[v].row, last + 1) }),
  );
  return positions;
}
