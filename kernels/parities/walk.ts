// Which moves to try, and which to make.
import { allocate, bit, copy, get, members, put, weight, xor } from './bits';
import { below, randomWord, spend, spent } from './chance';
import { choose, hasDependency, makeEven, NO_MOVE, y, z } from './choice';
import { capacity, count, holdersOf, keyAt, pointAt, pointSize, slotAt, slotsSize, slotWithKey } from './points';
import { variables } from './points';
import { shift } from './shift';
import { dependencyAt, dependencyCount, toggle } from './span';

const MOST_VOTERS = 32;

let bestZ: usize = 0;
let bestY: usize = 0;
let set: usize = 0;
let directions: usize = 0;
let list: usize = 0;
let tally: usize = 0;
let tallyMask = 0;
const corners = memory.data(40, 8);

/** The sweep over pairs of places (from, from + gap), and how many it has seen since the last gain. */
let from = 0;
let gap = 1;
let idle = 0;

export function allocateWalk(): void {
  bestZ = allocate(pointSize);
  bestY = allocate(slotsSize);
  set = allocate(slotsSize);
  directions = allocate(4 * pointSize);
  list = allocate(max(variables, capacity) << 2);
  tallyMask = (64 << (31 - clz(capacity))) - 1;
  tally = allocate((tallyMask + 1) << 2);
}

export function restartSweep(): void {
  idle = 0;
  from = below(count + 1);
  gap = 1 + below((count + 1) >> 1);
}

/** TOHPE: takes a dependency, and the z that is most often the step from a point in it to a point outside. */
function chooseByDependency(): i32 {
  copy(set, dependencyAt(below(dependencyCount)), slotsSize);
  if (below(2)) xor(set, dependencyAt(below(dependencyCount)), slotsSize);
  makeEven(set);
  const size = members(set, slotsSize, list);
  const salt = randomWord();
  const offset = below(count + 1);
  let most = 0;
  let first = 0;
  let second = 0;
  for (let voter = 0; voter < min(size, MOST_VOTERS); voter++) {
    const drawn = voter + below(size - voter);
    const inside = get(list, drawn);
    put(list, drawn, get(list, voter));
    for (let k = 0, index = offset; k <= count; k++, index = index === count ? 0 : index + 1) {
      const outside = slotAt(index);
      if (bit(set, outside)) continue;
      // A cell is a tag above a count. The salt makes the tags of earlier rounds miss, so the tally is never cleared.
      const key = keyAt(inside) ^ keyAt(outside) ^ salt;
      const cell = i32(key >> 32) & tallyMask;
      const tag = i32(key) << 8;
      const seen = get(tally, cell) ^ tag;
      const votes = u32(seen) < 255 ? seen + 1 : 1;
      put(tally, cell, tag | votes);
      if (votes <= most) continue;
      most = votes;
      first = inside;
      second = outside;
    }
    spend(4 * count);
  }
  spend(50);
  return most ? choose(first, second, true) : NO_MOVE;
}

function chooseBySweep(isDependent: bool): i32 {
  const places = count + 1;
  if (++from >= places) {
    from = 0;
    gap++;
  }
  if (gap > places >> 1) gap = 1;
  idle++;
  return choose(slotAt(from), slotAt((from + gap) % places), isDependent);
}

/**
 * Makes the best of `breadth` moves that gain, again and again, for about `steps` of work. While none is in sight it
 * makes level moves, each with a chance of `drift` in 256. Returns true once `patience` sweeps have gained nothing.
 */
export function descend(steps: i32, breadth: i32, drift: i32, patience: f64): bool {
  const until = spent + steps;
  while (spent < until) {
    const isDependent = hasDependency();
    const sweep = ((count + 1) >> 1) * (count + 1);
    if (count < 2 || idle > patience * sweep) return true;
    let best = 0;
    let bestSize = 0;
    for (let found = 0, tries = 0; found < breadth && tries < sweep && spent < until; tries++) {
      const gain = isDependent && tries < 4 * breadth ? chooseByDependency() : chooseBySweep(isDependent);
      if (gain === 0 && best === 0 && below(256) < drift) {
        shift(y, z, 0);
        break;
      }
      if (gain <= 0) continue;
      found++;
      const size = weight(y, slotsSize);
      if (gain < best || (gain === best && size >= bestSize)) continue;
      best = gain;
      bestSize = size;
      copy(bestY, y, slotsSize);
      copy(bestZ, z, pointSize);
    }
    if (best === 0) continue;
    shift(bestY, bestZ, 0);
    idle = 0;
  }
  return false;
}

/** A random point that shares a variable with this one. */
function slotNear(slot: i32): i32 {
  const ones = members(pointAt(slot), pointSize, list);
  if (ones === 0) return slotAt(1 + below(count));
  const holders = members(holdersOf(get(list, below(ones))), slotsSize, list);
  return get(list, below(holders));
}

/** How many of the 16 points of the flat through `corners` are in the table, or 0 if they span less than a flat. */
function pointsOnFlat(): i32 {
  const base = keyAt(get(corners, 0));
  let key = base;
  let present = 1;
  for (let step = 1; step < 16; step++) {
    key ^= base ^ keyAt(get(corners, 1 + ctz(step)));
    if (key === base) return 0;
    if (slotWithKey(key) >= 0) present++;
  }
  return present;
}

/** Steps uphill: T gates on all 16 points of a flat are a Clifford. Takes the fullest of `tries` flats. */
export function kick(tries: i32): void {
  if (count < 4) return;
  const fullest = corners + 20;
  let most = 0;
  const centre = slotAt(1 + below(count));
  for (let k = 0; k < tries; k++) {
    put(corners, 0, centre);
    for (let c = 1; c < 5; c++) put(corners, c, below(16) ? slotNear(get(corners, below(c))) : 0);
    const present = pointsOnFlat();
    if (present <= most) continue;
    most = present;
    memory.copy(fullest, corners, 20);
  }
  spend(300 * tries);
  if (most === 0 || count + 17 >= capacity) return;
  // The corners leave the table on the way, so the directions are set aside first.
  const base = pointAt(get(fullest, 0));
  for (let c = 0; c < 4; c++) {
    copy(directions + c * pointSize, pointAt(get(fullest, c + 1)), pointSize);
    xor(directions + c * pointSize, base, pointSize);
  }
  copy(bestZ, base, pointSize);
  toggle(bestZ);
  for (let step = 1; step < 16; step++) {
    xor(bestZ, directions + ctz(step) * pointSize, pointSize);
    toggle(bestZ);
  }
  idle = 0;
}
