// The move of TODD: add z to each point of a set y. With the origin in y when that makes its size even, this keeps the
// signature tensor exactly when M(y) vanishes modulo z.
import { allocate, bit, clear, copy, get, lowest, members, or, xor } from './bits';
import { spend } from './chance';
import { capacity, pointAt, pointSize, slotsSize, variables } from './points';
import { toggle } from './span';

let moved: usize = 0;
let matrix: usize = 0;
let image: usize = 0;
let touched: usize = 0;
let list: usize = 0;

export function allocateShift(): void {
  moved = allocate((capacity + 2) * pointSize);
  matrix = allocate(variables * pointSize);
  image = allocate(pointSize);
  touched = allocate(pointSize);
  list = allocate(max(variables, capacity) << 2);
}

/** Exact, so that a hash that misleads the search cannot spoil the result. Leaves `matrix` zero. */
function keepsSignature(length: i32, z: usize): bool {
  const pivot = lowest(z, pointSize);
  if (pivot < 0 || length & 1) return false;
  clear(touched, pointSize);
  for (let index = 0; index < length; index++) {
    copy(image, moved + index * pointSize, pointSize);
    if (bit(image, pivot)) xor(image, z, pointSize);
    or(touched, image, pointSize);
    const ones = members(image, pointSize, list);
    for (let k = 0; k < ones; k++) xor(matrix + get(list, k) * pointSize, image, pointSize);
    spend(60 + ones * (20 + i32(pointSize >> 4)));
  }
  let vanishes = true;
  for (let k = members(touched, pointSize, list) - 1; k >= 0; k--) {
    const line = matrix + get(list, k) * pointSize;
    if (lowest(line, pointSize) >= 0) vanishes = false;
    clear(line, pointSize);
  }
  return vanishes;
}

/** Shifts the slots of `y` by `z`, and with them the point `extra` outside the table, unless that is 0. */
export function shift(y: usize, z: usize, extra: usize): void {
  let length = members(y, slotsSize, list);
  for (let k = 0; k < length; k++) copy(moved + k * pointSize, pointAt(get(list, k)), pointSize);
  if (extra) copy(moved + length++ * pointSize, extra, pointSize);
  if (!keepsSignature(length, z)) return;
  for (let k = 0; k < length; k++) toggle(moved + k * pointSize);
  for (let k = 0; k < length; k++) {
    xor(moved + k * pointSize, z, pointSize);
    toggle(moved + k * pointSize);
  }
}
