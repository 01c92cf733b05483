/** Gates that do nothing, or nothing that can be seen. */
import * as O from 'fp-ts/lib/Option.js';
import * as A from '../../src/math/angle.js';
import { isPassive, roleOf } from '../../src/photonic/circuit/maps.js';
import type { PhotonicOperation } from '../../src/photonic/circuit/operation.js';
import { remove, rule } from '../../src/photonic/rewrite/domain.js';
import type { PhotonicRule, PhotonicView } from '../../src/photonic/rewrite/domain.js';
import { before, isDiagonal, isWholeTurns, plainly } from './neighbours.js';

const dropping = (
  name: string,
  test: (gate: PhotonicOperation, view: PhotonicView, site: number) => boolean,
): PhotonicRule =>
  rule({
    name,
    match: (view, site) => (test(view.operation(site), view, site) ? O.some(site) : O.none),
    rewrite: (_, site) => [remove(site)],
  });

const PERIODIC = ['phase', 'splitter', 'kerr', 'crossKerr'];
const UNBOUNDED = ['squeeze', 'squeeze2', 'displace', 'quadratic', 'cx', 'cz', 'cubic'];

/** A gate of strength 0, a whole number of turns, or a loss that lets everything through, goes. */
export const dropIdentity = dropping('drop-identity', (gate) => {
  const { name, params } = plainly(gate);
  if (roleOf(gate) === 'channel') return A.equals(params[0], A.radians(1));
  return PERIODIC.includes(name) ? isWholeTurns(params[0]) : UNBOUNDED.includes(name) && A.isZero(params[0]);
});

/** A gate whose modes are all prepared anew, or a diagonal gate whose modes are all counted or prepared anew, goes. */
export const dropUnseen = dropping('drop-unseen', (gate, view, site) => {
  const hides = (next: PhotonicOperation): boolean =>
    roleOf(next) === 'state' || (isDiagonal(gate) && (next.name === 'measureFock' || next.name === 'measureThreshold'));
  return (
    (roleOf(gate) === 'gate' || roleOf(gate) === 'channel') &&
    gate.modes.every((mode) => {
      const next = view.next(site, mode);
      return next !== undefined && hides(view.operation(next));
    })
  );
});

/** Passive optics and loss leave a prepared vacuum alone, and a diagonal gate leaves number states alone. */
export const dropIdle = dropping('drop-idle', (gate, view, site) => {
  const states = isDiagonal(gate) ? ['vacuum', 'fock'] : isPassive(gate) || gate.name === 'loss' ? ['vacuum'] : [];
  return states.length > 0 && gate.modes.every((mode) => before(view, site, mode, ({ name }) => states.includes(name)));
});
