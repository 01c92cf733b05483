import * as O from 'fp-ts/lib/Option.js';
import * as Angles from '../../src/math/angle.js';
import { zxRule } from '../../src/zx/domain.js';
import { pairsWith } from '../../src/zx/legs.js';
import { addVertex, connect } from '../../src/zx/edits.js';
import { sparsestNeighbour } from '../../src/zx/view.js';
import type { DiagramView } from '../../src/zx/view.js';
import { canBecomeHub, pivotIntoGadget } from './gadget-pivot.js';

const boundariesOf = (g: DiagramView, spider: number): number[] =>
  g
    .plain(spider)
    .concat(g.hadamard(spider))
    .filter((end) => g.kind(end) === 'boundary');

/** Whether the spider would be interior, but for some wires to boundaries. */
const isOnBoundary = (g: DiagramView, spider: number): boolean =>
  g.kind(spider) === 'z' &&
  g.isSimple(spider) &&
  !g.isInterior(spider) &&
  g.plain(spider).every((end) => g.kind(end) === 'boundary') &&
  g.hadamard(spider).every((end) => g.kind(end) === 'boundary' || g.kind(end) === 'z');

/**
 * A pivot between an interior Pauli spider and one on the boundary. A new spider on each boundary wire makes the second
 * interior, and the two stay as a phase gadget, which other rules remove if it is Clifford (arXiv 1903.10477).
 */
export const boundaryPivot = zxRule({
  name: 'boundary-pivot',
  match: (g, spider) => {
    const partner = canBecomeHub(g, spider) ? sparsestNeighbour(g, spider, isOnBoundary) : -1;
    return partner >= 0 ? O.some({ spider, partner }) : O.none;
  },
  choices: (g, spider) => pairsWith(g, spider, isOnBoundary),
  rewrite: (g, { spider, partner }) => {
    const boundaries = boundariesOf(g, partner);
    const added = boundaries.map((_, k) => g.nextVertex() + k);
    const inner = g.hadamard(partner).filter((end) => end !== spider && g.kind(end) !== 'boundary');
    return [
      ...boundaries.flatMap((boundary, k) => [
        addVertex('z', Angles.zero, g.position(partner)),
        connect(boundary, added[k], g.plain(boundary).length > 0 ? 'hadamard' : 'plain'),
      ]),
      ...pivotIntoGadget(g, spider, partner, inner.concat(added)),
    ];
  },
});
