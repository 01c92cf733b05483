import * as O from 'fp-ts/lib/Option.js';
import * as Angles from '../../src/math/angle.js';
import { zxRule } from '../../src/zx/domain.js';
import { addPhase, complement, remove, scale } from '../../src/zx/edits.js';
import * as Scalars from '../../src/zx/scalar.js';

/**
 * An interior spider with phase ±π/2 goes: its neighbours lose that phase, and the wires among them are complemented
 * (Duncan, Kissinger, Perdrix and van de Wetering, arXiv 1902.03178).
 */
export const localComplement = zxRule({
  name: 'local-complement',
  match: (g, spider) => ((g.octant(spider) & 3) === 2 && g.isInterior(spider) ? O.some({ spider }) : O.none),
  rewrite: (g, { spider }) => {
    const neighbours = g.hadamard(spider);
    const positive = g.octant(spider) === 2;
    return [
      remove(spider),
      addPhase(neighbours, Angles.quarters(positive ? 6 : 2)),
      complement(neighbours),
      scale(Scalars.of(1 - neighbours.length, Angles.quarters(positive ? 1 : 7))),
    ];
  },
});
