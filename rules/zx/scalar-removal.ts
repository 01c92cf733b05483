import * as O from 'fp-ts/lib/Option.js';
import * as Angles from '../../src/math/angle.js';
import type { Angle } from '../../src/math/angle.js';
import { isSpiderKind } from '../../src/zx/diagram.js';
import { zxRule } from '../../src/zx/domain.js';
import { remove, scale } from '../../src/zx/edits.js';
import * as Scalars from '../../src/zx/scalar.js';
import type { Scalar } from '../../src/zx/scalar.js';

/** Two Z spiders on a Hadamard wire: (1 + e^(iα) + e^(iβ) − e^(i(α+β)))/√2. */
function pairValue(alpha: Angle, beta: Angle): Scalar {
  if (Angles.isPauli(alpha)) return Scalars.of(1, Angles.isZero(alpha) ? Angles.zero : beta);
  if (Angles.isPauli(beta)) return pairValue(beta, alpha);
  const last = Angles.sum(alpha, beta, Angles.quarters(4));
  return Scalars.multiply(Scalars.of(-1), Scalars.sumOfPhases([Angles.zero, alpha, beta, last]));
}

/** A spider with no wires is a number, and so are two spiders of one colour with just a Hadamard wire between them. */
export const scalarRemoval = zxRule({
  name: 'scalar-removal',
  match: (g, spider) => {
    if (g.degree(spider) > 1 || g.plain(spider).length > 0 || !isSpiderKind(g.kind(spider))) return O.none;
    if (g.degree(spider) === 0) return O.some([spider]);
    const other = g.hadamard(spider)[0];
    return g.degree(other) === 1 && other !== spider && g.kind(other) === g.kind(spider)
      ? O.some([spider, other])
      : O.none;
  },
  rewrite: (g, spiders) => {
    const phases = spiders.map((spider) => g.phase(spider));
    const value = phases.length === 1 ? Scalars.onePlusPhase(phases[0]) : pairValue(phases[0], phases[1]);
    return [...spiders.map(remove), scale(value)];
  },
});
