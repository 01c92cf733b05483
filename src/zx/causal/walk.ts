import type { Random } from '../../math/random.js';
import { AFTER, NONE, opposite } from './graph.js';
import type { CausalGraph, Side } from './graph.js';
import { complement, copyPi, isInterior, pivotAcross, pivotAlong, recolour, tidy, unfuse } from './moves.js';

/** No move adds more spiders. */
const MOST_ADDED = 16;
/** How far along two exchanged lines the pivot is sought that exchanges them back. */
const REACH = 4;
/** Of 16 moves on wires. The rest are pivots along a line. */
const [EXCHANGES, COMPLEMENTS] = [6, 3];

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

/** Whether the lines of a CZ have another soon, on that side. */
function meetAgain(g: CausalGraph, u: number, v: number, side: Side): boolean {
  for (let k = 0, x = u; k < REACH && x !== NONE; k++, x = g.next(x, side)) {
    const across = g.across(x);
    for (let j = 0; j < across.length; j++)
      if ((x !== u || across[j] !== v) && isAhead(g, v, side, across[j])) return true;
  }
  return false;
}

/** Two pivots between the same two lines, so that each line still ends at its own output. */
function exchange(g: CausalGraph, u: number, v: number, side: Side, random: Random): boolean {
  if (!meetAgain(g, u, v, side)) return false;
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

/** Whether the spider stays when it has lost these CZs. If none goes, nothing fuses, and a move's growth is known beforehand. */
const outlasts = (g: CausalGraph, v: number, ends: readonly number[]): boolean =>
  g.rotation(v) !== NONE || g.across(v).length > ends.length;

function tryComplement(g: CausalGraph, v: number, side: Side, slack: number, random: Random): boolean {
  const next = g.next(v, side);
  if (next === NONE) return false;
  const ends = someWires(g, v, random.word());
  if (slack < 1 && ends.length === 1 && outlasts(g, v, ends) && !g.across(next).includes(ends[0])) return false;
  complement(g, v, side, ends);
  return true;
}

function tryPivot(g: CausalGraph, u: number, slack: number, random: Random): boolean {
  const v = g.next(u, AFTER);
  if (v === NONE || g.across(v).length === 0) return false;
  const ofU = someWires(g, u, random.word());
  const ofV = someWires(g, v, random.word());
  if (outlasts(g, u, ofU) && outlasts(g, v, ofV)) {
    let growth = 0;
    for (const a of ofU) for (const b of ofV) if (a !== b) growth += g.across(a).includes(b) ? -1 : 1;
    if (growth > slack) return false;
  }
  pivotAlong(g, u, ofU, ofV);
  return true;
}

/**
 * Makes a random move at the spider, for the caller to commit or undo. If it returns false, only `undo` will do. It may
 * skip a move that would add more than `slack` wires.
 */
export function propose(g: CausalGraph, v: number, slack: number, random: Random): boolean {
  const bits = random.word();
  if (bits >>> 29 === 0) {
    if (bits & 1 && isInterior(g, v)) copyPi(g, v);
    else recolour(g, v);
    tidy(g);
    return true;
  }
  if (g.across(v).length === 0 || g.spiders + MOST_ADDED > g.capacity) return false;
  const side = (bits & 1) as Side;
  const kind = (bits >>> 1) & 15;
  const made =
    kind < EXCHANGES
      ? exchange(g, v, pick(g.across(v), bits >>> 8), side, random)
      : kind < EXCHANGES + COMPLEMENTS
        ? tryComplement(g, v, side, slack, random)
        : tryPivot(g, v, slack, random);
  if (made) tidy(g);
  return made;
}
