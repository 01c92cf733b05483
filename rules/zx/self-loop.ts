import * as O from 'fp-ts/lib/Option.js';
import * as Angles from '../../src/math/angle.js';
import { isSpiderKind } from '../../src/zx/diagram.js';
import type { WireKind } from '../../src/zx/diagram.js';
import { zxRule } from '../../src/zx/domain.js';
import { addPhase, disconnect, scale } from '../../src/zx/edits.js';
import { distinctLegs } from '../../src/zx/legs.js';
import * as Scalars from '../../src/zx/scalar.js';
import { contains } from '../../src/zx/sorted-list.js';

/** A plain self-loop on a spider does nothing, and a Hadamard one adds π to its phase. */
export const selfLoop = zxRule<{ spider: number; wire: WireKind }>({
  name: 'self-loop',
  match: (g, spider) => {
    if (g.isSimple(spider)) return O.none;
    const wire = contains(g.hadamard(spider), spider) ? 'hadamard' : contains(g.plain(spider), spider) && 'plain';
    return wire && isSpiderKind(g.kind(spider)) ? O.some({ spider, wire }) : O.none;
  },
  choices: (g, spider) =>
    distinctLegs(g, spider).flatMap(({ end, wire }) => (end === spider ? [{ spider, wire }] : [])),
  rewrite: (_, { spider, wire }) =>
    wire === 'plain'
      ? [disconnect(spider, spider, wire)]
      : [disconnect(spider, spider, wire), addPhase([spider], Angles.quarters(4)), scale(Scalars.of(-1))],
});
