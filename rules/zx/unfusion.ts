import * as O from 'fp-ts/lib/Option.js';
import * as Angles from '../../src/math/angle.js';
import type { Angle, AngleLike } from '../../src/math/angle.js';
import type { Rule } from '../../src/rewrite/rule.js';
import { isSpiderKind } from '../../src/zx/diagram.js';
import { zxRule } from '../../src/zx/domain.js';
import { addPhase, addVertex, connect, disconnect } from '../../src/zx/edits.js';
import type { DiagramEdit } from '../../src/zx/edits.js';
import { legsOf } from '../../src/zx/legs.js';
import type { Leg } from '../../src/zx/legs.js';
import type { DiagramView, ZX } from '../../src/zx/view.js';

/** What the new spider takes with it. */
export interface UnfuseOptions {
  /** One entry a wire: its far end, or `{ end, wire }` where wires of both kinds lead there. None by default. */
  readonly legs?: readonly (number | Leg)[];
  /** 0 by default. */
  readonly phase?: AngleLike;
}

/** A spider, with the legs and the phase that move to a new one. */
export interface Split {
  readonly spider: number;
  readonly legs: readonly Leg[];
  readonly phase: Angle;
}

const split = (g: DiagramView, { spider, legs, phase }: Split): DiagramEdit[] => [
  addVertex(g.kind(spider), phase, g.position(spider)),
  addPhase([spider], Angles.negate(phase)),
  connect(spider, g.nextVertex(), 'plain'),
  ...legs.flatMap(({ end, wire }) => [disconnect(spider, end, wire), connect(g.nextVertex(), end, wire)]),
];

/** A spider that has these legs is two on a plain wire. The new one takes the legs and the phase, and the old one keeps the rest. */
export const unfuse = ({ legs = [], phase = Angles.zero }: UnfuseOptions = {}): Rule<ZX, Split> =>
  zxRule({
    name: 'unfusion',
    match: (g, spider) => {
      if (!isSpiderKind(g.kind(spider))) return O.none;
      const [left, taken]: Leg[][] = [legsOf(g, spider), []];
      // Legs that name their kind choose first.
      for (const leg of [...legs].sort((a, b) => Number(typeof a === 'number') - Number(typeof b === 'number'))) {
        const place = left.findIndex(({ end, wire }) =>
          typeof leg === 'number' ? end === leg : end === leg.end && wire === leg.wire,
        );
        if (place < 0) return O.none;
        taken.push(left.splice(place, 1)[0]);
      }
      return O.some({ spider, legs: taken, phase: Angles.from(phase) });
    },
    rewrite: split,
  });

/** A spider with a phase and two or more wires hands that phase to a new spider, which hangs on it. */
export const unfusion = zxRule<Split>({
  name: 'unfusion',
  match: (g, spider) =>
    isSpiderKind(g.kind(spider)) && g.octant(spider) !== 0 && g.degree(spider) > 1
      ? O.some({ spider, legs: [], phase: g.phase(spider) })
      : O.none,
  rewrite: split,
});
