import { isSpiderKind } from '../zx/diagram.js';
import { hasSelfLoop, legsOf } from '../zx/legs.js';
import type { Leg } from '../zx/legs.js';
import type { DiagramView } from '../zx/view.js';
import { plainTo } from './drawing.js';

/** The legs, but for one that is equal to `leg`. */
export function otherLegs(legs: readonly Leg[], leg: Leg): Leg[] {
  const at = legs.findIndex(({ end, wire }) => end === leg.end && wire === leg.wire);
  return legs.filter((_, k) => k !== at);
}

/** Whether the leg ends in a spider that is √2 times this basis state. */
export const endsInState = (g: DiagramView, { end, wire }: Leg, value: 0 | 1): boolean =>
  isSpiderKind(g.kind(end)) &&
  g.degree(end) === 1 &&
  g.octant(end) === 4 * value &&
  (g.kind(end) === 'x') === (wire === 'plain');

export interface HBox {
  readonly box: number;
  readonly legs: readonly Leg[];
}

/** The H-box at this vertex, unless it is wired to itself. */
export const hBoxAt = (g: DiagramView, box: number): HBox | undefined =>
  g.kind(box) === 'h-box' && !hasSelfLoop(g, box) ? { box, legs: legsOf(g, box) } : undefined;

export interface WNode {
  readonly halves: readonly [input: number, output: number];
  readonly input: Leg;
  readonly outputs: readonly Leg[];
}

/** The leg of a w-input that is not the wire to its own w-output. */
export const inputLeg = (g: DiagramView, v: number): Leg => otherLegs(legsOf(g, v), plainTo(v + 1))[0];

/** The W node whose w-input is this vertex, unless it is wired to itself. */
export function wNodeAt(g: DiagramView, v: number): WNode | undefined {
  if (g.kind(v) !== 'w-input' || hasSelfLoop(g, v + 1)) return undefined;
  const input = inputLeg(g, v);
  if (input.end === v + 1) return undefined;
  return { halves: [v, v + 1], input, outputs: otherLegs(legsOf(g, v + 1), plainTo(v)) };
}
