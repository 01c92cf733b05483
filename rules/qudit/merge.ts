/** Two operations of one kind become one, and each takes its simplest form. */
import * as O from 'fp-ts/lib/Option.js';
import * as Angles from '../../src/math/angle.js';
import * as Q from '../../src/math/rational.js';
import { addGlobalPhase, remove, replace, rule } from '../../src/qudit/circuit/domain.js';
import { periodOf } from '../../src/qudit/circuit/gate-table.js';
import { moved } from '../../src/qudit/circuit/operation.js';
import type { Gate, Mishap, QuditOperation, Wire } from '../../src/qudit/circuit/operation.js';
import { partnerOf } from './partner.js';
import { gateProduct, leastPower, sameSet } from './product.js';

/** U^a·U^b = U^(a+b) for powers and for angles, under the same controls, across gates that commute with U. */
export const mergeGates = rule({
  name: 'merge-gates',
  match: (view, site) =>
    O.fromNullable(partnerOf(view, site, (later) => gateProduct(view.operation(site), later, view.wires))),
  rewrite: (_, { first, second, combined }) => [remove(first), replace(second, [combined.gate], combined.rounding)],
});

function channelProduct(a: QuditOperation, b: QuditOperation, wires: readonly Wire[]): Mishap | undefined {
  if (!('probability' in a && 'probability' in b) || a.name !== b.name || !sameSet(a.wires, b.wires)) return undefined;
  const [p, q] = [a.probability, b.probability];
  if (typeof p === 'string' || typeof q === 'string') return undefined;
  if (a.name === 'erasure' && b.name === 'erasure' && a.level !== b.level) return undefined;
  if (a.name === 'erasure' || a.name === 'depolarizing') return { ...b, probability: Math.min(1, p + q - p * q) };
  return wires[a.wires[0]].dimension === 2 ? { ...b, probability: Math.min(1, p * (1 - q) + q * (1 - p)) } : undefined;
}

/** To erase or depolarize twice is to do it once. On a qubit, two flips are none. */
export const mergeChannels = rule({
  name: 'merge-channels',
  match: (view, site) =>
    view.operation(site).kind === 'channel'
      ? O.fromNullable(partnerOf(view, site, (later) => channelProduct(view.operation(site), later, view.wires)))
      : O.none,
  rewrite: (_, { first, second, combined }) => [remove(first), replace(second, [combined], 4 * Number.EPSILON)],
});

/** A power counts modulo the dimension, or modulo 4 for F. */
export const reducePower = rule({
  name: 'reduce-power',
  match: (view, site) => {
    const gate = view.operation(site);
    if (!('power' in gate)) return O.none;
    const period = periodOf(gate, view.wires);
    const power = period ? leastPower(gate.power, period) : gate.power;
    return power === gate.power ? O.none : O.some({ site, gate: { ...gate, power } });
  },
  rewrite: (_, { site, gate }) => [replace(site, [gate])],
});

/** RZ(2πk/d) = Z^k */
export const rzToClock = rule({
  name: 'rz-to-clock',
  match: (view, site) => {
    const gate = view.operation(site);
    if (gate.kind !== 'gate' || gate.name !== 'rz' || !Angles.isExact(gate.angle)) return O.none;
    const { wires, controls } = gate;
    const { dimension } = view.wires[wires[0]];
    const { num, den } = Q.multiply(Q.modulo(gate.angle.pi, 2), Q.of(dimension, 2));
    if (Number(den) !== 1) return O.none;
    const clock: Gate = { kind: 'gate', name: 'clock', wires, controls, power: leastPower(Number(num), dimension) };
    return O.some({ site, clock });
  },
  rewrite: (_, { site, clock }) => [replace(site, [clock])],
});

/** A block is its body. */
export const openBlock = rule({
  name: 'open-block',
  match: (view, site) => {
    const block = view.operation(site);
    return block.kind === 'block' ? O.some({ site, block }) : O.none;
  },
  rewrite: (_, { site, block: { body, wires } }) => [
    replace(
      site,
      body.operations.map((operation) => moved(operation, (wire) => wires[wire])),
    ),
    addGlobalPhase(body.phase),
  ],
});
