import { addVertex, connect } from '../../src/zx/edits.js';
import type { DiagramEdit } from '../../src/zx/edits.js';
import { inSeries } from '../../src/zx/legs.js';
import type { Leg } from '../../src/zx/legs.js';
import type { Position, WireKind } from '../../src/zx/diagram.js';
import type { DiagramView } from '../../src/zx/view.js';

/** Where to draw a new spider on the wire between two vertices. */
export function between(g: DiagramView, a: number, b: number): Position | null {
  const [from, to] = [g.position(a), g.position(b)];
  return from && to ? { qubit: (from.qubit + to.qubit) / 2, row: (from.row + to.row) / 2 } : (from ?? to);
}

/** A copy of `original`, which has come along `wire` and through `passed`, on each leg. They are numbered from `first`. */
export const copiesOnLegs = (
  g: DiagramView,
  { original, passed, wire }: { original: number; passed: number; wire: WireKind },
  legs: readonly Leg[],
  first = g.nextVertex(),
): DiagramEdit[] =>
  legs.flatMap((leg, k) => [
    addVertex(g.kind(original), g.phase(original), between(g, passed, leg.end)),
    connect(first + k, leg.end, inSeries(wire, leg.wire)),
  ]);
