// A cell is 32 bytes: a vector of real parts, then a vector of imaginary parts. No gate mixes its lanes.

// @inline
export function word(record: usize, index: usize): usize {
  return load<u32>(record + 4 * index);
}

/** The subset of `mask` that follows `subset`, or 0 after the last. */
// @inline
export function next(subset: usize, mask: usize): usize {
  return (subset - mask) & mask;
}

// @inline
export function put(cell: usize, re: v128, im: v128): void {
  v128.store(cell, re);
  v128.store(cell, im, 16);
}

// @inline
export function timesRe<T>(ar: v128, ai: v128, br: v128, bi: v128): v128 {
  return v128.sub<T>(v128.mul<T>(ar, br), v128.mul<T>(ai, bi));
}

// @inline
export function timesIm<T>(ar: v128, ai: v128, br: v128, bi: v128): v128 {
  return v128.add<T>(v128.mul<T>(ar, bi), v128.mul<T>(ai, br));
}

// @inline
export function multiplyBy<T>(cell: usize, factor: usize): void {
  const ar = v128.load(cell),
    ai = v128.load(cell, 16),
    br = v128.load(factor),
    bi = v128.load(factor, 16);
  put(cell, timesRe<T>(ar, ai, br, bi), timesIm<T>(ar, ai, br, bi));
}
