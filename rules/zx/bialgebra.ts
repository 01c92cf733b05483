import * as Angles from '../../src/math/angle.js';
import { choosing } from '../../src/rewrite/rule.js';
import { zxRule } from '../../src/zx/domain.js';
import { connect, remove, scale } from '../../src/zx/edits.js';
import { legsAwayFrom, opposedPairs } from '../../src/zx/legs.js';
import type { OpposedPair } from '../../src/zx/legs.js';
import * as Scalars from '../../src/zx/scalar.js';
import { copiesOnLegs } from './copies.js';

/**
 * Two opposed spiders with phases 0 or π pass through each other: each is copied onto the other legs of the other, and
 * every copy of one is wired to every copy of the other.
 */
export const bialgebra = zxRule<OpposedPair>({
  name: 'bialgebra',
  ...choosing((g, site) =>
    (g.octant(site) & 3) === 0 ? opposedPairs(g, site).filter(({ partner }) => (g.octant(partner) & 3) === 0) : [],
  ),
  rewrite: (g, { spider, partner, wire }) => {
    const [near, far] = [legsAwayFrom(g, spider, partner), legsAwayFrom(g, partner, spider)];
    const [firstNear, firstFar] = [g.nextVertex(), g.nextVertex() + near.length];
    const sign = Angles.quarters(g.octant(spider) & g.octant(partner));
    return [
      remove(spider),
      remove(partner),
      ...copiesOnLegs(g, { original: partner, passed: spider, wire }, near, firstNear),
      ...copiesOnLegs(g, { original: spider, passed: partner, wire }, far, firstFar),
      ...near.flatMap((_, j) => far.map((_, k) => connect(firstNear + j, firstFar + k, wire))),
      scale(Scalars.of((near.length - 1) * (far.length - 1), sign)),
    ];
  },
});
