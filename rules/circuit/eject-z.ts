import { axisOf } from '../../src/circuit/operation.js';
import type { Gate } from '../../src/circuit/operation.js';
import { phaseGate, rotationOf } from '../../src/circuit/rotation.js';
import type { Rotation } from '../../src/circuit/rotation.js';
import * as Angles from '../../src/math/angle.js';
import { ejectPass, slideRule, unchanged } from './ejection.js';
import type { Cargo } from './ejection.js';
import { spelledTilt, twistedTiltOf } from './equator.js';

const turnOf = (carried: Gate): Rotation => rotationOf(carried) as Rotation; // only rotations are carried

const zRotations: Cargo = {
  includes: (gate) => rotationOf(gate)?.axis === 'z',
  merge: (first, second) => {
    const [a, b] = [turnOf(first), turnOf(second)];
    return { gates: phaseGate(Angles.add(a.angle, b.angle), first.qubits[0]), phase: Angles.add(a.phase, b.phase) };
  },
  cross: (carried, gate) => {
    const [qubit] = carried.qubits;
    if (axisOf(gate, gate.qubits.indexOf(qubit)) === 'z') return unchanged(gate);
    const tilt = twistedTiltOf(gate);
    if (!tilt) return undefined;
    const { gates, phase } = spelledTilt(
      { ...tilt, azimuth: Angles.subtract(tilt.azimuth, turnOf(carried).angle) },
      gate,
    );
    return { gates: [...gates, ...phaseGate(tilt.twist, qubit)], phase };
  },
  exchanges: ['swap', 'iswap', 'iswapdg'],
  absorbers: ['measure', 'reset'],
  unpack: (gate) => {
    const tilt = twistedTiltOf(gate);
    if (!tilt || Angles.octant(tilt.twist) === 0) return undefined;
    const { gates, phase } = spelledTilt(tilt, gate);
    return { gates: [...gates, ...phaseGate(tilt.twist, gate.qubits[0])], phase };
  },
};

/**
 * A rotation about Z takes one step later: past a control or a diagonal gate, through a swap, past a rotation in the XY
 * plane whose axis it turns, or into another rotation about Z, a measurement or a reset.
 */
export const slideZ = slideRule('slide-z', zRotations);

/** Takes every rotation about Z as far as `slideZ` can, in one sweep, and with them the Z part of each `u3`. */
export const ejectZ = ejectPass('eject-z', zRotations);
