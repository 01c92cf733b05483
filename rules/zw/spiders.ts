/** Rules on the Z and W spiders of the ZW calculus. Each contracts, deletes or divides within a disc, so none crosses wires. */

import * as O from 'fp-ts/lib/Option.js';
import * as C from '../../src/math/complex.js';
import { isOne } from '../../src/zw/diagram.js';
import { zwRule } from '../../src/zw/domain.js';
import { beyond, has, isNot, isZero, link, state, stateAt, w, z } from './shapes.js';

/** Two Z spiders on a wire are one, and their parameters multiply. */
export const zFusion = zwRule({
  name: 'z-fusion',
  match: (g, v) => link(g, v, 'z', (other) => other !== v && g.kind(other) === 'z'),
  rewrite: (g, { v, leg, other }) => [
    {
      remove: [v, other],
      add: [z(C.multiply(g.parameter(v), g.parameter(other)), [...g.after(leg), ...beyond(g, leg)])],
    },
  ],
});

/** Two W spiders with a NOT between them are one. The site is the NOT. */
export const wFusion = zwRule({
  name: 'w-fusion',
  match: (g, v) => {
    const ends = isNot(g, v) ? g.legs(v).map((leg) => g.far(leg)) : [];
    return ends[0] !== ends[1] && ends.every((end) => g.kind(end) === 'w') ? O.some({ v, ends }) : O.none;
  },
  rewrite: (g, { v, ends }) => [{ remove: [v, ...ends], add: [w(g.legs(v).flatMap((leg) => beyond(g, leg)))] }],
});

/** A spider with more than three legs hands the first two to a new one: the reverse of fusion. */
export const unfusion = zwRule({
  name: 'unfusion',
  match: (g, v) => ((g.kind(v) === 'z' || g.kind(v) === 'w') && g.legs(v).length > 3 ? O.some(v) : O.none),
  rewrite: (g, v) => {
    const [a, b, ...rest] = g.legs(v);
    const add =
      g.kind(v) === 'z'
        ? [z(1, [a, b, 'link']), z(g.parameter(v), ['link', ...rest])]
        : [w([a, b, 'near']), w(['near', 'far']), w(['far', ...rest])];
    return [{ remove: [v], add }];
  },
});

/** A Z spider with two legs and parameter 1 is a wire. */
export const zIdentity = zwRule({
  name: 'z-identity',
  match: (g, v) => (has(g, v, 'z', 2) && isOne(g.parameter(v)) ? O.some(v) : O.none),
  rewrite: (g, v) => [{ remove: [v], join: [[g.legs(v)[0], g.legs(v)[1]]] }],
});

/** Two NOTs are a wire. */
export const doubleNot = zwRule({
  name: 'double-not',
  match: (g, v) => link(g, v, 'w', (other) => other !== v && isNot(g, v) && isNot(g, other)),
  rewrite: (g, { v, leg, other }) => [{ remove: [v, other], join: [[g.after(leg)[0], beyond(g, leg)[0]]] }],
});

/** A wire from a spider to itself goes. */
export const selfLoop = zwRule({
  name: 'self-loop',
  match: (g, v) => link(g, v, g.kind(v) === 'z' ? 'z' : 'w', (other) => other === v),
  rewrite: (g, { v, leg }) => {
    const legs = g.after(leg).filter((half) => half !== g.twin(leg));
    return [{ remove: [v], add: [g.kind(v) === 'z' ? z(g.parameter(v), legs) : w(legs)] }];
  },
});

/** With no legs, a Z spider is 1 plus its parameter, and a W spider is 0. */
export const scalarRemoval = zwRule({
  name: 'scalar-removal',
  match: (g, v) => (has(g, v, 'z', 0) || has(g, v, 'w', 0) ? O.some(v) : O.none),
  rewrite: (g, v) => [{ remove: [v], scale: g.kind(v) === 'z' ? C.add(C.one, g.parameter(v)) : C.zero }],
});

/** A Z spider with parameter 0 is |0⟩ on each leg. */
export const zZero = zwRule({
  name: 'z-zero',
  match: (g, v) => (g.kind(v) === 'z' && isZero(g.parameter(v)) && g.legs(v).length > 1 ? O.some(v) : O.none),
  rewrite: (g, v) => [{ remove: [v], add: g.legs(v).map((leg) => state(0, leg)) }],
});

/** A Z spider copies |1⟩, and leaves its parameter as a factor. */
export const zCopy = zwRule({
  name: 'z-copy',
  match: (g, v) => link(g, v, 'z', (other) => stateAt(g, other) === 1),
  rewrite: (g, { v, leg, other }) => [
    { remove: [v, other], add: g.after(leg).map((half) => state(1, half)), scale: g.parameter(v) },
  ],
});

/** A NOT passes through a Z spider to all its other legs, and inverts its parameter. */
export const notCopy = zwRule({
  name: 'not-copy',
  match: (g, v) => link(g, v, 'z', (other) => isNot(g, other) && Math.abs(Math.log10(C.abs(g.parameter(v)))) < 100),
  rewrite: (g, { v, leg, other }) => {
    const rest = g.after(leg);
    const spider = z(C.divide(C.one, g.parameter(v)), [...beyond(g, leg), ...rest.map(String)]);
    return [
      { remove: [v, other], add: [spider, ...rest.map((half) => w([half, String(half)]))], scale: g.parameter(v) },
    ];
  },
});

/** A W spider absorbs |0⟩, and with |1⟩ on one leg it is |0⟩ on each of the others. */
export const wState = zwRule({
  name: 'w-state',
  match: (g, v) => link(g, v, 'w', (other) => stateAt(g, other) !== undefined),
  rewrite: (g, { v, leg, other }) => [
    {
      remove: [v, other],
      add: stateAt(g, other) === 0 ? [w(g.after(leg))] : g.after(leg).map((half) => state(0, half)),
    },
  ],
});

/** Two one-legged Z spiders on a W spider are one, and their parameters add. */
export const wAddition = zwRule({
  name: 'w-addition',
  match: (g, v) => {
    const [kept, spent] = g.kind(v) === 'w' ? g.legs(v).filter((leg) => has(g, g.far(leg), 'z', 1)) : [];
    return spent === undefined ? O.none : O.some({ v, kept, spent });
  },
  rewrite: (g, { v, kept, spent }) => {
    const total = C.add(g.parameter(g.far(kept)), g.parameter(g.far(spent)));
    return [{ remove: [v, g.far(kept), g.far(spent)], add: [w(g.after(spent)), z(total, [g.twin(kept)])] }];
  },
});

/** Two wires between a W spider and a Z spider can carry only 0: they go, and the Z spider's parameter becomes 0. */
export const hopf = zwRule({
  name: 'hopf',
  match: (g, v) =>
    link(g, v, 'w', (other, leg) => g.kind(other) === 'z' && g.after(leg).some((half) => g.far(half) === other)),
  rewrite: (g, { v, other }) => {
    const [near, far] = [
      g.legs(v).filter((leg) => g.far(leg) !== other),
      g.legs(other).filter((leg) => g.far(leg) !== v),
    ];
    return [{ remove: [v, other], add: [w(near), z(0, far)] }];
  },
});
