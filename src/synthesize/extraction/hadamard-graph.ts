import { ZxfoldError } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import { beyondZx, diagram, wiresOf } from '../../zx/diagram.js';
import type { Diagram, Wire } from '../../zx/diagram.js';
import * as Scalars from '../../zx/scalar.js';
import { isSimpleList } from '../../zx/sorted-list.js';

function isHadamardGraph({ vertices }: Diagram): boolean {
  return vertices.every((found, v) => {
    if (!found || found.kind === 'boundary') return true;
    const { kind, plain, hadamard } = found;
    for (let k = 0; k < plain.length; k++) if (vertices[plain[k]]?.kind !== 'boundary') return false;
    return kind === 'z' && isSimpleList(hadamard, v);
  });
}

/**
 * The same map with only Z spiders, joined by single Hadamard wires. It does in one go what the rules for colour change,
 * fusion, self-loops and parallel wires do step by step, for code that lies below the rules.
 */
export function toHadamardGraph(given: Diagram): Diagram {
  if (isHadamardGraph(given)) return given;
  const foreign = beyondZx(given);
  if (foreign) throw new ZxfoldError(foreign);
  const { vertices } = given;
  const isBoundary = (v: number): boolean => vertices[v]?.kind === 'boundary';
  const wires = wiresOf(given).map(([a, b, kind]): Wire => {
    const flipped = (vertices[a]?.kind === 'x') !== (vertices[b]?.kind === 'x');
    return [a, b, flipped === (kind === 'plain') ? 'hadamard' : 'plain'];
  });

  const parents = vertices.map((_, v) => v);
  const root = (v: number): number => {
    while (parents[v] !== v) v = parents[v] = parents[parents[v]];
    return v;
  };
  for (const [a, b, kind] of wires)
    if (kind === 'plain' && !isBoundary(a) && !isBoundary(b)) parents[root(b)] = root(a);
  const phases = vertices.map(() => Angles.zero);
  vertices.forEach((found, v) => found && (phases[root(v)] = Angles.add(phases[root(v)], found.phase)));

  const kept = new Map<number, Wire>();
  let power = 0;
  for (const [from, to, kind] of wires) {
    const [a, b] = [root(from), root(to)];
    const key = Math.min(a, b) * vertices.length + Math.max(a, b);
    if (a !== b) {
      if (kept.delete(key)) power -= 2;
      else kept.set(key, [a, b, kind]);
    } else if (kind === 'hadamard') {
      phases[a] = Angles.add(phases[a], Angles.quarters(4));
      power--;
    }
  }
  return diagram({
    ...given,
    vertices: vertices.map((found, v) =>
      found && root(v) === v ? { kind: isBoundary(v) ? 'boundary' : 'z', phase: phases[v] } : null,
    ),
    wires: kept.values(),
    scalar: Scalars.multiply(given.scalar, Scalars.of(power)),
  });
}
