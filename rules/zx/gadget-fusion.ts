import * as O from 'fp-ts/lib/Option.js';
import { zxRule } from '../../src/zx/domain.js';
import { merge, remove, scale } from '../../src/zx/edits.js';
import * as Scalars from '../../src/zx/scalar.js';
import { gadgetAt } from '../../src/zx/view.js';
import type { DiagramView, Gadget } from '../../src/zx/view.js';

/** Whether the other spider's Hadamard wires lead to all the legs, and to just one spider more. */
function reachesAll(ends: readonly number[], legs: readonly number[]): boolean {
  if (ends.length !== legs.length + 1) return false;
  let found = 0;
  for (let k = 0; found < legs.length && k <= found + 1; k++) if (ends[k] === legs[found]) found++;
  return found === legs.length;
}

/** The gadget at `other`, if it is another with the same legs and the same phase on its hub. */
function twinAt(g: DiagramView, { hub, leaf, legs }: Gadget, other: number): Gadget | undefined {
  if (other === hub || g.octant(other) !== g.octant(hub) || !reachesAll(g.hadamard(other), legs)) return undefined;
  const twin = gadgetAt(g, other);
  return twin && twin.leaf !== leaf ? twin : undefined;
}

/** A twin is a neighbour of every leg, so one leg is searched. */
function twinOf(g: DiagramView, gadget: Gadget): Gadget | undefined {
  const { legs } = gadget;
  if (legs.length === 0) return undefined;
  let sparsest = legs[0];
  for (let k = 0, fewest = Infinity; k < legs.length; k++) {
    const degree = g.degree(legs[k]);
    if (degree >= fewest) continue;
    sparsest = legs[k];
    fewest = degree;
  }
  const candidates = g.hadamard(sparsest);
  for (let k = 0; k < candidates.length; k++) {
    const twin = g.degree(candidates[k]) === legs.length + 1 && twinAt(g, gadget, candidates[k]);
    if (twin) return twin;
  }
  return undefined;
}

/** Two gadgets on the same legs are one gadget, and their phases add (arXiv 1903.10477). */
export const gadgetFusion = zxRule({
  name: 'gadget-fusion',
  match: (g, hub) => {
    const gadget = gadgetAt(g, hub);
    const twin = gadget && twinOf(g, gadget);
    return twin ? O.some({ gadget, twin }) : O.none;
  },
  choices: (g, hub) => {
    const gadget = gadgetAt(g, hub);
    if (!gadget) return [];
    const twins = g.hadamard(gadget.legs[0]).flatMap((other) => twinAt(g, gadget, other) ?? []);
    return twins.map((twin) => ({ gadget, twin }));
  },
  rewrite: (_, { gadget, twin }) => [
    remove(twin.hub),
    merge(twin.leaf, gadget.leaf),
    scale(Scalars.of(1 - gadget.legs.length)),
  ],
});
