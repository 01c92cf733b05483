import * as O from 'fp-ts/lib/Option.js';
import { isSpiderKind } from '../../src/zx/diagram.js';
import { zxRule } from '../../src/zx/domain.js';
import { connect, remove } from '../../src/zx/edits.js';

/** A spider with two legs and no phase is a wire, on which two Hadamards cancel. */
export const identityRemoval = zxRule({
  name: 'identity-removal',
  match: (g, spider) => {
    if (g.octant(spider) !== 0 || g.degree(spider) !== 2 || !isSpiderKind(g.kind(spider))) return O.none;
    const ends = g.plain(spider).concat(g.hadamard(spider));
    return ends.includes(spider) ? O.none : O.some({ spider, ends });
  },
  rewrite: (g, { spider, ends }) => [
    remove(spider),
    connect(ends[0], ends[1], g.hadamard(spider).length === 1 ? 'hadamard' : 'plain'),
  ],
});
