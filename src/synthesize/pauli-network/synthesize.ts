import type { Expansion } from '../../circuit/decompose.js';
import type { Gate } from '../../circuit/operation.js';
import type { Allowance } from '../../math/allowance.js';
import type { Angle } from '../../math/angle.js';
import type { PauliRows } from '../../pauli/pauli-rows.js';
import { ANY_KIND, CX_KINDS } from './moves.js';
import { PendingClifford } from './pending-clifford.js';
import { RotationOrder } from './pending-rotations.js';
import { anyPlan } from './plan.js';
import { spell, tableauOf } from './spelling.js';
import type { Problem } from './walk.js';

/** In order of time. Rotation k multiplies the −1 eigenspace of the signed Pauli in row k by e^(i·angles[k]), as `p` does for Z. */
export interface Rotations {
  readonly axes: PauliRows;
  readonly angles: readonly Angle[];
}

/** Walks without a gain after which the rest of an allowance is left unspent. */
const PATIENCE = 300;

export function problemOf(axes: PauliRows, finalClifford: readonly Gate[], kinds = ANY_KIND): Problem {
  return { order: new RotationOrder(axes), clifford: PendingClifford.of(tableauOf(axes.qubits, finalClifford)), kinds };
}

/**
 * The rotations and then the Clifford gates, exactly, with few two-qubit gates. With `cxOnly`, for Z axes and a Clifford
 * made of `cx`, the result has only `cx` and phase gates.
 */
export function synthesizeRotations(
  { axes, angles }: Rotations,
  finalClifford: readonly Gate[],
  allowance: Allowance,
  { cxOnly = false } = {},
): Expansion {
  const problem = problemOf(axes, finalClifford, cxOnly ? CX_KINDS : ANY_KIND);
  const cliffordCost = finalClifford.filter(({ qubits }) => qubits.length > 1).length;
  return spell(anyPlan(problem, cliffordCost, allowance, PATIENCE), problem.order, angles, finalClifford);
}
