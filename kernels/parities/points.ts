// The table as a set of points of GF(2)ⁿ, each in a slot. Slot 0 is the origin, on which a T is free.
import { allocate, bit, clear, copy, equal, flip, get, members, or, put, sizeFor } from './bits';
import { randomWord, spend } from './chance';

export let variables = 0;
export let capacity = 0;
/** The bytes in a set of variables, and in a set of slots. */
export let pointSize: usize = 0;
export let slotsSize: usize = 0;
/** The points, less the origin. */
export let count = 0;

let points: usize = 0;
let holders: usize = 0;
let neighbours: usize = 0;
let stale: usize = 0;
/** The slots in use, then the free ones; and where each stands in that list. */
let order: usize = 0;
let places: usize = 0;
/** Keys are linear in the point, so the key of a sum needs no sum. */
let variableKeys: usize = 0;
let keys: usize = 0;
let buckets: usize = 0;
let bucketMask = 0;
let chains: usize = 0;
let list: usize = 0;

export function allocatePoints(variableCount: i32, slots: i32): void {
  variables = variableCount;
  capacity = slots;
  pointSize = sizeFor(variables);
  slotsSize = sizeFor(capacity);
  points = allocate(capacity * pointSize);
  holders = allocate(variables * slotsSize);
  neighbours = allocate(variables * pointSize);
  stale = allocate(pointSize);
  order = allocate(capacity << 2);
  places = allocate(capacity << 2);
  variableKeys = allocate(variables << 3);
  keys = allocate(capacity << 3);
  bucketMask = (16 << (31 - clz(capacity))) - 1;
  buckets = allocate((bucketMask + 1) << 2);
  chains = allocate(capacity << 2);
  list = allocate(max(variables, capacity) << 2);
  for (let a = 0; a < variables; a++) store<u64>(variableKeys + (a << 3), randomWord());
}

export function clearPoints(): void {
  count = 0;
  clear(holders, variables * slotsSize);
  memory.fill(stale, 0xff, pointSize);
  memory.fill(buckets, 0xff, (bucketMask + 1) << 2);
  put(buckets, 0, 0);
  put(chains, 0, -1);
  for (let slot = 0; slot < capacity; slot++) place(slot, slot);
}

export function pointAt(slot: i32): usize {
  return points + slot * pointSize;
}

/** The slots in use are those at 0 to `count`. */
export function slotAt(index: i32): i32 {
  return get(order, index);
}

export function keyAt(slot: i32): u64 {
  return load<u64>(keys + (slot << 3));
}

/** The slots whose points have the variable. */
export function holdersOf(variable: i32): usize {
  return holders + variable * slotsSize;
}

/** The variables that share a point with this one. */
export function neighboursOf(variable: i32): usize {
  const set = neighbours + variable * pointSize;
  if (bit(stale, variable)) gatherNeighbours(variable, set);
  return set;
}

function gatherNeighbours(variable: i32, set: usize): void {
  flip(stale, variable);
  clear(set, pointSize);
  const length = members(holdersOf(variable), slotsSize, list);
  for (let k = 0; k < length; k++) or(set, pointAt(get(list, k)), pointSize);
  spend(20 + length * (3 + i32(pointSize >> 4)));
}

/** A slot with this key, or -1. Keys can collide, so this only guides the search. */
export function slotWithKey(key: u64): i32 {
  let slot = get(buckets, i32(key) & bucketMask);
  while (slot >= 0 && keyAt(slot) !== key) slot = get(chains, slot);
  return slot;
}

/** The slot of a point, or -1. */
export function slotOf(point: usize): i32 {
  let slot = get(buckets, i32(keyOf(point)) & bucketMask);
  while (slot >= 0 && !equal(pointAt(slot), point, pointSize)) slot = get(chains, slot);
  return slot;
}

function keyOf(point: usize): u64 {
  let key: u64 = 0;
  for (let k = members(point, pointSize, list) - 1; k >= 0; k--) key ^= load<u64>(variableKeys + (get(list, k) << 3));
  return key;
}

function place(slot: i32, index: i32): void {
  put(order, index, slot);
  put(places, slot, index);
}

function flipHolders(slot: i32): void {
  for (let k = members(pointAt(slot), pointSize, list) - 1; k >= 0; k--) flip(holdersOf(get(list, k)), slot);
  or(stale, pointAt(slot), pointSize);
}

export function addPoint(point: usize): i32 {
  const slot = slotAt(++count);
  const key = keyOf(point);
  copy(pointAt(slot), point, pointSize);
  store<u64>(keys + (slot << 3), key);
  put(chains, slot, get(buckets, i32(key) & bucketMask));
  put(buckets, i32(key) & bucketMask, slot);
  flipHolders(slot);
  return slot;
}

export function removePoint(slot: i32): void {
  flipHolders(slot);
  let link = buckets + ((i32(keyAt(slot)) & bucketMask) << 2);
  while (load<i32>(link) !== slot) link = chains + (load<i32>(link) << 2);
  store<i32>(link, get(chains, slot));
  place(slotAt(count), get(places, slot));
  place(slot, count--);
}
