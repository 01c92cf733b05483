import * as O from 'fp-ts/lib/Option.js';
import * as Angles from '../../src/math/angle.js';
import { zxRule } from '../../src/zx/domain.js';
import { addPhase, negatePhase, scale } from '../../src/zx/edits.js';
import * as Scalars from '../../src/zx/scalar.js';
import { gadgetAt } from '../../src/zx/view.js';

/** A π on the hub of a gadget goes, and the leaf's phase changes sign. */
export const gadgetFlip = zxRule({
  name: 'gadget-flip',
  match: (g, hub) => (g.octant(hub) === 4 ? O.fromNullable(gadgetAt(g, hub)) : O.none),
  rewrite: (g, { hub, leaf }) => [
    addPhase([hub], Angles.quarters(4)),
    negatePhase(leaf),
    scale(Scalars.of(0, g.phase(leaf))),
  ],
});
