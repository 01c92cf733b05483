import * as Angles from '../../src/math/angle.js';
import { choosing } from '../../src/rewrite/rule.js';
import { zxRule } from '../../src/zx/domain.js';
import { remove, scale } from '../../src/zx/edits.js';
import { legsAwayFrom, opposedPairs } from '../../src/zx/legs.js';
import type { OpposedPair } from '../../src/zx/legs.js';
import * as Scalars from '../../src/zx/scalar.js';
import { copiesOnLegs } from './copies.js';

/** A one-legged spider with phase 0 or π is a basis state of an opposed spider, which copies it onto its other legs. */
export const stateCopy = zxRule<OpposedPair>({
  name: 'state-copy',
  ...choosing((g, spider) => ((g.octant(spider) & 3) === 0 && g.degree(spider) === 1 ? opposedPairs(g, spider) : [])),
  rewrite: (g, { spider, partner, wire }) => {
    const legs = legsAwayFrom(g, partner, spider);
    return [
      remove(spider),
      remove(partner),
      ...copiesOnLegs(g, { original: spider, passed: partner, wire }, legs),
      scale(Scalars.of(1 - legs.length, g.octant(spider) === 0 ? Angles.zero : g.phase(partner))),
    ];
  },
});
