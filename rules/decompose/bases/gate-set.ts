import type { GateName } from '../../../src/circuit/gate-table.js';
import type { Gate } from '../../../src/circuit/operation.js';
import * as Angles from '../../../src/math/angle.js';
import type { Angle } from '../../../src/math/angle.js';

/** A gate of the table with these angles, or with any if there are none. */
export interface Member {
  readonly name: GateName;
  readonly params?: readonly Angle[];
}

export type GateSet = readonly Member[];

export const holds = (set: GateSet, { name, params }: Gate): boolean =>
  set.some((member) => member.name === name && (member.params?.every((a, k) => Angles.equals(a, params[k])) ?? true));

export const holdsAll = (set: GateSet, name: GateName): boolean =>
  set.some((member) => member.name === name && !member.params);

export const withAngles = (name: string, params: readonly Angle[] = []): string =>
  params.length === 0 ? name : `${name}(${params.map((angle) => Angles.format(angle)).join(', ')})`;
