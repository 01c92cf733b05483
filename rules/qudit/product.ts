/** The product of two powers of one gate. */
import * as Angles from '../../src/math/angle.js';
import type { Angle } from '../../src/math/angle.js';
import { periodOf, reachOf, spreadOf } from '../../src/qudit/circuit/gate-table.js';
import { modulo } from '../../src/qudit/circuit/levels.js';
import { wiresOf } from '../../src/qudit/circuit/operation.js';
import type { Gate, QuditOperation, Wire } from '../../src/qudit/circuit/operation.js';
import { DEFECT } from '../../src/qudit/circuit/rows.js';
import { LIMITS } from '../../src/qudit/circuit/validity.js';
import { sameData } from '../../src/rewrite/matches.js';

export const sameSet = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((wire) => b.includes(wire));

/** The power nearest to 0 that gives the same gate. */
export function leastPower(power: number, period: number): number {
  const rest = modulo(power, period);
  return 2 * rest > period ? rest - period : rest;
}

function sameBase(a: Gate, b: Gate, wires: readonly Wire[]): boolean {
  if (a.name !== b.name || !sameSet(wiresOf(a), wiresOf(b))) return false;
  // The phase of a controlled RZ or clock goes with the product of all the levels, whichever wire is the target.
  if (a.name === 'rz' || a.name === 'clock') return periodOf(a, wires) === periodOf(b, wires);
  if (!sameSet(a.wires, b.wires)) return false;
  if (a.name === 'rotation' && b.name === 'rotation')
    return a.wires.every((wire, k) => a.generators[k] === b.generators[b.wires.indexOf(wire)]);
  return a.name !== 'unitary' || b.name !== 'unitary' || sameData([a.wires, a.rows], [b.wires, b.rows]);
}

/** Whether `Angles.add` keeps every multiple of 4π. */
const isModest = ({ radians }: Angle): boolean => Angles.tamed(radians) === radians;

export function gateProduct(
  a: QuditOperation,
  b: QuditOperation,
  wires: readonly Wire[],
): { gate: Gate; rounding: number } | undefined {
  if (a.kind !== 'gate' || b.kind !== 'gate' || !sameBase(a, b, wires)) return undefined;
  const period = periodOf(b, wires);
  if ('angle' in a && 'angle' in b) {
    if (!period && !(isModest(a.angle) && isModest(b.angle))) return undefined;
    const sum = Angles.add(a.angle, b.angle);
    const error = Angles.errorOfSum(a.angle, b.angle);
    return {
      gate: { ...b, angle: period ? Angles.modulo(sum, period) : sum },
      rounding: error && error * spreadOf(b, wires),
    };
  }
  if (!('power' in a && 'power' in b)) return undefined;
  if (period)
    return { gate: { ...b, power: leastPower((a.power % period) + (b.power % period), period) }, rounding: 0 };
  const power = a.power + b.power;
  if (b.name !== 'unitary' || Math.abs(power) > LIMITS.unitaryPower) return undefined;
  const undone = (Math.abs(a.power) + Math.abs(b.power) - Math.abs(power)) / 2;
  return { gate: { ...b, power }, rounding: undone * reachOf(b, wires) * DEFECT * b.rows.length };
}
