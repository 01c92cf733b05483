/** How local Cliffords travel to the end. */
import * as O from 'fp-ts/lib/Option.js';
import {
  absorbing,
  asTeleportation,
  before,
  byproductOf,
  correctionsOf,
  keepsZ,
  negatesZ,
} from '../../src/pattern/byproduct.js';
import { replace, setInputs } from '../../src/pattern/command-list.js';
import { C, E, M, mapNodes, N, nodesOf, otherEnd, X } from '../../src/pattern/command.js';
import { patternRule } from '../../src/pattern/domain.js';
import { andThen, cliffords } from '../../src/pattern/local-clifford.js';
import { allNodes, unusedNodes } from '../../src/pattern/nodes.js';
import { meeting } from './meeting.js';

/** Two Cliffords in a row are their product. */
export const mergeCliffords = meeting('merge-cliffords', [['C'], ['C']], (first, second) => [
  C(first.node, andThen(first.clifford, second.clifford)),
]);

/** A Clifford passes a correction, which becomes another Pauli. */
export const cliffordPastCorrection = meeting('clifford-past-correction', [['C'], ['X', 'Z']], (c, pauli) => [
  ...correctionsOf(c.node, before(c.clifford, byproductOf(pauli))),
  c,
]);

/** A Clifford before a measurement turns its basis and its domains. */
export const cliffordIntoMeasurement = meeting('clifford-into-measurement', [['C'], ['M']], (c, m) => [
  absorbing(c.clifford, m),
]);

/** A Clifford that keeps the Z axis passes an E. If it turns the axis over, it leaves a Z on the other node. */
export const cliffordPastEntangler = meeting('clifford-past-entangler', [['C'], ['E']], (c, e) => {
  if (!keepsZ(c.clifford)) return undefined;
  return negatesZ(c.clifford) ? [e, c, C(otherEnd(e, c.node), cliffords.z)] : [e, c];
});

/** Any other Clifford before an E is a teleportation from a new node, which takes over the node's past. */
export const teleportClifford = patternRule({
  name: 'teleport-clifford',
  match(view, site) {
    const command = view.command(site);
    const blocked =
      command.kind === 'C' && !keepsZ(command.clifford) && view.nextOn(site, command.node)?.command.kind === 'E';
    return blocked ? O.some({ site, ...command }) : O.none;
  },
  rewrite(view, { site, node, clifford }) {
    const past = [...view.before(site)];
    const commands = [...past, ...view.after(site)].map(({ command }) => command);
    const fresh = unusedNodes(allNodes({ inputs: view.inputs(), commands }))();
    const rename = (other: number): number => (other === node ? fresh : other);
    const { basis, rest } = asTeleportation(clifford);
    return [
      setInputs(view.inputs().map(rename)),
      ...past
        .filter(({ command }) => nodesOf(command).includes(node))
        .map((earlier) => replace(earlier.site, [mapNodes(earlier.command, rename)])),
      replace(site, [N(node), E(fresh, node), M(fresh, basis), X(node, [fresh]), C(node, rest)]),
    ];
  },
});
