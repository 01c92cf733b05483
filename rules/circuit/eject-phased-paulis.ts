/** A phased Pauli is a half turn about an axis in the XY plane: cos(φ)·X + sin(φ)·Y, times a global phase. */
import type { Expansion } from '../../src/circuit/decompose.js';
import type { GateName } from '../../src/circuit/gate-table.js';
import { axisOf, gate } from '../../src/circuit/operation.js';
import type { Gate } from '../../src/circuit/operation.js';
import { phaseGate, rotationOf } from '../../src/circuit/rotation.js';
import * as Angles from '../../src/math/angle.js';
import type { Angle } from '../../src/math/angle.js';
import { ejectPass, slideRule, unchanged } from './ejection.js';
import type { Cargo } from './ejection.js';
import { spelledTilt, tiltOf, twistedTiltOf } from './equator.js';
import type { Tilt } from './equator.js';
import { reflected } from './paulis.js';

const { add, half, negate, octant, quarters, subtract, zero } = Angles;

const halfTurnOf = (carried: Gate): Tilt => tiltOf(carried) as Tilt; // only tilts are carried

/** The phase that is left when r(angle, φ) is written as cos(φ)·X + sin(φ)·Y. */
const phaseOf = ({ angle, phase }: Tilt): Angle => subtract(phase, half(angle));

/** The controlled phases without a parameter: the opposite gate, and the angle in quarters of π. */
const FIXED: Partial<Record<GateName, readonly [GateName, number]>> = {
  cz: ['cz', 4],
  cs: ['csdg', 2],
  csdg: ['cs', -2],
};

/** A diagonal gate on two qubits, with the values of `qubit` exchanged. */
function flippedDiagonal({ name, qubits, params }: Gate, qubit: number): Gate[] | undefined {
  const other = qubits[0] === qubit ? qubits[1] : qubits[0];
  const fixed = FIXED[name];
  if (fixed) return [gate(fixed[0], qubits), ...phaseGate(quarters(fixed[1]), other)];
  const opposite = gate(name, qubits, params.map(negate));
  if (name === 'cp' || name === 'cu1') return [opposite, ...phaseGate(params[0], other)];
  if (name === 'crz' && qubit === qubits[0]) return [opposite, gate('rz', [other], params)];
  return name === 'crz' || name === 'rzz' ? [opposite] : undefined;
}

function cross(carried: Gate, met: Gate): Expansion | undefined {
  const [qubit] = carried.qubits;
  const { azimuth } = halfTurnOf(carried);
  const own = Angles.isPauli(azimuth) ? 'x' : Angles.isClifford(azimuth) ? 'y' : undefined;
  if (own && axisOf(met, met.qubits.indexOf(qubit)) === own) return unchanged(met);
  if (rotationOf(met)?.axis === 'z') return reflected(met);
  const tilt = twistedTiltOf(met);
  if (!tilt) {
    const gates = flippedDiagonal(met, qubit);
    return gates && { gates, phase: zero };
  }
  const mirrored = subtract(add(azimuth, azimuth), tilt.azimuth);
  if (octant(tilt.twist) === 0) return spelledTilt({ ...tilt, azimuth: mirrored }, met);
  const lambda = subtract(quarters(2), mirrored);
  const angles = [tilt.angle, negate(add(tilt.twist, lambda)), lambda];
  return { gates: [gate('u3', [qubit], angles)], phase: add(tilt.phase, tilt.twist) };
}

const phasedPaulis: Cargo = {
  includes: (found) => octant(tiltOf(found)?.angle ?? zero) === 4,
  merge: (first, second) => {
    const [a, b] = [halfTurnOf(first), halfTurnOf(second)];
    const between = subtract(b.azimuth, a.azimuth);
    const phase = subtract(add(phaseOf(a), phaseOf(b)), between);
    return { gates: phaseGate(add(between, between), first.qubits[0]), phase };
  },
  cross,
  exchanges: ['swap'],
  absorbers: ['reset'],
};

/**
 * A phased Pauli takes one step later: past a one-qubit rotation or a controlled phase, which it mirrors, through a swap,
 * into a reset, or into another phased Pauli, which leaves a rotation about Z.
 */
export const slidePhasedPauli = slideRule('slide-phased-pauli', phasedPaulis);

/** Takes every phased Pauli as far as `slidePhasedPauli` can, in one sweep. */
export const ejectPhasedPaulis = ejectPass('eject-phased-paulis', phasedPaulis);
