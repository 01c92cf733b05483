import * as O from 'fp-ts/lib/Option.js';
import * as A from '../../src/math/angle.js';
import type { OperationName } from '../../src/photonic/circuit/operation.js';
import { remove, replace, rule } from '../../src/photonic/rewrite/domain.js';
import { before, plainly } from './neighbours.js';

/** What an operation's last parameter gains, for each unit of phase that passes it on each mode. */
const SHIFTS: Partial<Record<OperationName, readonly number[]>> = {
  splitter: [1, -1],
  squeeze: [-2],
  squeeze2: [-1, -1],
  displace: [-1],
  measureHomodyne: [-1],
  kerr: [0],
  crossKerr: [0, 0],
  loss: [0],
  thermalLoss: [0],
};

/** Phases move to the far side of a gate, and turn its direction φ as they pass. A homodyne detector absorbs them. */
export const pushPhases = rule({
  name: 'push-phases',
  match: (view, site) => {
    const { name, modes } = plainly(view.operation(site));
    const phases = (SHIFTS[name] ?? []).flatMap((shift, k) => {
      const at = before(view, site, modes[k], (other) => plainly(other).name === 'phase');
      return at === undefined ? [] : [{ at, shift }];
    });
    return phases.length > 0 ? O.some({ site, phases }) : O.none;
  },
  rewrite: (view, { site, phases }) => {
    const gate = plainly(view.operation(site));
    const turn = A.sum(...phases.map(({ at, shift }) => A.scale(plainly(view.operation(at)).params[0], shift)));
    const params = gate.params.with(-1, A.centred(A.add(gate.params[gate.params.length - 1], turn)));
    const passed = gate.name === 'measureHomodyne' ? [] : phases.map(({ at }) => view.operation(at));
    return [
      ...phases.map(({ at }) => remove(at)),
      replace(site, [A.isZero(turn) ? view.operation(site) : { ...gate, params }, ...passed]),
    ];
  },
});
