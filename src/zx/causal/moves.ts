/**
 * Local complementations and pivots on spiders that are first unfused from their neighbours (Staudacher, Guggemos,
 * Grundner-Culemann and Gehrke, arXiv 2311.08881; Holker, arXiv 2312.02793). Each keeps the linear map, phase included,
 * and says how the lines go on; whether they are still a flow is for `keepsFlow` to tell. The identities read a spider
 * as a bit, a wire between x and y as (−1)^xy, and a sum of bits modulo 2.
 */
import { AFTER, BEFORE, NONE } from './graph.js';
import type { CausalGraph, Side } from './graph.js';

type Spiders = readonly number[];

function toggleEach(g: CausalGraph, v: number, others: Spiders): void {
  for (let k = 0; k < others.length; k++) g.toggle(v, others[k]);
}

function moveWires(g: CausalGraph, ends: Spiders, from: number, to: number): void {
  for (let k = ends.length - 1; k >= 0; k--) {
    const end = ends[k];
    g.toggle(from, end);
    g.toggle(to, end);
  }
}

/** A new spider on that side of `v`. */
function insert(g: CausalGraph, v: number, side: Side): number {
  const added = g.add(g.qubit(v));
  g.paint(added, !g.isX(v));
  g.link(added, side, g.next(v, side));
  g.link(v, side, added);
  return added;
}

/** Splits off a spider on that side, behind an identity, with the CZs to `ends`. Returns it. */
export function unfuse(g: CausalGraph, v: number, side: Side, ends: Spiders): number {
  const far = insert(g, insert(g, v, side), side);
  moveWires(g, ends, v, far);
  return far;
}

/** With s the sum of `ends` and of the next spider, (−1)^vs = e^(−iπ/4) i^v i^s Σ_w i^w (−1)^(vw + ws) / √2. */
export function complement(g: CausalGraph, v: number, side: Side, ends: Spiders): void {
  const next = g.next(v, side);
  const w = insert(g, v, side);
  moveWires(g, ends, v, w);
  toggleEach(g, next, ends);
  for (let k = 0; k < ends.length; k++) {
    g.turn(ends[k], 1);
    for (let j = 0; j < k; j++) g.toggle(ends[j], ends[k]);
  }
  g.turn(v, 1);
  g.turn(w, 1);
  g.turn(next, 1);
  g.turnAll(-1);
}

/** CZs of `u` and of the next spider `v` change places: (−1)^(uv + uA + vB) = (−1)^AB Σ_pq (−1)^((u+B)p + pq + q(v+A)) / 2. */
export function pivotAlong(g: CausalGraph, u: number, ofU: Spiders, ofV: Spiders): void {
  const v = g.next(u, AFTER);
  const p = insert(g, u, AFTER);
  const q = insert(g, p, AFTER);
  moveWires(g, ofU, u, q);
  moveWires(g, ofV, v, p);
  for (let k = 0; k < ofU.length; k++) toggleEach(g, ofU[k], ofV);
}

/** The same identity on a CZ, with A and B the next spiders on that side. From there on, the two lines are exchanged. */
export function pivotAcross(g: CausalGraph, u: number, v: number, side: Side): void {
  const a = g.next(u, side);
  const b = g.next(v, side);
  const p = insert(g, u, side);
  const q = insert(g, v, side);
  g.link(p, side, b);
  g.link(q, side, a);
  g.toggle(u, v);
  g.toggle(p, q);
  g.toggle(a, b);
}

export const isInterior = (g: CausalGraph, v: number): boolean =>
  g.next(v, BEFORE) !== NONE && g.next(v, AFTER) !== NONE;

/** Reads 1 − v for an interior v. A rotation whose label has become negative owes its angle to the global phase. */
export function copyPi(g: CausalGraph, v: number): void {
  const across = g.across(v);
  for (let k = 0; k < across.length; k++) g.turn(across[k], 2);
  g.turn(g.next(v, BEFORE), 2);
  g.turn(g.next(v, AFTER), 2);
  g.turnAll(2 * g.turns(v));
  g.turn(v, -2 * g.turns(v));
  g.setRotation(v, -g.rotation(v));
}

export function recolour(g: CausalGraph, v: number): void {
  const across = g.across(v);
  g.paint(v, !g.isX(v));
  g.touch(v);
  g.touch(g.next(v, BEFORE));
  g.touch(g.next(v, AFTER));
  for (let k = 0; k < across.length; k++) g.touch(across[k]);
}

/** Removes a Clifford spider that has no CZ, by complementation or by fusing its neighbours, if it can. */
function dissolve(g: CausalGraph, v: number): void {
  if (!g.has(v) || g.across(v).length > 0 || g.rotation(v) !== NONE || !isInterior(g, v)) return;
  const before = g.next(v, BEFORE);
  const after = g.next(v, AFTER);
  if ((g.turns(v) & 1) === 1) {
    g.turn(before, -g.turns(v));
    g.turn(after, -g.turns(v));
    g.turnAll(2 - g.turns(v));
    g.link(before, AFTER, after);
    return g.remove(v);
  }
  if (g.rotation(before) !== NONE && g.rotation(after) !== NONE) return;
  if (g.turns(v) === 2) {
    if (!isInterior(g, after) && !isInterior(g, before)) return gatherAtInput(g, before, after);
    copyPi(g, isInterior(g, after) ? after : before);
  }
  const weight = (end: number): number => g.across(end).length + (g.rotation(end) === NONE ? 0 : 2);
  if (g.isX(before) !== g.isX(after) && weight(after) > weight(before)) recolour(g, before);
  moveWires(g, g.across(after), after, before);
  g.turn(before, g.turns(after));
  if (g.rotation(after) !== NONE) g.setRotation(before, g.rotation(after));
  g.link(before, AFTER, g.next(after, AFTER));
  g.remove(v);
  g.remove(after);
}

/** A line that is one X has nowhere to put it, but its CZs can still meet. */
function gatherAtInput(g: CausalGraph, input: number, output: number): void {
  const across = g.across(output);
  for (let k = 0; k < across.length; k++) g.turn(across[k], 2);
  moveWires(g, across, output, input);
}

/** Removes what the changes so far have left idle. */
export function tidy(g: CausalGraph): void {
  for (let k = 0; k < g.touches; k++) dissolve(g, g.touched[k]);
}
