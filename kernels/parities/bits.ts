// Bit sets in linear memory. A size is in bytes, and a multiple of 16.

export function sizeFor(bits: i32): usize {
  return ((bits + 127) >> 7) << 4;
}

export function allocate(size: usize): usize {
  const start = heap.alloc(size);
  memory.fill(start, 0, size);
  return start;
}

export function get(list: usize, index: i32): i32 {
  return load<i32>(list + (index << 2));
}

export function put(list: usize, index: i32, value: i32): void {
  store<i32>(list + (index << 2), value);
}

export function bit(set: usize, index: i32): i32 {
  return (load<i32>(set + ((index >> 5) << 2)) >>> index) & 1;
}

export function flip(set: usize, index: i32): void {
  const word = set + ((index >> 5) << 2);
  store<i32>(word, load<i32>(word) ^ (1 << index));
}

export function clear(set: usize, size: usize): void {
  for (let at: usize = 0; at < size; at += 16) v128.store(set + at, i32x4.splat(0));
}

export function copy(target: usize, source: usize, size: usize): void {
  for (let at: usize = 0; at < size; at += 16) v128.store(target + at, v128.load(source + at));
}

export function xor(target: usize, source: usize, size: usize): void {
  for (let at: usize = 0; at < size; at += 16) {
    v128.store(target + at, v128.xor(v128.load(target + at), v128.load(source + at)));
  }
}

export function or(target: usize, source: usize, size: usize): void {
  for (let at: usize = 0; at < size; at += 16) {
    v128.store(target + at, v128.or(v128.load(target + at), v128.load(source + at)));
  }
}

/** Whether anything is left. */
export function and(target: usize, source: usize, size: usize): bool {
  let left = i32x4.splat(0);
  for (let at: usize = 0; at < size; at += 16) {
    const both = v128.and(v128.load(target + at), v128.load(source + at));
    v128.store(target + at, both);
    left = v128.or(left, both);
  }
  return v128.any_true(left);
}

export function equal(first: usize, second: usize, size: usize): bool {
  for (let at: usize = 0; at < size; at += 16) {
    if (v128.any_true(v128.xor(v128.load(first + at), v128.load(second + at)))) return false;
  }
  return true;
}

export function overlap(first: usize, second: usize, size: usize): i32 {
  let total: i64 = 0;
  for (let at: usize = 0; at < size; at += 8) total += popcnt(load<i64>(first + at) & load<i64>(second + at));
  return i32(total);
}

export function weight(set: usize, size: usize): i32 {
  return overlap(set, set, size);
}

/** The first member, or -1. */
export function lowest(set: usize, size: usize): i32 {
  for (let at: usize = 0; at < size; at += 8) {
    const word = load<i64>(set + at);
    if (word) return i32(at << 3) + i32(ctz(word));
  }
  return -1;
}

/** Writes the members to `list`, and returns their number. */
export function members(set: usize, size: usize, list: usize): i32 {
  let length = 0;
  for (let at: usize = 0; at < size; at += 8) {
    for (let word = load<i64>(set + at); word; word &= word - 1) put(list, length++, i32(at << 3) + i32(ctz(word)));
  }
  return length;
}
