import * as O from 'fp-ts/lib/Option.js';
import * as Angles from '../../src/math/angle.js';
import { zxRule } from '../../src/zx/domain.js';
import { addVertex, connect, isolate } from '../../src/zx/edits.js';
import { otherWire } from '../../src/zx/view.js';

/** A boundary gets a new Z spider on its wire, unless it has one to itself at the end of a plain wire already. */
export const boundarySpider = zxRule({
  name: 'boundary-spider',
  match: (g, boundary) => {
    if (g.kind(boundary) !== 'boundary') return O.none;
    const wire = g.plain(boundary).length > 0 ? 'plain' : 'hadamard';
    const [end] = g[wire](boundary);
    const shared = g.plain(end).some((other) => other !== boundary && g.kind(other) === 'boundary');
    return wire === 'plain' && g.kind(end) === 'z' && !shared ? O.none : O.some({ boundary, end, wire } as const);
  },
  // A plain wire comes out as two Hadamard wires, so that the rule applies once more.
  rewrite: (g, { boundary, end, wire }) => [
    isolate(boundary),
    addVertex('z', Angles.zero, g.position(boundary)),
    connect(boundary, g.nextVertex(), otherWire(wire)),
    connect(g.nextVertex(), end, 'hadamard'),
  ],
});
