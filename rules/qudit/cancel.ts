/** Gates that do nothing, alone or in pairs. */
import * as O from 'fp-ts/lib/Option.js';
import * as Angles from '../../src/math/angle.js';
import { remove, replace, rule } from '../../src/qudit/circuit/domain.js';
import { periodOf } from '../../src/qudit/circuit/gate-table.js';
import type { QuditOperation, Wire } from '../../src/qudit/circuit/operation.js';
import { partnerOf } from './partner.js';
import { gateProduct } from './product.js';

function isIdle(operation: QuditOperation, wires: readonly Wire[]): boolean {
  if (operation.kind !== 'gate') return 'probability' in operation && operation.probability === 0;
  const period = periodOf(operation, wires);
  if ('power' in operation) return (period ? operation.power % period : operation.power) === 0;
  return Angles.isZero(period ? Angles.modulo(operation.angle, period) : operation.angle);
}

/** X^d = Z^d = F⁴ = 1, and so is a whole turn, or a channel of probability 0. */
export const dropIdentity = rule({
  name: 'drop-identity',
  match: (view, site) => (isIdle(view.operation(site), view.wires) ? O.some(site) : O.none),
  rewrite: (_, site) => [remove(site)],
});

/** U^a·U^b = 1 when a + b is 0 modulo the period, across gates that commute with U. */
export const cancelInverses = rule({
  name: 'cancel-inverses',
  match: (view, site) =>
    O.fromNullable(
      partnerOf(view, site, (later) => {
        const product = gateProduct(view.operation(site), later, view.wires);
        return product && isIdle(product.gate, view.wires) ? product : undefined;
      }),
    ),
  rewrite: (_, { first, second, combined }) => [remove(first), replace(second, [], combined.rounding)],
});
