/** Rules of the ZH calculus (Backens and Kissinger, arXiv 1805.02175). */

import * as O from 'fp-ts/lib/Option.js';
import { zxRule } from '../../src/zx/domain.js';
import { addPhase, addVertex, connect, disconnect, merge, remove, scale } from '../../src/zx/edits.js';
import { hasSelfLoop, inSeries, legsOf } from '../../src/zx/legs.js';
import * as Scalars from '../../src/zx/scalar.js';
import { otherWire } from '../../src/zx/view.js';
import type { DiagramView } from '../../src/zx/view.js';
import { PI, hadamardTo, plainTo } from '../../src/zxw/drawing.js';
import { endsInState, hBoxAt, otherLegs } from '../../src/zxw/view.js';
import { replacing } from './replacing.js';

const isPiBox = (g: DiagramView, v: number): boolean => g.kind(v) === 'h-box' && g.octant(v) === 4;

/** An H-box with two legs and phase π is √2 times a Hadamard wire. */
export const hBoxToWire = zxRule({
  name: 'h-box-to-wire',
  match: (g, box) => (isPiBox(g, box) && g.degree(box) === 2 ? O.fromNullable(hBoxAt(g, box)) : O.none),
  rewrite: (_, { box, legs: [a, b] }) => [
    remove(box),
    connect(a.end, b.end, otherWire(inSeries(a.wire, b.wire))),
    scale(Scalars.of(1)),
  ],
});

/** The vertex's first Hadamard wire becomes an H-box with two legs and phase π. */
export const wireToHBox = zxRule({
  name: 'wire-to-h-box',
  match: (g, from) => (g.hadamard(from).length > 0 ? O.some({ from, to: g.hadamard(from)[0] }) : O.none),
  rewrite: (g, { from, to }) => [
    disconnect(from, to, 'hadamard'),
    addVertex('h-box', PI),
    connect(from, g.nextVertex(), 'plain'),
    connect(to, g.nextVertex(), 'plain'),
    scale(Scalars.of(-1)),
  ],
});

/** A π box with a Hadamard wire is an AND gate, so a box at the end of that wire can take over its legs. */
export const hBoxFusion = zxRule({
  name: 'h-box-fusion',
  match: (g, from) => {
    const into = isPiBox(g, from) ? g.hadamard(from).find((end) => end !== from && g.kind(end) === 'h-box') : undefined;
    return into === undefined ? O.none : O.some({ from, into });
  },
  rewrite: (_, { from, into }) => [
    disconnect(from, into, 'hadamard'),
    addPhase([from], PI),
    merge(from, into),
    scale(Scalars.of(1)),
  ],
});

/** An H-box absorbs |1⟩. */
export const hBoxAbsorb = zxRule({
  name: 'h-box-absorb',
  match: (g, box) =>
    g.kind(box) === 'h-box' ? O.fromNullable(legsOf(g, box).find((leg) => endsInState(g, leg, 1))) : O.none,
  rewrite: (_, { end }) => [remove(end), scale(Scalars.of(1))],
});

/** |0⟩ explodes an H-box into a Z spider on each other leg. */
export const hBoxExplode = zxRule({
  name: 'h-box-explode',
  match: (g, box) => {
    const legs = hBoxAt(g, box)?.legs ?? [];
    const state = legs.find((leg) => endsInState(g, leg, 0));
    return state ? O.some({ old: [box, state.end], others: otherLegs(legs, state) }) : O.none;
  },
  rewrite: (g, { old, others }) =>
    replacing(g, old, (drawing) => {
      for (const leg of others) drawing.bit([leg]);
      drawing.scale(Scalars.of(1));
    }),
});

/** An H-box with phase 0 or at most one leg ties nothing together: it is a Z spider on each leg, or just its phase. */
export const hBoxRemoval = zxRule({
  name: 'h-box-removal',
  match: (g, box) => (g.octant(box) === 0 || g.degree(box) <= 1 ? O.fromNullable(hBoxAt(g, box)) : O.none),
  rewrite: (g, { box, legs }) =>
    replacing(g, [box], (drawing) => {
      for (const leg of legs) drawing.bit([leg], g.phase(box));
      if (legs.length === 0) drawing.scale(Scalars.of(0, g.phase(box)));
    }),
});

/** Two plain wires between an H-box and a Z spider are one, since x·x = x. */
export const hBoxParallelWires = zxRule({
  name: 'h-box-parallel-wires',
  match: (g, box) => {
    if (g.kind(box) !== 'h-box') return O.none;
    const spider = g.plain(box).find((end, k, ends) => end === ends[k + 1] && g.kind(end) === 'z');
    return spider === undefined ? O.none : O.some({ box, spider });
  },
  rewrite: (_, { box, spider }) => [disconnect(box, spider, 'plain')],
});

/** Two H-boxes with plain wires to the same Z spiders are one box, and their phases add. */
export const hBoxMultiply = zxRule({
  name: 'h-box-multiply',
  match: (g, box) => {
    const isPlainBox = (v: number): boolean => g.kind(v) === 'h-box' && g.hadamard(v).length === 0;
    const spiders = g.plain(box);
    if (!isPlainBox(box) || spiders.length === 0 || spiders.some((end) => g.kind(end) !== 'z')) return O.none;
    const isTwin = (v: number): boolean =>
      v !== box && isPlainBox(v) && g.degree(v) === spiders.length && g.plain(v).every((end, k) => end === spiders[k]);
    const twin = g.plain(spiders[0]).find(isTwin);
    return twin === undefined ? O.none : O.some({ box, twin });
  },
  rewrite: (g, { box, twin }) => [addPhase([box], g.phase(twin)), remove(twin)],
});

/** An AND gate and then a copy, by a Z spider with no phase, is a copy of each argument and then AND gates. */
export const hBoxBialgebra = zxRule({
  name: 'h-box-bialgebra',
  match: (g, box) => {
    const legs = (isPiBox(g, box) ? hBoxAt(g, box)?.legs : undefined) ?? [];
    const link = legs.find(
      ({ end, wire }) =>
        wire === 'hadamard' &&
        g.kind(end) === 'z' &&
        g.octant(end) === 0 &&
        !hasSelfLoop(g, end) &&
        legs.filter((leg) => leg.end === end).length === 1,
    );
    if (!link) return O.none;
    const copies = otherLegs(legsOf(g, link.end), hadamardTo(box));
    return O.some({ old: [box, link.end], factors: otherLegs(legs, link), copies });
  },
  rewrite: (g, { old, factors, copies }) =>
    replacing(g, old, (drawing) => {
      const bits = factors.map((leg) => plainTo(drawing.bit([leg])));
      for (const { end, wire } of copies) drawing.add('h-box', PI, [...bits, { end, wire: otherWire(wire) }]);
      drawing.scale(Scalars.of(1 - copies.length));
    }),
});
