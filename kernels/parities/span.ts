// The span L of the matrices vvᵀ of the points v, kept reduced as points come and go.
//
// The matrices are never written out. A row is a set y of slots, and stands for M(y) = Σ vvᵀ over them. It has a pivot,
// an entry that is 1 in its matrix and in no other row's, or else M(y) = 0 and it is a dependency. Each entry also has
// a hash of 128 bits, random but for one condition: the hashes of a matrix in L add up to zero.
import { allocate, and, bit, clear, copy, flip, get, lowest, members, put, xor } from './bits';
import { randomHash, spend } from './chance';
import { addPoint, capacity, holdersOf, pointAt, pointSize, removePoint, slotOf } from './points';
import { slotsSize, variables } from './points';

export let rank = 0;
export let dependencyCount = 0;

let dimension = 0;
let rows: usize = 0;
let dependencies: usize = 0;
let pivots: usize = 0;
/** Symmetric with a zero diagonal, so that a row of it is the hash of a wedge. The diagonal is kept apart. */
let hashes: usize = 0;
let diagonal: usize = 0;
let fresh: usize = 0;
let mask: usize = 0;
let line: usize = 0;
let support: usize = 0;
let list: usize = 0;

export function allocateSpan(): void {
  const most = min(variables, capacity);
  rows = allocate(capacity * slotsSize);
  dependencies = allocate(capacity * slotsSize);
  pivots = allocate(capacity << 3);
  hashes = allocate((most * most) << 4);
  diagonal = allocate(most << 4);
  fresh = allocate(slotsSize);
  mask = allocate(slotsSize);
  line = allocate(pointSize);
  support = allocate(variables << 2);
  list = allocate(capacity << 2);
}

/** Points will use only the first `used` variables. */
export function clearSpan(used: i32): void {
  dimension = used;
  rank = dependencyCount = 0;
  clear(hashes, (used * used) << 4);
  for (let a = 0; a < used; a++) for (let b = 0; b <= a; b++) addHash(a, b, randomHash());
  spend(used * used * 4);
}

export function dependencyAt(index: i32): usize {
  return dependencies + index * slotsSize;
}

export function hashesOf(a: i32): usize {
  return hashes + ((a * dimension) << 4);
}

function rowAt(index: i32): usize {
  return rows + index * slotsSize;
}

function addHash(a: i32, b: i32, change: v128): void {
  const at = a === b ? diagonal + (a << 4) : hashesOf(a) + (b << 4);
  const sum = v128.xor(v128.load(at), change);
  v128.store(at, sum);
  if (a !== b) v128.store(hashesOf(b) + (a << 4), sum);
}

function addPivotHash(row: i32, change: v128): void {
  addHash(get(pivots, 2 * row), get(pivots, 2 * row + 1), change);
}

/** The hash of vvᵀ. Leaves the variables of v in `support`. */
export function squareHash(point: usize): v128 {
  const length = members(point, pointSize, support);
  let hash = i32x4.splat(0);
  for (let k = 0; k < length; k++) {
    const row = hashesOf(get(support, k));
    hash = v128.xor(hash, v128.load(diagonal + (get(support, k) << 4)));
    for (let l = 0; l < k; l++) hash = v128.xor(hash, v128.load(row + (get(support, l) << 4)));
  }
  spend(20 + length * (8 + (length >> 1)));
  return hash;
}

/** Writes the y with M(y) = vvᵀ, if there is one. */
export function solveSquare(v: usize, y: usize): void {
  clear(y, slotsSize);
  for (let row = 0; row < rank; row++) {
    if (bit(v, get(pivots, 2 * row)) & bit(v, get(pivots, 2 * row + 1))) xor(y, rowAt(row), slotsSize);
  }
  spend(4 * rank);
}

