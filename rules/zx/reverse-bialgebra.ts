import * as O from 'fp-ts/lib/Option.js';
import * as Angles from '../../src/math/angle.js';
import { choosing } from '../../src/rewrite/rule.js';
import type { Rule } from '../../src/rewrite/rule.js';
import type { WireKind } from '../../src/zx/diagram.js';
import { zxRule } from '../../src/zx/domain.js';
import { addVertex, connect, disconnect, remove, scale } from '../../src/zx/edits.js';
import type { DiagramEdit } from '../../src/zx/edits.js';
import { inSeries, isOpposed, legsOf, wireKinds } from '../../src/zx/legs.js';
import * as Scalars from '../../src/zx/scalar.js';
import { ascending, intersection } from '../../src/zx/sorted-list.js';
import type { DiagramView, ZX } from '../../src/zx/view.js';

/** Every spider on the left is opposed to every spider on the right, by a wire of this kind. */
export interface Biclique {
  readonly left: readonly number[];
  readonly right: readonly number[];
  readonly wire: WireKind;
}

const opposedBy = (g: DiagramView, spider: number, wire: WireKind): number[] =>
  [...new Set(g[wire](spider))].filter((end) => isOpposed(g, spider, { end, wire }));

/** For each spider that shares two or more neighbours with this one: those, and all the spiders that share them. */
const bicliquesAt = (g: DiagramView, spider: number): Biclique[] =>
  wireKinds.flatMap((wire) => {
    const shared = new Map<number, number[]>();
    for (const middle of opposedBy(g, spider, wire)) {
      for (const other of opposedBy(g, middle, wire)) {
        if (other !== spider && !shared.get(other)?.push(middle)) shared.set(other, [middle]);
      }
    }
    const rights = new Map([...shared.values()].filter((ends) => ends.length > 1).map((ends) => [ends.join(), ends]));
    return [...rights.values()]
      .map((right) => ({ left: right.map((end) => opposedBy(g, end, wire)).reduce(intersection), right, wire }))
      .sort((a, b) => b.left.length * b.right.length - a.left.length * a.right.length);
  });

function gather(g: DiagramView, { left, right, wire }: Biclique): DiagramEdit[] {
  const members = new Set([...left, ...right]);
  const attach = (side: readonly number[], across: readonly number[], hub: number): DiagramEdit[] =>
    side.flatMap((spider) => {
      const outer = legsOf(g, spider).filter(({ end }) => !members.has(end));
      const spent = g.octant(spider) === 0 && outer.length === 1 && g.degree(spider) === across.length + 1;
      return spent
        ? [remove(spider), connect(hub, outer[0].end, inSeries(wire, outer[0].wire))]
        : [connect(hub, spider, wire)];
    });
  const hub = g.nextVertex();
  return [
    ...left.flatMap((a) => right.map((b) => disconnect(a, b, wire))),
    addVertex(g.kind(right[0]), Angles.zero, g.position(left[0])),
    addVertex(g.kind(left[0]), Angles.zero, g.position(right[0])),
    connect(hub, hub + 1, wire),
    ...attach(left, right, hub),
    ...attach(right, left, hub + 1),
    scale(Scalars.of((1 - left.length) * (right.length - 1))),
  ];
}

/**
 * The wires from each of two or more spiders to each of two or more opposed ones become one wire, between a new spider
 * for each side. A spider that this leaves with two legs and no phase goes.
 */
export const reverseBialgebra = zxRule<Biclique>({
  name: 'reverse-bialgebra',
  ...choosing(bicliquesAt),
  rewrite: gather,
});

/** `reverseBialgebra` on just these spiders. Its site is the first on the left. */
export const reverseBialgebraOn = (left: readonly number[], right: readonly number[]): Rule<ZX, Biclique> =>
  zxRule({
    name: reverseBialgebra.name,
    match: (g, site) => {
      if (site !== left[0] || right.length === 0) return O.none;
      const [near, far] = [left, right].map((side) => [...new Set(side)].sort(ascending));
      // The site is the one vertex known to exist, so each side is checked from the one before.
      const reaches = (spider: number, ends: readonly number[], wire: WireKind): boolean =>
        intersection(opposedBy(g, spider, wire), ends).length === ends.length;
      const wire = wireKinds.find((kind) => reaches(site, far, kind) && far.every((end) => reaches(end, near, kind)));
      return wire ? O.some({ left: near, right: far, wire }) : O.none;
    },
    rewrite: gather,
  });
