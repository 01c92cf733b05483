import * as Angles from '../math/angle.js';
import type { Gate } from './operation.js';
import { emitPrimitives } from './primitives.js';

function holdsOnlyOctants(gate: Gate, allowsHadamards: boolean): boolean {
  let fits = true;
  const skip = (): void => undefined;
  emitPrimitives(gate, {
    h: () => (fits &&= allowsHadamards),
    p: (_, angle) => (fits &&= Angles.octant(angle) >= 0),
    x: skip,
    cx: skip,
    cz: skip,
  });
  return fits;
}

/** Whether the gate is made of Cliffords and T gates. */
export const isCliffordTGate = (gate: Gate): boolean => holdsOnlyOctants(gate, true);

/** Whether it is made of `x`, `cx`, `cz` and powers of T, and so takes basis states to basis states. */
export const isCnotPhase = (gate: Gate): boolean => holdsOnlyOctants(gate, false);
