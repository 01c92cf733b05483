import type { Expansion } from '../../circuit/decompose.js';
import type { Gate } from '../../circuit/operation.js';
import type { Unitary } from '../../circuit/operators/operator.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { conjugatingPairs } from '../controlled/conjugation.js';

/** Operations, times e^(i·phase). */
export interface Step {
  readonly operations: readonly Unitary[];
  readonly phase: Angle;
}

/** A step in which some gates only change the basis. Those multiply to the identity, so a control can skip them. */
export interface FramedStep {
  readonly parts: readonly (Unitary | { readonly kind: 'frame'; readonly gate: Gate })[];
  readonly phase: Angle;
}

export const frame = (gates: readonly Gate[]): FramedStep['parts'] => gates.map((gate) => ({ kind: 'frame', gate }));

export const bare = (parts: readonly Unitary[], phase: Angle = Angles.zero): FramedStep => ({ parts, phase });

export const fromExpansion = ({ gates, phase }: Expansion): FramedStep => bare(gates, phase);

/** A step that has no frame yet, with one made of the gates that are done and later undone. */
export function withFrames({ parts, phase }: FramedStep): FramedStep {
  if (parts.some((part) => part.kind === 'frame')) return { parts, phase };
  const paired = conjugatingPairs(parts.filter((part) => part.kind === 'gate'));
  let index = 0;
  return { parts: parts.flatMap((part) => (part.kind === 'gate' && paired[index++] ? frame([part]) : [part])), phase };
}
