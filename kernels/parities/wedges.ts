// For a vector z, finds the w with zwᵀ + wzᵀ in the span L: the null space of the hashes of those wedges.
import { allocate, and, bit, clear, copy, flip, get, members, put } from './bits';
import { below, spend } from './chance';
import { neighboursOf, pointSize, variables } from './points';
import { hashesOf } from './span';

/** Well short of the 128 bits of a hash, so that chance makes no null vector. */
const MOST_UNKNOWNS = 112;

let allowed: usize = 0;
let support: usize = 0;
let supportLength = 0;
let unknowns: usize = 0;
let unknownCount = 0;
const images = memory.data(MOST_UNKNOWNS << 4, 16);
const sums = memory.data(MOST_UNKNOWNS << 4, 16);
const nulls = memory.data(MOST_UNKNOWNS << 2, 16);

export function allocateWedges(): void {
  allowed = allocate(pointSize);
  support = allocate(variables << 2);
  unknowns = allocate(variables << 2);
}

/**
 * Adding z to w changes nothing, so let w be 0 on one variable b of z. Line b of the wedge is then w itself, so w lies
 * among the neighbours of b. That may rule out more variables of z, and the same goes for them.
 */
function findUnknowns(z: usize): void {
  unknownCount = 0;
  supportLength = members(z, pointSize, support);
  const first = get(support, 0);
  copy(allowed, neighboursOf(first), pointSize);
  if (bit(allowed, first)) flip(allowed, first);
  spend(30 + 2 * supportLength + i32(pointSize >> 2));
  for (let k = 1; k < supportLength; k++) {
    const b = get(support, k);
    if (bit(allowed, b)) continue;
    spend(4 + i32(pointSize >> 4));
    if (!and(allowed, neighboursOf(b), pointSize)) return;
  }
  unknownCount = members(allowed, pointSize, unknowns);
  while (unknownCount > MOST_UNKNOWNS) {
    const dropped = below(unknownCount--);
    put(unknowns, dropped, get(unknowns, unknownCount));
  }
}

function hashWedges(): void {
  // Two at a time, to share the reading of `support`. An odd one out is paired with itself.
  for (let k = 0; k < unknownCount; k += 2) {
    const next = min(k + 1, unknownCount - 1);
    const firstRow = hashesOf(get(unknowns, k));
    const secondRow = hashesOf(get(unknowns, next));
    let first = i32x4.splat(0);
    let second = first;
    for (let l = 0; l < supportLength; l++) {
      const offset = get(support, l) << 4;
      first = v128.xor(first, v128.load(firstRow + offset));
      second = v128.xor(second, v128.load(secondRow + offset));
    }
    v128.store(images + (k << 4), first);
    v128.store(images + (next << 4), second);
  }
  spend(unknownCount * (12 + supportLength + (unknownCount >> 1)));
}

/** Elimination without branches on the data. With `tracks`, `sums` says which unknowns each image is the sum of. */
function eliminate(tracks: bool): i32 {
  let nullity = 0;
  const end = images + (unknownCount << 4);
  for (let k = 0; k < unknownCount; k++) {
    const at = images + (k << 4);
    const image = v128.load(at);
    if (!v128.any_true(image)) {
      put(nulls, nullity++, k);
      continue;
    }
    const lane = ctz(i32x4.bitmask(i32x4.ne(image, i32x4.splat(0)))) << 2;
    const toSign = clz(load<i32>(at + lane));
    for (let other = at + 16; other < end; other += 16) {
      const has = i32x4.shr_s(i32x4.shl(v128.load32_splat(other + lane), toSign), 31);
      v128.store(other, v128.xor(v128.load(other), v128.and(image, has)));
      if (!tracks) continue;
      const sum = sums + (other - images);
      v128.store(sum, v128.xor(v128.load(sum), v128.and(v128.load(sums + (k << 4)), has)));
    }
  }
  return nullity;
}

/** The dimension of the space of w, less z itself. */
export function countWedges(z: usize): i32 {
  findUnknowns(z);
  hashWedges();
  return eliminate(false);
}

/** After `countWedges`, prepares `wedgeAt`. */
export function solveWedges(): void {
  hashWedges();
  clear(sums, unknownCount << 4);
  for (let k = 0; k < unknownCount; k++) flip(sums + (k << 4), k);
  eliminate(true);
}

/** Writes one vector of a basis of the w. */
export function wedgeAt(index: i32, w: usize): void {
  const sum = sums + (get(nulls, index) << 4);
  clear(w, pointSize);
  for (let k = 0; k < unknownCount; k++) if (bit(sum, k)) flip(w, get(unknowns, k));
}
