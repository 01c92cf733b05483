/** Rules that turn H-boxes and W nodes into spiders. */

import * as O from 'fp-ts/lib/Option.js';
import * as Angles from '../../src/math/angle.js';
import { zxRule } from '../../src/zx/domain.js';
import { addVertex, connect, disconnect } from '../../src/zx/edits.js';
import { legsOf } from '../../src/zx/legs.js';
import * as Scalars from '../../src/zx/scalar.js';
import { PI, hadamardTo, plainTo } from '../../src/zxw/drawing.js';
import { hBoxAt, inputLeg, wNodeAt } from '../../src/zxw/view.js';
import { replacing } from './replacing.js';

/** A wire from an H-box or a W node to itself gets a Z spider, after which the other rules apply. */
export const loopSpider = zxRule({
  name: 'loop-spider',
  match: (g, v) => {
    const kind = g.kind(v);
    const legs = kind === 'w-input' ? [inputLeg(g, v)] : kind === 'h-box' || kind === 'w-output' ? legsOf(g, v) : [];
    const loop = legs.find(({ end }) => end === (kind === 'w-input' ? v + 1 : v));
    return loop ? O.some({ v, ...loop }) : O.none;
  },
  rewrite: (g, { v, end, wire }) => [
    disconnect(v, end, wire),
    addVertex('z', Angles.zero),
    connect(v, g.nextVertex(), 'plain'),
    connect(g.nextVertex(), end, wire),
  ],
});

/** An H-box with more than three legs hands half of them to an AND gate: the reverse of fusion. */
export const hBoxSplit = zxRule({
  name: 'h-box-split',
  match: (g, box) => (g.degree(box) > 3 ? O.fromNullable(hBoxAt(g, box)) : O.none),
  rewrite: (g, { box, legs }) =>
    replacing(g, [box], (drawing) => {
      const half = legs.length >> 1;
      const and = drawing.add('h-box', PI, legs.slice(0, half));
      drawing.add('h-box', g.phase(box), [hadamardTo(and), ...legs.slice(half)]);
      drawing.scale(Scalars.of(-1));
    }),
});

/** An H-box with one to three legs is a phase on each parity of them, since 2xy = x + y − x⊕y, and so on. */
export const hBoxToGadgets = zxRule({
  name: 'h-box-to-gadgets',
  match: (g, box) => (g.degree(box) >= 1 && g.degree(box) <= 3 ? O.fromNullable(hBoxAt(g, box)) : O.none),
  rewrite: (g, { box, legs }) =>
    replacing(g, [box], (drawing) => {
      const share = Angles.scale(g.phase(box), 2 ** (1 - legs.length));
      const bits = legs.map((leg) => drawing.bit([leg], share));
      for (let subset = 3; subset < 2 ** bits.length; subset++) {
        const members = bits.filter((_, k) => (subset >> k) & 1);
        if (members.length < 2) continue;
        const hub = drawing.bit(members.map(hadamardTo));
        drawing.bit([hadamardTo(hub)], members.length === 2 ? Angles.negate(share) : share);
        drawing.scale(Scalars.of(members.length - 1));
      }
    }),
});

/** A W node adds its outputs one by one: an X spider takes each sum modulo 2, and an H-box rules out a carry. */
export const wToHBoxes = zxRule({
  name: 'w-to-h-boxes',
  match: (g, v) => {
    const node = wNodeAt(g, v);
    return node && node.outputs.length > 0 ? O.some(node) : O.none;
  },
  rewrite: (g, { halves, input, outputs }) =>
    replacing(g, halves, (drawing) => {
      const total = outputs
        .map((leg) => drawing.bit([leg]))
        .reduce((sum, bit) => {
          drawing.add('h-box', PI, [sum, bit, drawing.bit()].map(plainTo));
          drawing.scale(Scalars.of(-1));
          return drawing.bit([plainTo(drawing.add('x', Angles.zero, [sum, bit].map(plainTo)))]);
        });
      drawing.wire(total, input);
    }),
});
