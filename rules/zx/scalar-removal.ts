import * as O from 'fp-ts/lib/Option.js';
import * as Angles from '../../src/math/angle.js';
import type { Angle } from '../../src/math/angle.js';
import { isSpiderKind } from '../../src/zx/diagram.js';
import { zxRule } from '../../src/zx/domain.js';
import { remove, scale } from '../../src/zx/edits.js';
import { isOpposed, legsOf } from '../../src/zx/legs.js';
import * as Scalars from '../../src/zx/scalar.js';
import type { Scalar } from '../../src/zx/scalar.js';

/** Two Z spiders on a Hadamard wire: (1 + e^(iα) + e^(iβ) − e^(i(α+β)))/√2. */
function pairValue(alpha: Angle, beta: Angle): Scalar {
  if (Angles.isPauli(alpha)) return Scalars.of(1, Angles.isZero(alpha) ? Angles.zero : beta);
  if (Angles.isPauli(beta) || (Angles.isClifford(beta) && !Angles.isClifford(alpha))) return pairValue(beta, alpha);
  if (Angles.isClifford(alpha)) {
    const turn = Scalars.of(0, Angles.half(Angles.centred(alpha)));
    return Scalars.multiply(turn, Scalars.onePlusPhase(Angles.subtract(beta, alpha)));
  }
  const last = Angles.sum(alpha, beta, Angles.quarters(4));
  return Scalars.multiply(Scalars.of(-1), Scalars.sumOfPhases([Angles.zero, alpha, beta, last]));
}

/** A spider with no wires is a number, and so are two opposed spiders with just one wire between them. */
export const scalarRemoval = zxRule({
  name: 'scalar-removal',
  match: (g, spider) => {
    if (g.degree(spider) > 1 || !isSpiderKind(g.kind(spider))) return O.none;
    if (g.degree(spider) === 0) return O.some([spider]);
    const [leg] = legsOf(g, spider);
    return g.degree(leg.end) === 1 && isOpposed(g, spider, leg) ? O.some([spider, leg.end]) : O.none;
  },
  rewrite: (g, spiders) => {
    const phases = spiders.map((spider) => g.phase(spider));
    const value = phases.length === 1 ? Scalars.onePlusPhase(phases[0]) : pairValue(phases[0], phases[1]);
    return [...spiders.map(remove), scale(value)];
  },
});
