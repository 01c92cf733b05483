import * as O from 'fp-ts/lib/Option.js';
import { isSpiderKind } from '../../src/zx/diagram.js';
import type { WireKind } from '../../src/zx/diagram.js';
import { zxRule } from '../../src/zx/domain.js';
import { disconnect, scale } from '../../src/zx/edits.js';
import { opposedLegs } from '../../src/zx/legs.js';
import * as Scalars from '../../src/zx/scalar.js';
import type { DiagramView } from '../../src/zx/view.js';

/** A spider that `ends` lists twice, and whose colour is, or is not, that of `spider`. Otherwise -1. */
function twiceWired(g: DiagramView, spider: number, ends: readonly number[], sameColour: boolean): number {
  for (let k = 1; k < ends.length; k++) {
    const other = ends[k];
    if (other !== ends[k - 1] || other === spider || !isSpiderKind(g.kind(other))) continue;
    if (isSpiderKind(g.kind(spider)) && (g.kind(other) === g.kind(spider)) === sameColour) return other;
  }
  return -1;
}

/** The Hopf law: two Hadamard wires between spiders of one colour cancel, and so do two plain wires between Z and X. */
export const parallelWires = zxRule<{ spider: number; other: number; wire: WireKind }>({
  name: 'parallel-wires',
  match: (g, spider) => {
    if (g.isSimple(spider)) return O.none;
    const alike = twiceWired(g, spider, g.hadamard(spider), true);
    if (alike >= 0) return O.some({ spider, other: alike, wire: 'hadamard' });
    const unlike = twiceWired(g, spider, g.plain(spider), false);
    return unlike >= 0 ? O.some({ spider, other: unlike, wire: 'plain' }) : O.none;
  },
  choices: (g, spider) =>
    opposedLegs(g, spider)
      .filter(({ end, wire }) => g[wire](spider).indexOf(end) < g[wire](spider).lastIndexOf(end))
      .map(({ end, wire }) => ({ spider, other: end, wire })),
  rewrite: (_, { spider, other, wire }) => [
    disconnect(spider, other, wire),
    disconnect(spider, other, wire),
    scale(Scalars.of(-2)),
  ],
});
