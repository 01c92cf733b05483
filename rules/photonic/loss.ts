/** Collecting loss. */
import * as O from 'fp-ts/lib/Option.js';
import * as A from '../../src/math/angle.js';
import { isPassive, roleOf, valuesOf } from '../../src/photonic/circuit/maps.js';
import { parametric } from '../../src/photonic/circuit/operation.js';
import type { PhotonicOperation } from '../../src/photonic/circuit/operation.js';
import { isNumeric } from '../../src/photonic/decompose/channel.js';
import { remove, replace, rule } from '../../src/photonic/rewrite/domain.js';
import { before } from './neighbours.js';

/** A transmittance far below this would be stored as 0, while its amplitude, the square root, still shows. */
const FAINTEST = 1e-9;

const isLoss = (operation: PhotonicOperation): boolean => roleOf(operation) === 'channel';

const lossOf = (modes: readonly number[], kept: number, photons = 0): PhotonicOperation =>
  photons === 0
    ? parametric('loss', modes, A.radians(kept))
    : parametric('thermalLoss', modes, A.radians(kept), A.radians(photons));

/** Transmittances multiply, and the thermal photons that get through add. */
export const mergeLoss = rule({
  name: 'merge-loss',
  match: (view, second) => {
    const loss = view.operation(second);
    const isKnown = (operation: PhotonicOperation): boolean => isLoss(operation) && isNumeric(operation);
    const first = isKnown(loss) ? before(view, second, loss.modes[0], isKnown) : undefined;
    if (first === undefined) return O.none;
    const [[s, m = 0], [t, n = 0]] = [view.operation(first), loss].map(valuesOf);
    if (s * t > 0 && s * t < FAINTEST) return O.none;
    const photons = t * (1 - s) * m + (1 - t) * n;
    return O.some({ first, second, merged: lossOf(loss.modes, s * t, photons && photons / (1 - s * t)) });
  },
  rewrite: (_, { first, second, merged }) => [remove(first), replace(second, [merged])],
});

/** The loss that all have in common, and what is left of each. */
function shared(
  losses: readonly PhotonicOperation[],
): { common: PhotonicOperation; left: PhotonicOperation[][] } | undefined {
  const [first] = losses;
  if (losses.every(({ name, params }) => name === first.name && params.every((p, k) => A.equals(p, first.params[k]))))
    return { common: first, left: losses.map(() => []) };
  if (!losses.every((loss) => loss.name === 'loss' && isNumeric(loss))) return undefined;
  const kept = losses.map((loss) => valuesOf(loss)[0]);
  const most = Math.max(...kept);
  const left = kept.map((t, k) => (t / most > 1 - 1e-14 ? [] : [lossOf(losses[k].modes, t / most)]));
  return most < 1 ? { common: losses[kept.indexOf(most)], left } : undefined;
}

/** Loss that is equal on every mode commutes with passive optics. Of unequal losses, the common part moves. */
export const pushLoss = rule({
  name: 'push-loss',
  match: (view, site) => {
    const gate = view.operation(site);
    if (!isPassive(gate)) return O.none;
    const losses = gate.modes.flatMap((mode) => before(view, site, mode, isLoss) ?? []);
    const parts = losses.length === gate.modes.length ? shared(losses.map((at) => view.operation(at))) : undefined;
    return parts ? O.some({ site, gate, losses, ...parts }) : O.none;
  },
  rewrite: (_, { site, gate, losses, common, left }) => [
    ...losses.map((at, k) => replace(at, left[k])),
    replace(site, [gate, ...gate.modes.map((mode) => ({ ...common, modes: [mode] }))]),
  ],
});
