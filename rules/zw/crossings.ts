/** Rules of the ZW calculus that move, make or remove a fermionic swap. */

import * as C from '../../src/math/complex.js';
import type { Generator } from '../../src/zw/diagram.js';
import { zwRule } from '../../src/zw/domain.js';
import type { PlanarView } from '../../src/zw/domain.js';
import type { NewLeg } from '../../src/zw/edit.js';
import { beyond, has, isNot, link, state, stateAt, swap, w, z } from './shapes.js';

/** A wire that crosses itself is a Z spider with parameter −1. */
export const swapLoop = zwRule({
  name: 'swap-loop',
  match: (g, v) => link(g, v, 'swap', (_, leg) => g.twin(leg) === g.after(leg)[0]),
  rewrite: (g, { v, leg }) => [{ remove: [v], add: [z(-1, g.after(leg).slice(1))] }],
});

/** Two swaps around a face with two sides cancel: Reidemeister's second move. */
export const doubleSwap = zwRule({
  name: 'double-swap',
  match: (g, v) =>
    link(
      g,
      v,
      'swap',
      (other, leg) => other !== v && g.kind(other) === 'swap' && g.twin(g.after(leg)[0]) === beyond(g, leg)[2],
    ),
  rewrite: (g, { v, leg, other }) => {
    const [[, a, b], [c, d]] = [g.after(leg), beyond(g, leg)];
    return [
      {
        remove: [v, other],
        join: [
          [a, d],
          [b, c],
        ],
      },
    ];
  },
});

/** The next half-edge around the face on this one's left. */
const turn = (g: PlanarView, leg: number): number => beyond(g, leg).at(-1) ?? g.twin(leg);

const sidesFrom = (g: PlanarView, leg: number): number[] => [leg, turn(g, leg), turn(g, turn(g, leg))];

/** A wire moves across the crossing of two others: Reidemeister's third move. */
export const yangBaxter = zwRule({
  name: 'yang-baxter',
  match: (g, v) =>
    link(g, v, 'swap', (_, leg) => {
      const sides = sidesFrom(g, leg);
      const corners = new Set(sides.map((side) => g.far(side)).filter((corner) => g.kind(corner) === 'swap'));
      return corners.size === 3 && turn(g, sides[2]) === leg;
    }),
  rewrite: (g, { leg }) => {
    const sides = sidesFrom(g, leg);
    const [a, b, c, d, e, f] = sides.flatMap((side) => g.after(side).slice(1));
    const add = [swap([b, c, 'p', 'r']), swap([d, e, 'q', 'p']), swap([f, a, 'r', 'q'])];
    return [{ remove: sides.map((side) => g.far(side)), add }];
  },
});

/** A basis state passes through a swap. |1⟩ leaves a Z spider with parameter −1 on the wire that it crossed. */
export const swapState = zwRule({
  name: 'swap-state',
  match: (g, v) => link(g, v, 'swap', (other) => stateAt(g, other) !== undefined),
  rewrite: (g, { v, leg, other }) => {
    const [left, ahead, right] = g.after(leg);
    const remove = [v, other];
    return stateAt(g, other) === 0
      ? [{ remove, add: [state(0, ahead)], join: [[left, right]] }]
      : [{ remove, add: [state(1, ahead), z(-1, [left, right])] }];
  },
});

/** A spider absorbs a swap of two of its legs. The parameter of a Z spider changes sign. */
export const swapAbsorb = zwRule({
  name: 'swap-absorb',
  match: (g, v) =>
    link(
      g,
      v,
      'swap',
      (other, leg) => (g.kind(other) === 'z' || g.kind(other) === 'w') && g.far(g.after(leg)[0]) === other,
    ),
  rewrite: (g, { v, leg, other }) => {
    const [second, a, b] = g.after(leg);
    const spider = g.kind(other) === 'z' ? z(C.scale(g.parameter(other), -1), g.legs(other)) : w(g.legs(other));
    return [
      {
        remove: [v, other],
        add: [spider],
        join: [
          [second, a],
          [b, leg],
        ],
      },
    ];
  },
});

type Corner = (outer: number, inner: readonly NewLeg[]) => Generator<NewLeg>[];

/** A W spider behind a NOT, so that the outer leg is the sum of the inner ones. */
const adder: Corner = (outer, inner) => [w([outer, `${outer}`]), w([`${outer}`, ...inner])];

/** Each of two adders on the left wired to each of two corners on the right. The outer legs go anticlockwise. */
const square = ([a, b, c, d]: readonly number[], right: Corner): Generator<NewLeg>[] => [
  ...adder(a, ['a', 'top']),
  ...adder(b, ['bottom', 'b']),
  ...right(c, ['c', 'bottom']),
  ...right(d, ['top', 'd']),
  swap(['a', 'b', 'c', 'd']),
];

/** The bialgebra law of two W spiders with three legs each. The swap's sign cancels the two ways of passing on 1 and 1. */
export const wBialgebra = zwRule({
  name: 'w-bialgebra',
  match: (g, v) => link(g, v, 'w', (other) => other !== v && has(g, v, 'w', 3) && has(g, other, 'w', 3)),
  rewrite: (g, { v, leg, other }) => [{ remove: [v, other], add: square([...g.after(leg), ...beyond(g, leg)], adder) }],
});

/** The bialgebra law of a Z and a W spider, with three legs each and a NOT between them. The site is the Z spider. */
export const zwBialgebra = zwRule({
  name: 'zw-bialgebra',
  match: (g, v) =>
    link(g, v, 'z', (other, leg) => has(g, v, 'z', 3) && isNot(g, other) && has(g, g.far(beyond(g, leg)[0]), 'w', 3)),
  rewrite: (g, { v, leg, other }) => {
    const [onward] = beyond(g, leg);
    const copy: Corner = (outer, inner) => [z(g.parameter(v), [outer, ...inner])];
    return [{ remove: [v, other, g.far(onward)], add: square([...g.after(leg), ...beyond(g, onward)], copy) }];
  },
});
