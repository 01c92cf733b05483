import type { NodeId } from '../../src/circuit/dag.js';
import type { Expansion } from '../../src/circuit/decompose.js';
import { addGlobalPhase, remove, replace } from '../../src/circuit/edit.js';
import type { CircuitEdit } from '../../src/circuit/edit.js';
import { when } from '../../src/circuit/operation.js';
import type { Gate } from '../../src/circuit/operation.js';
import type { CircuitView } from '../../src/circuit/view.js';
import * as Angles from '../../src/math/angle.js';
import type { Angle } from '../../src/math/angle.js';

/** The nodes, brought together at the first of them, equal the expansion. */
export interface Substitution extends Expansion {
  readonly nodes: readonly NodeId[];
}

export const substitution = (
  nodes: readonly NodeId[],
  gates: readonly Gate[],
  phase: Angle = Angles.zero,
): Substitution => ({ nodes, gates, phase });

/** The new gates take over the condition of the old ones. Under a condition no phase is observable. */
export function substitute(view: CircuitView, { nodes, gates, phase }: Substitution): CircuitEdit[] {
  const { condition } = view.operation(nodes[0]);
  const edits = [replace(nodes[0], condition ? gates.map((gate) => when(condition, gate)) : gates)];
  for (let k = 1; k < nodes.length; k++) edits.push(remove(nodes[k]));
  if (!condition && !Angles.isZero(phase)) edits.push(addGlobalPhase(phase));
  return edits;
}
