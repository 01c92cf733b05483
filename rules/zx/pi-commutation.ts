import { choosing } from '../../src/rewrite/rule.js';
import { zxRule } from '../../src/zx/domain.js';
import { connect, isolate, negatePhase, remove, scale } from '../../src/zx/edits.js';
import { inSeries, legsAwayFrom, opposedPairs } from '../../src/zx/legs.js';
import type { OpposedPair } from '../../src/zx/legs.js';
import * as Scalars from '../../src/zx/scalar.js';
import { copiesOnLegs } from './copies.js';

/** A two-legged π passes through an opposed spider: it comes out on every other leg, and that spider's phase changes sign. */
export const piCommutation = zxRule<OpposedPair>({
  name: 'pi-commutation',
  ...choosing((g, spider) => (g.octant(spider) === 4 && g.degree(spider) === 2 ? opposedPairs(g, spider) : [])),
  rewrite: (g, { spider, partner, wire }) => {
    const [behind] = legsAwayFrom(g, spider, partner);
    const ahead = legsAwayFrom(g, partner, spider);
    return [
      remove(spider),
      isolate(partner),
      connect(partner, behind.end, inSeries(wire, behind.wire)),
      ...copiesOnLegs(g, { original: spider, passed: partner, wire }, ahead),
      ...ahead.map((_, k) => connect(partner, g.nextVertex() + k, wire)),
      negatePhase(partner),
      scale(Scalars.of(0, g.phase(partner))),
    ];
  },
});
