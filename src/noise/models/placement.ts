/** The rule behind every model: an operation becomes itself with noise on either side, or noise alone. */
import * as O from 'fp-ts/lib/Option.js';
import type { NodeId } from '../../circuit/dag.js';
import { circuitRule } from '../../circuit/domain.js';
import type { CircuitRule } from '../../circuit/domain.js';
import { replace } from '../../circuit/edit.js';
import { bitsOf, bitsWrittenBy, block, remapped, sameOperation, when } from '../../circuit/operation.js';
import type { Effect, Operation } from '../../circuit/operation.js';
import type { CircuitView } from '../../circuit/view.js';
import * as Angles from '../../math/angle.js';
import { sideOf } from './marks.js';
import type { Side } from './marks.js';

export interface Placement {
  readonly side: Exclude<Side, 'idle'>;
  /** Marked effects on the operation's own wires. It is never asked about an effect or a block. */
  readonly noiseAt: (operation: Operation) => readonly Effect[];
}

type Surroundings = Record<Placement['side'], Effect[]>;

export function surroundingsOf(placements: readonly Placement[], operation: Operation): Surroundings {
  const noise: Surroundings = { before: [], instead: [], after: [] };
  if (operation.kind === 'effect' || operation.kind === 'block') return noise;
  for (const { side, noiseAt } of placements) noise[side].push(...noiseAt(operation));
  return noise;
}

/** Whether the effect is in the stretch of noise on that side of the node. Beyond a replaced gate, noise is that gate's. */
function isThere(view: CircuitView, node: NodeId, side: 'before' | 'after', wanted: Effect): boolean {
  const placed = when(view.operation(node).condition, wanted);
  const wire = wanted.qubits[0] ?? view.qubits + wanted.bits[0];
  const beyond = (from: NodeId): NodeId | undefined =>
    side === 'after' ? view.next(from, wire) : view.previous(from, wire);
  for (let at = beyond(node); at !== undefined; at = beyond(at)) {
    const met = view.operation(at);
    if (met.kind !== 'effect' || sideOf(met) === 'instead') return false;
    if (sideOf(met) === side && sameOperation(met, placed)) return true;
  }
  return false;
}

/** Noise happens only if its operation does. Where that overwrites a bit of its condition, a block tests it once for all. */
function underConditionOf(operation: Operation, steps: readonly Operation[]): readonly Operation[] {
  const { condition, qubits } = operation;
  if (!condition) return steps;
  if (!bitsWrittenBy(operation).some((bit) => condition.bits.includes(bit)))
    return steps.map((step) => when(condition, step));
  const bits = bitsOf(operation);
  const operations = steps.map((step) =>
    remapped(
      (qubit) => qubits.indexOf(qubit),
      (bit) => bits.indexOf(bit),
      step,
    ),
  );
  const body = { qubits: qubits.length, bits: bits.length, operations, phase: Angles.zero };
  return [when(condition, block('noisy', body, qubits, bits))];
}

function unconditional(operation: Operation): Operation {
  const { condition, ...always } = operation;
  return condition ? Object.freeze(always) : operation;
}

/** It matches an operation whose noise is not all there yet. No step makes a new match, so it ends. */
export const placingRule = (name: string, placements: readonly Placement[]): CircuitRule =>
  circuitRule({
    name,
    match: (view, node) => {
      const wanted = surroundingsOf(placements, view.operation(node));
      const missing = (side: 'before' | 'after'): Effect[] =>
        wanted[side].filter((each) => !isThere(view, node, side, each));
      const [before, instead, after] = [missing('before'), wanted.instead, missing('after')];
      return before.length + instead.length + after.length > 0 ? O.some({ node, before, instead, after }) : O.none;
    },
    rewrite: (view, { node, before, instead, after }) => {
      const operation = view.operation(node);
      const middle = instead.length > 0 ? instead : [unconditional(operation)];
      return [replace(node, underConditionOf(operation, [...before, ...middle, ...after]))];
    },
  });
