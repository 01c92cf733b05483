/** Rotations about an axis in the XY plane. */
import type { Expansion } from '../../src/circuit/decompose.js';
import { gate } from '../../src/circuit/operation.js';
import type { Gate } from '../../src/circuit/operation.js';
import { nameOfTurn, rotationOf } from '../../src/circuit/rotation.js';
import * as Angles from '../../src/math/angle.js';
import type { Angle } from '../../src/math/angle.js';

const { add, half, negate, octant, quarters, subtract, zero } = Angles;

/** e^(i·phase)·r(angle, azimuth) */
export interface Tilt {
  readonly angle: Angle;
  readonly azimuth: Angle;
  readonly phase: Angle;
}

/** The gate as a tilt and then `p(twist)`, if its name says that it is one. */
export function twistedTiltOf(found: Gate): (Tilt & { readonly twist: Angle }) | undefined {
  const { name, params } = found;
  if (name === 'r' || name === 'phasedx') {
    return { angle: params[0], azimuth: params[1], phase: name === 'r' ? zero : half(params[0]), twist: zero };
  }
  if (name === 'u' || name === 'u3' || name === 'u2' || name === 'gu') {
    const [angle, phi, lambda, phase = zero] = name === 'u2' ? [quarters(2), ...params] : params;
    return { angle, azimuth: subtract(quarters(2), lambda), phase, twist: add(phi, lambda) };
  }
  const rotation = rotationOf(found);
  if (!rotation || rotation.axis === 'z') return undefined;
  const { axis, angle, phase } = rotation;
  return { angle, azimuth: quarters(axis === 'x' ? 0 : 2), phase: add(phase, half(angle)), twist: zero };
}

/** The gate as a tilt alone. After a half turn, a twist only moves the axis. */
export function tiltOf(found: Gate): Tilt | undefined {
  const tilt = twistedTiltOf(found);
  if (!tilt || octant(tilt.twist) === 0) return tilt;
  if (octant(tilt.angle) !== 4) return undefined;
  return { angle: tilt.angle, azimuth: add(tilt.azimuth, half(tilt.twist)), phase: add(tilt.phase, half(tilt.twist)) };
}

/** The tilt as at most one gate, in the manner of the gate that it replaces. */
export function spelledTilt({ angle, azimuth, phase }: Tilt, like: Gate): Expansion {
  const { qubits } = like;
  if (octant(angle) === 0) return { gates: [], phase: add(phase, half(angle)) };
  if (like.name === 'phasedx') {
    return { gates: [gate('phasedx', qubits, [angle, Angles.centred(azimuth)])], phase: subtract(phase, half(angle)) };
  }
  if (like.name === 'r' || !Angles.isClifford(azimuth)) {
    return { gates: [gate('r', qubits, [angle, Angles.centred(azimuth)])], phase };
  }
  const axis = Angles.isPauli(azimuth) ? 'x' : 'y';
  const turn = octant(azimuth) < 4 ? angle : negate(angle);
  const name = like.params.length === 0 ? nameOfTurn(axis, turn) : undefined;
  if (name) return { gates: [gate(name, qubits)], phase: subtract(phase, half(turn)) };
  return { gates: [gate(`r${axis}`, qubits, [turn])], phase };
}