/** Writes the y with M(y) = zwᵀ + wzᵀ, if there is one. */
export function solveWedge(z: usize, w: usize, y: usize): void {
  clear(y, slotsSize);
  for (let row = 0; row < rank; row++) {
    const a = get(pivots, 2 * row);
    const b = get(pivots, 2 * row + 1);
    if ((bit(z, a) & bit(w, b)) ^ (bit(z, b) & bit(w, a))) xor(y, rowAt(row), slotsSize);
  }
  spend(5 * rank);
}

/** Removes the point if it is there, and adds it if not. */
export function toggle(point: usize): void {
  const slot = slotOf(point);
  if (slot < 0) insert(point);
  else if (slot > 0) remove(slot);
}

function insert(point: usize): void {
  const slot = addPoint(point);
  const hash = squareHash(point);
  solveSquare(point, fresh);
  flip(fresh, slot);
  if (v128.any_true(hash)) {
    // M(fresh) is not zero, as its hash is not. It most often shows that on a variable of the point.
    for (let k = members(point, pointSize, support) - 1; k >= 0; k--) if (pivotIn(get(support, k), hash)) return;
    for (let a = 0; a < dimension; a++) if (pivotIn(a, hash)) return;
  }
  copy(dependencyAt(dependencyCount++), fresh, slotsSize);
}

/** Makes `fresh` a row, if line `a` of its matrix has an entry to pivot on. */
function pivotIn(a: i32, hash: v128): bool {
  copy(mask, holdersOf(a), slotsSize);
  and(mask, fresh, slotsSize);
  clear(line, pointSize);
  const terms = members(mask, slotsSize, list);
  for (let k = 0; k < terms; k++) xor(line, pointAt(get(list, k)), pointSize);
  spend(30 + i32(slotsSize >> 2) + 4 * terms);
  const b = lowest(line, pointSize);
  if (b < 0) return false;

  copy(mask, holdersOf(a), slotsSize);
  and(mask, holdersOf(b), slotsSize);
  let words = 0;
  for (let at: usize = 0; at < slotsSize; at += 8) if (load<u64>(mask + at)) put(list, words++, i32(at));
  let changed = 0;
  for (let row = 0; row < rank; row++) {
    const y = rowAt(row);
    let sum: u64 = 0;
    for (let k = 0; k < words; k++) sum ^= load<u64>(y + get(list, k)) & load<u64>(mask + get(list, k));
    if (!(popcnt(sum) & 1)) continue;
    xor(y, fresh, slotsSize);
    addPivotHash(row, hash);
    changed++;
  }
  spend(rank * (2 + words) + changed * (20 + i32(slotsSize >> 4)));
  copy(rowAt(rank), fresh, slotsSize);
  put(pivots, 2 * rank, a);
  put(pivots, 2 * rank + 1, b);
  addPivotHash(rank++, hash);
  return true;
}

function remove(slot: i32): void {
  // A dependency on the point goes with it, and L stays. If there is none L shrinks, and the hashes gain a freedom.
  let isSpare = false;
  for (let index = dependencyCount - 1; index >= 0; index--) {
    const y = dependencyAt(index);
    if (!bit(y, slot)) continue;
    if (isSpare) xor(y, fresh, slotsSize);
    else {
      copy(fresh, y, slotsSize);
      copy(y, dependencyAt(--dependencyCount), slotsSize);
      isSpare = true;
    }
  }
  const change = randomHash();
  let isChosen = isSpare;
  let changed = 0;
  for (let row = rank - 1; row >= 0; row--) {
    const y = rowAt(row);
    if (!bit(y, slot)) continue;
    changed++;
    if (!isSpare) addPivotHash(row, change);
    if (isChosen) xor(y, fresh, slotsSize);
    else {
      copy(fresh, y, slotsSize);
      copy(y, rowAt(--rank), slotsSize);
      store<u64>(pivots + (row << 3), load<u64>(pivots + (rank << 3)));
      isChosen = true;
    }
  }
  spend(100 + 2 * (rank + dependencyCount) + changed * (20 + i32(slotsSize >> 4)));
  removePoint(slot);
}
