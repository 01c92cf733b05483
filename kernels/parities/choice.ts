// For z the difference of two points, chooses the set y to shift. Two points z apart cancel if just one of them moves.
import { allocate, bit, clear, copy, flip, get, put, weight, xor } from './bits';
import { below, spend } from './chance';
import { capacity, count, keyAt, pointAt, pointSize, slotAt, slotWithKey, slotsSize } from './points';
import { dependencyAt, dependencyCount, solveWedge } from './span';
import { countWedges, solveWedges, wedgeAt } from './wedges';

export const NO_MOVE = -2;

const MOST_OPTIONS = 64;
const MOST_PAIRS = 63;
const ORIGIN: u64 = u64(1) << 63;

/** The move that `choose` found. */
export let z: usize = 0;
export let y: usize = 0;

let w: usize = 0;
/** Slots z apart, two by two. The origin, if it has a partner, comes first. */
let pairs: usize = 0;
let pairCount = 0;
/** A basis of the sets that may move. The effect of each has a bit for each pair that it parts, and `ORIGIN`. */
let options: usize = 0;
let optionCount = 0;
const effects = memory.data(MOST_OPTIONS << 3, 8);

export function allocateChoice(): void {
  z = allocate(pointSize);
  w = allocate(pointSize);
  y = allocate(slotsSize);
  pairs = allocate(capacity << 2);
  options = allocate(MOST_OPTIONS * slotsSize);
}

/** Whether some dependency gains: the only kind that does not is the whole table together with the origin. */
export function hasDependency(): bool {
  if (dependencyCount !== 1) return dependencyCount > 1;
  return !(count & 1) || weight(dependencyAt(0), slotsSize) < count;
}

/** Puts the origin in the set if that makes its size even. */
export function makeEven(set: usize): void {
  if (weight(set, slotsSize) & 1) flip(set, 0);
}

function optionAt(index: i32): usize {
  return options + index * slotsSize;
}

function effectAt(index: i32): u64 {
  return load<u64>(effects + (index << 3));
}

function findPairs(key: u64): void {
  pairCount = 0;
  for (let index = 0; index <= count; index++) {
    const slot = slotAt(index);
    const partner = slotWithKey(keyAt(slot) ^ key);
    if (partner <= slot) continue;
    put(pairs, 2 * pairCount, slot);
    put(pairs, 2 * pairCount++ + 1, partner);
  }
  spend(5 * count);
}

/** Keeps the set written at `optionAt(optionCount)`, less the pairs that it only swaps, unless it moves nothing. */
function offer(mustPart: bool): void {
  const option = optionAt(optionCount);
  makeEven(option);
  let effect: u64 = 0;
  for (let pair = 0; pair < pairCount; pair++) {
    // Of a pair that is parted, it makes no difference which point moves: make it the second.
    const first = get(pairs, 2 * pair);
    const second = get(pairs, 2 * pair + 1);
    if (bit(option, first)) {
      flip(option, first);
      flip(option, second);
    }
    if (pair < MOST_PAIRS) effect |= u64(bit(option, second)) << pair;
  }
  if (bit(option, 0)) effect |= ORIGIN;
  spend(20 + 6 * pairCount + i32(slotsSize >> 2));
  if (effect || (!mustPart && weight(option, slotsSize))) store<u64>(effects + (optionCount++ << 3), effect);
}

function gainOf(effect: u64): i32 {
  const halfPair = get(pairs, 0) === 0 ? i32(effect & 1) : 0;
  return 2 * i32(popcnt(effect & ~ORIGIN)) - halfPair - i32(effect >> 63);
}

/** The best sum of options that a few climbs from random starts reach, as a bit for each option. */
function bestSum(): u64 {
  let best: u64 = 0;
  let bestGain = 0;
  for (let climb = min(optionCount, 8); climb > 0; climb--) {
    let sum: u64 = 0;
    let effect: u64 = 0;
    for (let step = 0, idle = 0, index = below(optionCount); idle < optionCount; step++) {
      const gain = gainOf(effect ^ effectAt(index)) - gainOf(effect);
      // Taking a level or losing step early gets past options that only gain together.
      if (gain > 0 || (climb & 1 && step < optionCount && effectAt(index) !== 0 && below(3) === 0)) {
        sum ^= u64(1) << index;
        effect ^= effectAt(index);
        idle = 0;
      } else idle++;
      if (++index === optionCount) index = 0;
      spend(10);
    }
    if (gainOf(effect) <= bestGain) continue;
    best = sum;
    bestGain = gainOf(effect);
  }
  return best;
}

/** With no pair to part, takes an option that changes the table, and leaves the origin alone if it can. */
function chooseLevel(): i32 {
  const unpaired = count + 1 - 2 * pairCount;
  const start = below(optionCount);
  let gain = NO_MOVE;
  for (let k = 0; k < optionCount && gain === NO_MOVE; k++) {
    const index = (start + k) % optionCount;
    copy(y, optionAt(index), slotsSize);
    if (weight(y, slotsSize) === unpaired) continue;
    for (let other = 0; other < optionCount && bit(y, 0); other++) {
      if (other !== index && effectAt(other)) xor(y, optionAt(other), slotsSize);
    }
    if (weight(y, slotsSize)) gain = -bit(y, 0);
  }
  return gain;
}

/** Sets `z` and `y`, and returns by how much the move shortens the table: -1 or more, or else `NO_MOVE`. */
export function choose(first: i32, second: i32, isDependent: bool): i32 {
  copy(z, pointAt(first), pointSize);
  xor(z, pointAt(second), pointSize);
  const nullity = countWedges(z);
  if (nullity === 0 && !isDependent) return NO_MOVE;
  findPairs(keyAt(first) ^ keyAt(second));
  // Any two pairs give a wedge that only swaps them.
  if (pairCount === 0 || (nullity < pairCount && !isDependent)) return NO_MOVE;

  optionCount = 0;
  solveWedges();
  for (let index = 0; index < nullity && optionCount < MOST_OPTIONS / 2; index++) {
    wedgeAt(index, w);
    solveWedge(z, w, optionAt(optionCount));
    offer(false);
  }
  const start = below(dependencyCount);
  for (let k = 0; k < dependencyCount && optionCount < MOST_OPTIONS; k++) {
    copy(optionAt(optionCount), dependencyAt((start + k) % dependencyCount), slotsSize);
    offer(true);
  }
  const sum = bestSum();
  if (!sum) return chooseLevel();
  let effect: u64 = 0;
  clear(y, slotsSize);
  for (let index = 0; index < optionCount; index++) {
    if (!((sum >> index) & 1)) continue;
    xor(y, optionAt(index), slotsSize);
    effect ^= effectAt(index);
  }
  return gainOf(effect);
}
