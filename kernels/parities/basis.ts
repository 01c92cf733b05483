// Tables come and go in the caller's variables. Inside, they are in a basis of their span that makes them sparse.
import { allocate, bit, clear, copy, flip, get, lowest, members, or, overlap, xor } from './bits';
import { spend } from './chance';
import { capacity, clearPoints, count, pointAt, pointSize, slotAt, slotsSize, variables } from './points';
import { clearSpan, toggle } from './span';

const MOST_SWEEPS = 8;

/** Where the caller writes and reads a table, one parity after another. */
export let port: usize = 0;

/** For each inner variable: the parities that have it, and its vector in the caller's variables. */
let lines: usize = 0;
let vectors: usize = 0;
let near: usize = 0;
let list: usize = 0;
let others: usize = 0;

export function allocateBasis(): void {
  port = allocate(capacity * pointSize);
  lines = allocate(variables * slotsSize);
  vectors = allocate(variables * pointSize);
  near = allocate(pointSize);
  list = allocate(max(variables, capacity) << 2);
  others = allocate(variables << 2);
}

function parityAt(index: i32): usize {
  return port + index * pointSize;
}

function lineOf(variable: i32): usize {
  return lines + variable * slotsSize;
}

function vectorOf(variable: i32): usize {
  return vectors + variable * pointSize;
}

function addLine(target: i32, source: i32): void {
  xor(lineOf(target), lineOf(source), slotsSize);
  xor(vectorOf(source), vectorOf(target), pointSize);
  spend(10 + i32((slotsSize + pointSize) >> 4));
}

function transpose(from: usize, length: i32, fromSize: usize, to: usize, toSize: usize): void {
  for (let index = 0; index < length; index++) {
    const ones = members(from + index * fromSize, fromSize, list);
    for (let k = 0; k < ones; k++) flip(to + get(list, k) * toSize, index);
    spend(20 + i32(fromSize >> 3) + 3 * ones);
  }
}

/** Gauss-Jordan elimination. Returns the rank, with the lines that are left moved to the front. */
function eliminate(): i32 {
  for (let a = 0; a < variables; a++) {
    const pivot = lowest(lineOf(a), slotsSize);
    if (pivot >= 0) for (let b = 0; b < variables; b++) if (b !== a && bit(lineOf(b), pivot)) addLine(b, a);
  }
  spend(2 * variables * variables);
  let rank = 0;
  for (let a = 0; a < variables; a++) {
    if (lowest(lineOf(a), slotsSize) < 0) continue;
    copy(lineOf(rank), lineOf(a), slotsSize);
    copy(vectorOf(rank++), vectorOf(a), pointSize);
  }
  return rank;
}

/** Adds each line to those that it makes lighter. `port` shows which lines met before the sweep. */
function lighten(rank: i32): bool {
  let isLighter = false;
  for (let a = 0; a < rank; a++) {
    const ones = members(lineOf(a), slotsSize, list);
    clear(near, pointSize);
    for (let k = 0; k < ones; k++) or(near, parityAt(get(list, k)), pointSize);
    const length = members(near, pointSize, others);
    for (let k = 0; k < length; k++) {
      const b = get(others, k);
      if (b === a || 2 * overlap(lineOf(a), lineOf(b), slotsSize) <= ones) continue;
      addLine(b, a);
      isLighter = true;
    }
    spend(5 * ones + length * (4 + i32(slotsSize >> 3)));
  }
  return isLighter;
}

/** Makes the first `length` parities in `port` the table. */
export function loadTable(length: i32): void {
  clear(lines, variables * slotsSize);
  clear(vectors, variables * pointSize);
  for (let a = 0; a < variables; a++) flip(vectorOf(a), a);
  transpose(port, length, pointSize, lines, slotsSize);
  const rank = eliminate();
  for (let sweep = 0; ; sweep++) {
    clear(port, length * pointSize);
    transpose(lines, rank, slotsSize, port, pointSize);
    if (sweep === MOST_SWEEPS || !lighten(rank)) break;
  }
  clearPoints();
  clearSpan(rank);
  for (let index = 0; index < length; index++) toggle(parityAt(index));
}

/** Writes the table to `port`, and returns its length. */
export function saveTable(): i32 {
  clear(port, count * pointSize);
  for (let index = 0; index < count; index++) {
    const ones = members(pointAt(slotAt(index + 1)), pointSize, list);
    for (let k = 0; k < ones; k++) xor(parityAt(index), vectorOf(get(list, k)), pointSize);
    spend(20 + ones * (3 + i32(pointSize >> 4)));
  }
  return count;
}
