// One term of a hafnian's sieve; src/photonic/gaussian/hafnian.ts is the other side.
// A complex number is one vector, [re, im], and a matrix lies row by row.

let size: usize = 0;
/** Bytes in a row. */
let pitch: usize = 0;
/** The symmetric matrix A. Rows 2e and 2e + 1 are the ends of edge e. */
export let matrix: usize = 0;
/** The weight v of a loop at each row. */
export let loops: usize = 0;
/** The variable x of each edge. X swaps the ends of each edge, and multiplies by its variable. */
export let variables: usize = 0;
/** Where results are left. */
export let results: usize = 0;
let work: usize = 0;
let minors: usize = 0;
let vector: usize = 0;
let image: usize = 0;

function cells(count: usize): usize {
  return heap.alloc(16 * count);
}

/** Forgets everything, and makes room for a matrix with this many rows and a series of this degree. */
export function prepare(rows: usize, degree: usize): void {
  heap.reset();
  size = rows;
  pitch = 16 * rows;
  matrix = cells(rows * rows);
  loops = cells(rows);
  variables = cells(rows);
  results = cells(rows + degree + 1);
  work = cells(rows * rows);
  minors = cells((rows + 1) * (rows + 1));
  vector = cells(rows);
  image = cells(rows);
}

// @inline
function swapped(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

// @inline
function realTwice(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 0, 0);
}

/** [−im, im] */
// @inline
function imaginaryTwice(z: v128): v128 {
  return f64x2.mul(v128.shuffle<f64>(z, z, 1, 1), f64x2(-1, 1));
}

// @inline
function times(a: v128, b: v128): v128 {
  return f64x2.add(f64x2.mul(realTwice(a), b), f64x2.mul(imaginaryTwice(a), swapped(b)));
}

// @inline
function magnitude(cell: usize): f64 {
  return abs(load<f64>(cell)) + abs(load<f64>(cell, 8));
}

// @inline
function exchange(a: usize, b: usize): void {
  const kept = v128.load(a);
  v128.store(a, v128.load(b));
  v128.store(b, kept);
}

// @inline
function subtractMultiple(to: usize, from: usize, bytes: usize, factor: v128): void {
  const re = realTwice(factor),
    im = imaginaryTwice(factor);
  for (let at: usize = 0; at < bytes; at += 16) {
    const z = v128.load(from + at);
    v128.store(to + at, f64x2.sub(v128.load(to + at), f64x2.add(f64x2.mul(re, z), f64x2.mul(im, swapped(z)))));
  }
}

// @inline
function dot(a: usize, b: usize, bytes: usize): v128 {
  let straight = f64x2.splat(0),
    crossed = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const x = v128.load(a + at),
      y = v128.load(b + at);
    straight = f64x2.add(straight, f64x2.mul(x, y));
    crossed = f64x2.add(crossed, f64x2.mul(x, swapped(y)));
  }
  const second = f64x2.mul(v128.shuffle<f64>(straight, crossed, 1, 3), f64x2(-1, 1));
  return f64x2.add(v128.shuffle<f64>(straight, crossed, 0, 2), second);
}

/** Row `row` of X times `from`, whose rows have this many bytes. */
// @inline
function weigh(to: usize, from: usize, row: usize, bytes: usize): void {
  const x = v128.load(variables + 16 * (row >> 1)),
    partner = from + (row ^ 1) * bytes;
  for (let at: usize = 0; at < bytes; at += 16) v128.store(to + row * bytes + at, times(x, v128.load(partner + at)));
}

/** A similarity to upper Hessenberg form, by elimination with pivoting. What lies below the subdiagonal is stale. */
function reduce(): void {
  for (let k: usize = 1; k + 1 < size; k++) {
    const column: usize = 16 * (k - 1),
      top = work + k * pitch,
      end = work + size * pitch;
    let pivot = k,
      largest: f64 = 0;
    for (let row = k; row < size; row++) {
      const here = magnitude(work + row * pitch + column);
      if (here > largest) {
        largest = here;
        pivot = row;
      }
    }
    // Rounding leaves ever smaller dust in a matrix of low rank, whose square would underflow.
    if (largest < 1e-140) continue;
    if (pivot !== k) {
      for (let at = column; at < pitch; at += 16) exchange(top + at, work + pivot * pitch + at);
      for (let row = work; row < end; row += pitch) exchange(row + 16 * k, row + 16 * pivot);
    }
    const re = load<f64>(top + column),
      im = load<f64>(top + column, 8),
      norm = re * re + im * im;
    const inverse = f64x2(re / norm, -im / norm),
      from: usize = 16 * k,
      rest = pitch - from - 16;
    for (let row = top + pitch, slot = vector; row < end; row += pitch, slot += 16) {
      const factor = times(inverse, v128.load(row + column));
      v128.store(slot, factor);
      subtractMultiple(row + from, top + from, pitch - from, factor);
    }
    for (let cell = work + from; cell < end; cell += pitch) {
      v128.store(cell, f64x2.add(v128.load(cell), dot(cell + 16, vector, rest)));
    }
  }
}

/** Leaves the coefficients of det(1 − λXA) up to λ^degree, by La Budde's recurrence over leading minors. */
export function characteristic(degree: usize): void {
  for (let row: usize = 0; row < size; row++) weigh(work, matrix, row, pitch);
  reduce();
  const terms = min(degree, size) + 1,
    bytes: usize = 16 * terms;
  memory.fill(minors, 0, bytes);
  store<f64>(minors, 1);
  for (let k: usize = 0; k < size; k++) {
    const next = minors + (k + 1) * bytes;
    for (let at: usize = 0; at < bytes; at += 16) v128.store(next + at, v128.load(next - bytes + at));
    let chain = f64x2(1, 0);
    for (let shift: usize = 1; shift < terms && shift <= k + 1; shift++) {
      const row = k + 1 - shift,
        cell = work + row * pitch;
      const factor = times(chain, v128.load(cell + 16 * k));
      subtractMultiple(next + 16 * shift, minors + row * bytes, 16 * min(terms - shift, row + 1), factor);
      if (row > 0) chain = times(chain, v128.load(cell + 16 * (row - 1)));
    }
  }
  memory.copy(results, minors + size * bytes, bytes);
}

/** Leaves vᵀX(AX)^(k−1)v in place k, from 1 to `degree`. A and X are symmetric, so each product by A gives two. */
export function walks(degree: usize): void {
  memory.copy(vector, loops, pitch);
  for (let k: usize = 1; k <= degree; k += 2) {
    for (let row: usize = 0; row < size; row++) weigh(image, vector, row, 16);
    v128.store(results + 16 * k, dot(vector, image, pitch));
    for (let row: usize = 0; row < size; row++) v128.store(vector + 16 * row, dot(matrix + row * pitch, image, pitch));
    v128.store(results + 16 * (k + 1), dot(vector, image, pitch));
  }
}
