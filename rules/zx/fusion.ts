import * as O from 'fp-ts/lib/Option.js';
import { isSpiderKind } from '../../src/zx/diagram.js';
import { zxRule } from '../../src/zx/domain.js';
import { disconnect, merge } from '../../src/zx/edits.js';

/** Two spiders of one colour on a plain wire are one spider, and their phases add. */
export const fusion = zxRule({
  name: 'fusion',
  match: (g, spider) => {
    const ends = g.plain(spider);
    for (let k = 0; k < ends.length; k++) {
      const other = ends[k];
      if (other === spider || g.kind(other) !== g.kind(spider) || !isSpiderKind(g.kind(spider))) continue;
      // The spider with more wires stays, so that few wires move.
      return O.some(g.degree(other) > g.degree(spider) ? { from: spider, into: other } : { from: other, into: spider });
    }
    return O.none;
  },
  rewrite: (_, { from, into }) => [disconnect(from, into, 'plain'), merge(from, into)],
});
