/** How Paulis that depend on outcomes, and local Cliffords, pass each other, entanglers and measurements. */
import { pauliOf, plus } from './basis.js';
import type { Basis, PauliAxis } from './basis.js';
import { correction, measurement, NEVER, sumOf } from './command.js';
import type { Correct, MeasureNode, Signal } from './command.js';
import { andThen, cliffords, imageOf, inverseOf, turned } from './local-clifford.js';
import type { LocalClifford } from './local-clifford.js';

/** X if `s` is 1, and Z if `t` is 1. Their order is only a phase. */
export interface Byproduct {
  readonly s: Signal;
  readonly t: Signal;
}

export const byproductOf = ({ kind, domain }: Correct): Byproduct =>
  kind === 'X' ? { s: domain, t: NEVER } : { s: NEVER, t: domain };

export const correctionsOf = (node: number, { s, t }: Byproduct): Correct[] =>
  [correction('X', node, s), correction('Z', node, t)].filter(({ domain }) => domain.length > 0);

/** What, before the Clifford, does the same as the byproduct after it. */
export function before(clifford: LocalClifford, byproduct: Byproduct): Byproduct {
  if (clifford === cliffords.id) return byproduct;
  const inverse = inverseOf(clifford);
  const [x, z] = [imageOf(inverse, 'X').axis, imageOf(inverse, 'Z').axis];
  const unless = (axis: PauliAxis): Signal => sumOf(x === axis ? NEVER : byproduct.s, z === axis ? NEVER : byproduct.t);
  return { s: unless('Z'), t: unless('X') };
}

/** One measurement that does the same as the Clifford and then this measurement. */
export function absorbing(clifford: LocalClifford, command: MeasureNode): MeasureNode {
  if (clifford === cliffords.id) return command;
  const { s, t } = before(clifford, command);
  return measurement(command.node, turned(inverseOf(clifford), command.basis), s, t);
}

/** Whether the Clifford takes Z to ±Z, and so passes a CZ. */
export const keepsZ = (clifford: LocalClifford): boolean => clifford[3] === 'Z';

/** Whether it takes Z to −Z, and so leaves a Z on the other end of a CZ that it passes. */
export const negatesZ = (clifford: LocalClifford): boolean => clifford.endsWith('-Z');

/** A Clifford that moves Z, as a teleportation by a measurement in `basis` and then a `rest` that keeps Z. */
export function asTeleportation(clifford: LocalClifford): { readonly basis: Basis; readonly rest: LocalClifford } {
  const undone = clifford[1] === 'Z' ? cliffords.id : cliffords.sdg;
  return { basis: turned(undone, plus), rest: andThen(andThen(cliffords.h, undone), clifford) };
}

/** The signal that swaps the outcomes of a Pauli measurement. The rest of its byproduct does nothing. */
export const flipOf = (axis: PauliAxis, { s, t }: Byproduct): Signal =>
  axis === 'X' ? t : axis === 'Z' ? s : sumOf(s, t);

/** A Pauli measurement that reads only what can change its outcome. Any other stays as it is. */
export function withoutIdleDomains(command: MeasureNode): MeasureNode {
  const axis = pauliOf(command.basis)?.axis;
  if (axis === undefined || (axis === 'Z' ? command.t : command.s).length === 0) return command;
  const flip = flipOf(axis, command);
  return measurement(command.node, command.basis, axis === 'Z' ? flip : NEVER, axis === 'Z' ? NEVER : flip);
}

/** A byproduct as a `shift`, which only swaps the outcomes, and what the measurement still needs. */
export interface Split extends Byproduct {
  readonly shift: Signal;
}

/** The Pauli that stands on the plane swaps the outcomes at any angle: Z on XY, X on YZ, and Y on XZ. */
export function splitByPlane({ basis, s, t }: MeasureNode): Split {
  if (basis.plane === 'XY') return { shift: t, s, t: NEVER };
  return { shift: s, s: NEVER, t: basis.plane === 'YZ' ? t : sumOf(s, t) };
}
