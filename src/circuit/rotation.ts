import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import type { Axis } from './gate-definition.js';
import type { GateName } from './gate-table.js';
import { gate } from './operation.js';
import type { Gate } from './operation.js';

/** e^(i·phase) times the gate that keeps the axis's +1 eigenstate and multiplies the other by e^(i·angle). */
export interface Rotation {
  readonly axis: Axis;
  readonly angle: Angle;
  readonly phase: Angle;
}

/** For each axis, the gates that turn by 0, π/4, π/2 and so on. */
const NAMED: Readonly<Record<Axis, readonly (GateName | undefined)[]>> = {
  x: [undefined, undefined, 'sx', undefined, 'x', undefined, 'sxdg'],
  y: [undefined, undefined, undefined, undefined, 'y'],
  z: ['id', 't', 's', undefined, 'z', undefined, 'sdg', 'tdg'],
};

const FIXED = new Map<GateName | undefined, Rotation>(
  (['x', 'y', 'z'] as const).flatMap((axis) =>
    NAMED[axis].map((name, k) => [name, { axis, angle: Angles.quarters(k), phase: Angles.zero }] as const),
  ),
);

/** The gate as a turn of one qubit about X, Y or Z, if its name says that it is one. */
export function rotationOf({ name, params }: Gate): Rotation | undefined {
  if (params.length === 0) return FIXED.get(name);
  const [angle] = params;
  if (name === 'p' || name === 'u1') return { axis: 'z', angle, phase: Angles.zero };
  const axis = name === 'rz' ? 'z' : name === 'rx' ? 'x' : name === 'ry' ? 'y' : undefined;
  return axis && { axis, angle, phase: Angles.negate(Angles.half(angle)) };
}

/** Exactly `p(angle)`, as no gate or one. */
export function phaseGate(angle: Angle, qubit: number): Gate[] {
  const octant = Angles.octant(angle);
  if (octant === 0) return [];
  const name = NAMED.z[octant];
  return [name ? gate(name, [qubit]) : gate('p', [qubit], [Angles.centred(angle)])];
}

/** The name of the gate that turns by exactly this angle, if there is one. */
export const nameOfTurn = (axis: Axis, angle: Angle): GateName | undefined => NAMED[axis][Angles.octant(angle)];
