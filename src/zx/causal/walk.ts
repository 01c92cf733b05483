import type { Random } from '../../math/random.js';
import { AFTER, NONE, opposite } from './graph.js';
import type { CausalGraph, Side } from './graph.js';
import { complement, pivotAcross, pivotAlong, tidy, unfuse } from './moves.js';

/** No move adds more spiders. */
const MOST_ADDED = 16;
/** How far along two exchanged lines the pivot is sought that exchanges them back. */
const REACH = 8;

const pick = (list: readonly number[], bits: number): number => list[((bits & 0xffff) * list.length) >>> 16];

/** Mostly one of the spider's CZs, and sometimes two or all. */
function someWires(g: CausalGraph, v: number, bits: number): number[] {
  const across = g.across(v);
  const kind = (bits >>> 16) & 7;
  if (kind === 0) return across.slice();
  const first = pick(across, bits);
  const second = kind === 1 ? pick(across, (bits >>> 19) << 3) : first;
  return second === first ? [first] : [first, second];
}

/** Gives `v` a next spider for a pivot with `partner`: the one that it has, or one that parts it from its further CZs. */
function makeWay(g: CausalGraph, v: number, partner: number, side: Side, random: Random): void {
  const across = g.across(v);
  const bits = random.word();
  if (g.next(v, side) !== NONE && (across.length === 1 || bits & 1) && (g.rotation(v) === NONE || bits & 6)) return;
  const further = across.filter((end) => end !== partner && g.start(end) > g.start(partner) === (side === AFTER));
  const far = unfuse(g, v, side, further);
  if (bits & 8) return;
  g.setRotation(far, g.rotation(v));
  g.setRotation(v, NONE);
}

function isAhead(g: CausalGraph, from: number, side: Side, wanted: number): boolean {
  for (let k = 0, v = from; k < REACH && v !== NONE; k++, v = g.next(v, side)) if (v === wanted) return true;
  return false;
}

/** Two pivots between the same two lines, so that each line still ends at its own output. */
function exchange(g: CausalGraph, u: number, v: number, side: Side, random: Random): boolean {
  makeWay(g, u, v, side, random);
  makeWay(g, v, u, side, random);
  const [a, b] = [g.next(u, side), g.next(v, side)];
  for (let k = 0, x = a; k < REACH && x !== NONE; k++, x = g.next(x, side)) {
    const across = g.across(x);
    for (let j = 0; j < across.length; j++) {
      const y = across[j];
      if (!isAhead(g, b, side, y) || (random.word() & 3) === 0) continue;
      const back = random.word() & 3 ? opposite(side) : side;
      pivotAcross(g, u, v, side);
      if (!g.across(x).includes(y)) return false;
      makeWay(g, x, y, back, random);
      makeWay(g, y, x, back, random);
      pivotAcross(g, x, y, back);
      return true;
    }
  }
  return false;
}

/** Makes a random move at the spider, for the caller to commit or undo. If it returns false, only `undo` will do. */
export function propose(g: CausalGraph, v: number, random: Random): boolean {
  if (g.across(v).length === 0 || g.spiders + MOST_ADDED > g.capacity) return false;
  const bits = random.word();
  const side = (bits & 1) as Side;
  const kind = (bits >>> 1) & 15;
  if (kind < K.x) {
    if (!exchange(g, v, pick(g.across(v), bits >>> 8), side, random)) return false;
  } else if (kind < K.x + K.c) {
    if (g.next(v, side) === NONE) return false;
    complement(g, v, side, someWires(g, v, random.word()));
  } else {
    const next = g.next(v, AFTER);
    if (next === NONE || g.across(next).length === 0) return false;
    pivotAlong(g, v, someWires(g, v, random.word()), someWires(g, next, random.word()));
  }
  tidy(g);
  return true;
}
export const K = { x: 5, c: 3, hot: 0.27, cold: 0.15, cyc: 3000, sp: 0 };
