/** Rules for the W nodes of the ZXW calculus. The site of each is a w-input. */

import * as O from 'fp-ts/lib/Option.js';
import * as Angles from '../../src/math/angle.js';
import { zxRule } from '../../src/zx/domain.js';
import { connect, disconnect, merge, remove, scale } from '../../src/zx/edits.js';
import { hasSelfLoop, inSeries, legsOf } from '../../src/zx/legs.js';
import * as Scalars from '../../src/zx/scalar.js';
import { Drawing, PI, plainTo } from '../../src/zxw/drawing.js';
import { endsInState, otherLegs, wNodeAt } from '../../src/zxw/view.js';
import { replacing } from './replacing.js';

/** A W node whose input hangs on an output of another, by a plain wire, hands its outputs to that one. */
export const wFusion = zxRule({
  name: 'w-fusion',
  match: (g, v) => {
    const node = wNodeAt(g, v);
    return node?.input.wire === 'plain' && g.kind(node.input.end) === 'w-output' ? O.some(node) : O.none;
  },
  rewrite: (_, { halves, input }) => [remove(halves[0]), merge(halves[1], input.end)],
});

/** A W node with one output is a wire. */
export const wIdentity = zxRule({
  name: 'w-identity',
  match: (g, v) => {
    const node = wNodeAt(g, v);
    return node?.outputs.length === 1 ? O.some(node) : O.none;
  },
  rewrite: (_, { halves, input, outputs: [output] }) => [
    ...halves.map(remove),
    connect(input.end, output.end, inSeries(input.wire, output.wire)),
  ],
});

/** A W node with no output is ⟨0|. */
export const wCounit = zxRule({
  name: 'w-counit',
  match: (g, v) => {
    const node = wNodeAt(g, v);
    return node?.outputs.length === 0 ? O.some(node) : O.none;
  },
  rewrite: (g, { halves, input }) => replacing(g, halves, (drawing) => drawing.fix(input, 0)),
});

/** An output that ends in ⟨0| goes. */
export const wUnit = zxRule({
  name: 'w-unit',
  match: (g, v) => O.fromNullable(wNodeAt(g, v)?.outputs.find((leg) => endsInState(g, leg, 0))),
  rewrite: (_, { end }) => [remove(end), scale(Scalars.of(1))],
});

/** A W node copies |0⟩ from its input to every output. */
export const wCopy = zxRule({
  name: 'w-copy',
  match: (g, v) => {
    const node = wNodeAt(g, v);
    return node && endsInState(g, node.input, 0) ? O.some(node) : O.none;
  },
  rewrite: (g, { halves, input, outputs }) =>
    replacing(g, [...halves, input.end], (drawing) => {
      for (const output of outputs) drawing.fix(output, 0);
      drawing.scale(Scalars.of(1));
    }),
});

/** With ⟨1| on one output, the input is 1 and the other outputs are 0. */
export const wSelect = zxRule({
  name: 'w-select',
  match: (g, v) => {
    const node = wNodeAt(g, v);
    const selected = node?.outputs.find((leg) => endsInState(g, leg, 1));
    return node && selected ? O.some({ ...node, selected }) : O.none;
  },
  rewrite: (g, { halves, input, outputs, selected }) =>
    replacing(g, [...halves, selected.end], (drawing) => {
      drawing.fix(input, 1);
      for (const output of otherLegs(outputs, selected)) drawing.fix(output, 0);
      drawing.scale(Scalars.of(1));
    }),
});

/** A W node adds the phases of one-legged Z spiders on its outputs as complex numbers, so two that differ by π go. */
export const wCancel = zxRule({
  name: 'w-cancel',
  match: (g, v) => {
    const states = (wNodeAt(g, v)?.outputs ?? [])
      .filter(({ end, wire }) => wire === 'plain' && g.kind(end) === 'z' && g.degree(end) === 1)
      .map(({ end }) => end);
    for (const state of states) {
      const wanted = Angles.modulo(Angles.add(g.phase(state), PI));
      const opposite = states.find((other) => Angles.equals(g.phase(other), wanted));
      if (opposite !== undefined) return O.some([state, opposite]);
    }
    return O.none;
  },
  rewrite: (_, spiders) => spiders.map(remove),
});

/** Two outputs cannot both be 1, so two plain ones to the same Z spider go, and leave it at 0. */
export const wHopf = zxRule({
  name: 'w-hopf',
  match: (g, v) => {
    if (g.kind(v) !== 'w-input') return O.none;
    const spider = g.plain(v + 1).find((end, k, ends) => end === ends[k + 1] && g.kind(end) === 'z');
    return spider === undefined ? O.none : O.some({ output: v + 1, spider });
  },
  rewrite: (g, { output, spider }) => {
    const cut = disconnect(output, spider, 'plain');
    const drawing = new Drawing(g.nextVertex(), [cut, cut]);
    drawing.fix(plainTo(spider), 0);
    return drawing.edits;
  },
});

/** A Z spider on the input moves to every output, phase included, and each of its other legs gets a W node. It needs one. */
export const wBialgebra = zxRule({
  name: 'w-bialgebra',
  match: (g, v) => {
    const node = wNodeAt(g, v);
    if (node?.input.wire !== 'plain') return O.none;
    const spider = node.input.end;
    if (g.kind(spider) !== 'z' || g.degree(spider) < 2 || hasSelfLoop(g, spider)) return O.none;
    return node.outputs.some(({ end }) => end === spider) ? O.none : O.some({ ...node, spider });
  },
  rewrite: (g, { halves, outputs, spider }) =>
    replacing(g, [...halves, spider], (drawing) => {
      const bits = outputs.map((leg) => plainTo(drawing.bit([leg], g.phase(spider))));
      for (const leg of otherLegs(legsOf(g, spider), plainTo(halves[0]))) drawing.split(leg, bits);
    }),
});
