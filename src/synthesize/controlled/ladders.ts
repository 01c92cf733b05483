/**
 * The AND of many controls, from ladders of relative-phase Toffolis (Maslov, arXiv 1508.03273). Each ladder is undone
 * around gates that only read its qubits, so the relative phases cancel.
 */
import { undone } from '../../circuit/decompose.js';
import { gate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import { conjugated } from './conjugation.js';

/** Qubits that a construction may use, and leaves as it found them. */
export interface Spare {
  /** Known to be in |0⟩. */
  readonly clean?: readonly number[];
  /** In any state. */
  readonly dirty?: readonly number[];
}

/** After `gates`, the AND of `controls` is what the AND of the original controls was. */
export interface Conjunction {
  readonly gates: readonly Gate[];
  readonly controls: readonly number[];
  /** The clean qubits that were not needed. */
  readonly clean: readonly number[];
}

/**
 * Leaves on one qubit the AND of all but the first two controls, provided that those two are 1. Controls that are known
 * to be 1 serve as workspace for the next ones (Khattar and Gidney, arXiv 2407.17966).
 */
function conditionalLadder(controls: readonly number[]): { gates: Gate[]; result: number } {
  const gates: Gate[] = [];
  const store = (a: number, b: number, holder: number): number => {
    gates.push(gate('x', [holder]), gate('rccx', [a, b, holder]));
    return holder;
  };
  let k = 2;
  for (; k + 2 < controls.length; k += 2) store(controls[k], controls[k + 1], controls[k - 1]);
  let result = k + 1 < controls.length ? store(controls[k], controls[k + 1], controls[k - 2]) : controls[k];
  for (k -= 2; k >= 2; k -= 2) result = store(controls[k - 1], result, controls[k - 2]);
  return { gates, result };
}

/**
 * Brings the controls down to `wanted`, with 3 CNOTs for each that goes. One clean qubit is enough to reach two, and two
 * to reach one. Any more make a tree, which is shallower.
 */
export function conjunction(controls: readonly number[], clean: readonly number[], wanted: 1 | 2): Conjunction {
  const [queue, free] = [[...controls], clean.toReversed()];
  let gates: Gate[] = [];
  while (queue.length > wanted && free.length > 0) {
    const holder = free.pop() as number; // the list is not empty
    gates.push(gate('rccx', [queue[0], queue[1], holder]));
    if (queue.length > 3 && free.length <= 2 - wanted) {
      const ladder = conditionalLadder(queue);
      gates = gates.concat(ladder.gates);
      queue.splice(0, queue.length, ladder.result);
    } else queue.splice(0, 2);
    queue.push(holder);
  }
  return { gates, controls: queue, clean: free.reverse() };
}

/** ccz on the three qubits, times a phase that does not depend on `dirty`. */
const kick = (dirty: number, a: number, b: number): Gate[] =>
  [a, b, a, b].flatMap((control, k) => [gate(k % 2 === 0 ? 't' : 'tdg', [dirty]), gate('cx', [control, dirty])]);

/** Adds the AND of the controls to `dirty[0]`, up to relative phases, and scrambles the other dirty qubits. */
function toggle(controls: readonly number[], dirty: readonly number[]): Gate[] {
  const levels = Math.max(controls.length - 3, 0);
  // Of the two rccx around a level, the halves that face each other cancel.
  const descent = controls
    .slice(0, levels)
    .flatMap((control, k) => [
      gate('h', [dirty[k]]),
      gate('t', [dirty[k]]),
      gate('cx', [control, dirty[k]]),
      gate('tdg', [dirty[k]]),
      gate('cx', [dirty[k + 1], dirty[k]]),
    ]);
  const bottom = gate(controls.length === 2 ? 'rccx' : 'rc3x', [...controls.slice(levels), dirty[levels]]);
  return conjugated(descent, [bottom]);
}

/**
 * X under n ≥ 3 controls, with at least one dirty qubit. That qubit is read before and after a toggle, so its own value
 * drops out. It takes 8n − 12 CNOTs with n − 3 dirty qubits, and 12n − 22 with fewer.
 */
export function flipByBorrowing(controls: readonly number[], target: number, dirty: readonly number[]): Gate[] {
  const roomy = dirty.length >= controls.length - 3;
  const ladder = roomy ? { gates: [], result: controls[0] } : conditionalLadder(controls);
  const change = toggle(roomy ? controls.slice(1) : controls.slice(0, 2), dirty);
  const reading = conjugated(ladder.gates, kick(dirty[0], ladder.result, target));
  return conjugated([gate('h', [target])], [...reading, ...conjugated(change, undone(reading))]);
}
