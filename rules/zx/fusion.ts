import * as O from 'fp-ts/lib/Option.js';
import { isSpiderKind } from '../../src/zx/diagram.js';
import { zxRule } from '../../src/zx/domain.js';
import { disconnect, merge } from '../../src/zx/edits.js';
import type { DiagramView } from '../../src/zx/view.js';

/** The spider with more wires stays, so that few wires move. */
const oriented = (g: DiagramView, spider: number, other: number): { from: number; into: number } =>
  g.degree(other) > g.degree(spider) ? { from: spider, into: other } : { from: other, into: spider };

/** Two spiders of one colour on a plain wire are one spider, and their phases add. */
export const fusion = zxRule({
  name: 'fusion',
  match: (g, spider) => {
    const ends = g.plain(spider);
    for (let k = 0; k < ends.length; k++) {
      const other = ends[k];
      if (other === spider || g.kind(other) !== g.kind(spider) || !isSpiderKind(g.kind(spider))) continue;
      return O.some(oriented(g, spider, other));
    }
    return O.none;
  },
  choices: (g, spider) =>
    [...new Set(g.plain(spider))]
      .filter((other) => other !== spider && g.kind(other) === g.kind(spider))
      .map((other) => oriented(g, spider, other)),
  rewrite: (_, { from, into }) => [disconnect(from, into, 'plain'), merge(from, into)],
});
