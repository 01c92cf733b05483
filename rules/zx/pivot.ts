import * as O from 'fp-ts/lib/Option.js';
import * as Angles from '../../src/math/angle.js';
import { zxRule } from '../../src/zx/domain.js';
import { pairsWith } from '../../src/zx/legs.js';
import { addPhase, remove, scale, toggleBetween } from '../../src/zx/edits.js';
import * as Scalars from '../../src/zx/scalar.js';
import { intersection, without } from '../../src/zx/sorted-list.js';
import { isPauliZ, sparsestNeighbour } from '../../src/zx/view.js';
import type { DiagramView } from '../../src/zx/view.js';

const isInteriorPauli = (g: DiagramView, spider: number): boolean => isPauliZ(g, spider) && g.isInterior(spider);

/**
 * Two neighbouring interior spiders with phases 0 or π go. The wires between their neighbourhoods are toggled, each
 * neighbourhood gains the far spider's phase, and shared neighbours gain π as well (arXiv 1902.03178).
 */
export const pivot = zxRule({
  name: 'pivot',
  match: (g, spider) => {
    const partner = isPauliZ(g, spider) ? sparsestNeighbour(g, spider, isInteriorPauli) : -1;
    return partner >= 0 && g.isInterior(spider) ? O.some({ spider, partner }) : O.none;
  },
  choices: (g, spider) => pairsWith(g, spider, isInteriorPauli),
  rewrite: (g, { spider, partner }) => {
    const near = without(g.hadamard(spider), partner);
    const far = without(g.hadamard(partner), spider);
    return [
      remove(spider),
      remove(partner),
      toggleBetween(near, far),
      addPhase(near, g.phase(partner)),
      addPhase(far, g.phase(spider)),
      addPhase(intersection(near, far), Angles.quarters(4)),
      scale(Scalars.of(1 - near.length - far.length, Angles.quarters(g.octant(spider) & g.octant(partner)))),
    ];
  },
});
