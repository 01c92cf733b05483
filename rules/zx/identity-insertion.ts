import * as Angles from '../../src/math/angle.js';
import { choosing } from '../../src/rewrite/rule.js';
import type { WireKind } from '../../src/zx/diagram.js';
import { zxRule } from '../../src/zx/domain.js';
import { addVertex, connect, disconnect } from '../../src/zx/edits.js';
import { distinctLegs } from '../../src/zx/legs.js';
import type { DiagramView } from '../../src/zx/view.js';
import { between } from './copies.js';

/** The two halves of a W node must stay joined. */
const isInsideW = (g: DiagramView, a: number, b: number): boolean =>
  Math.abs(a - b) === 1 && g.kind(Math.min(a, b)) === 'w-input';

/** Any wire may gain a spider of either colour with no phase. A Hadamard stays on the side of `to`. */
export const identityInsertion = zxRule<{ from: number; to: number; wire: WireKind; colour: 'z' | 'x' }>({
  name: 'identity-insertion',
  ...choosing((g, from) =>
    distinctLegs(g, from)
      .filter(({ end }) => !isInsideW(g, from, end))
      .flatMap(({ end, wire }) => (['z', 'x'] as const).map((colour) => ({ from, to: end, wire, colour }))),
  ),
  rewrite: (g, { from, to, wire, colour }) => [
    disconnect(from, to, wire),
    addVertex(colour, Angles.zero, between(g, from, to)),
    connect(from, g.nextVertex(), 'plain'),
    connect(g.nextVertex(), to, wire),
  ],
});
