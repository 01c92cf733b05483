import * as O from 'fp-ts/lib/Option.js';
import * as Angles from '../../src/math/angle.js';
import { zxRule } from '../../src/zx/domain.js';
import { pairsWith } from '../../src/zx/legs.js';
import { addPhase, connect, isolate, scale, toggleBetween } from '../../src/zx/edits.js';
import type { DiagramEdit } from '../../src/zx/edits.js';
import * as Scalars from '../../src/zx/scalar.js';
import { intersection, without } from '../../src/zx/sorted-list.js';
import { isPauliZ, sparsestNeighbour } from '../../src/zx/view.js';
import type { DiagramView } from '../../src/zx/view.js';

/** Whether this is an interior spider with phase 0 or π that is not yet the hub of a gadget. */
export const canBecomeHub = (g: DiagramView, spider: number): boolean =>
  isPauliZ(g, spider) && g.leaf(spider) < 0 && g.isInterior(spider);

/** The hub makes the leaf equal to the parity of its other neighbours, so these can take over the leaf's wires to `far`. */
export function pivotIntoGadget(g: DiagramView, hub: number, leaf: number, far: readonly number[]): DiagramEdit[] {
  const near = without(g.hadamard(hub), leaf);
  return [
    isolate(leaf),
    connect(hub, leaf, 'hadamard'),
    toggleBetween(near, far),
    addPhase(far, g.phase(hub)),
    addPhase(intersection(near, far), Angles.quarters(4)),
    scale(Scalars.of(-far.length)),
  ];
}

const isInteriorNonClifford = (g: DiagramView, spider: number): boolean =>
  (g.octant(spider) & 1) === 1 && g.isInterior(spider);

/**
 * A pivot between an interior Pauli spider and an interior non-Clifford one, which stay as the hub and the leaf of a
 * phase gadget (Kissinger and van de Wetering, arXiv 1903.10477).
 */
export const gadgetPivot = zxRule({
  name: 'gadget-pivot',
  match: (g, spider) => {
    const partner = canBecomeHub(g, spider) ? sparsestNeighbour(g, spider, isInteriorNonClifford) : -1;
    return partner >= 0 ? O.some({ spider, partner }) : O.none;
  },
  choices: (g, spider) => pairsWith(g, spider, isInteriorNonClifford),
  rewrite: (g, { spider, partner }) => pivotIntoGadget(g, spider, partner, without(g.hadamard(partner), spider)),
});
