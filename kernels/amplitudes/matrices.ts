// Each kernel visits the cell at `tile + offset` for every subset `offset` of `free`, with its partners `a` and `b`
// bytes further on. A matrix is a cell an entry, by rows, so that each lane can have its own.
import { next, put, timesIm, timesRe, word } from './cell';

/** Exchanges two cells in the lanes that `data` selects. */
export function exchange(tile: usize, free: usize, a: usize, b: usize, data: usize): void {
  const lanes = v128.load(data);
  let offset: usize = 0;
  do {
    const x = tile + offset + a,
      y = tile + offset + b;
    const xr = v128.load(x),
      xi = v128.load(x, 16),
      yr = v128.load(y),
      yi = v128.load(y, 16);
    const re = v128.and(v128.xor(xr, yr), lanes),
      im = v128.and(v128.xor(xi, yi), lanes);
    put(x, v128.xor(xr, re), v128.xor(xi, im));
    put(y, v128.xor(yr, re), v128.xor(yi, im));
  } while ((offset = next(offset, free)));
}

// @inline
function mix<T>(p: v128, x: v128, q: v128, y: v128): v128 {
  return v128.add<T>(v128.mul<T>(p, x), v128.mul<T>(q, y));
}

export function realOneQubit<T>(tile: usize, free: usize, a: usize, matrix: usize): void {
  const p = v128.load(matrix),
    q = v128.load(matrix, 32),
    r = v128.load(matrix, 64),
    s = v128.load(matrix, 96);
  let offset: usize = 0;
  do {
    const x = tile + offset,
      y = x + a;
    const xr = v128.load(x),
      xi = v128.load(x, 16),
      yr = v128.load(y),
      yi = v128.load(y, 16);
    put(x, mix<T>(p, xr, q, yr), mix<T>(p, xi, q, yi));
    put(y, mix<T>(r, xr, s, yr), mix<T>(r, xi, s, yi));
  } while ((offset = next(offset, free)));
}

// @inline
function minus<T>(x: v128, factor: v128, y: v128): v128 {
  return v128.sub<T>(x, v128.mul<T>(factor, y));
}

// @inline
function plus<T>(x: v128, factor: v128, y: v128): v128 {
  return v128.add<T>(x, v128.mul<T>(factor, y));
}

/**
 * [[1, −s], [s, 1]] along `a` and [[1, −t], [t, 1]] along `b`. `data` has a cell for each of s and t, and then the bits
 * of an offset that are flipped afterwards.
 */
export function rotations<T>(tile: usize, free: usize, a: usize, b: usize, data: usize): void {
  const s = v128.load(data),
    t = v128.load(data, 32),
    flips = word(data, 16);
  let offset: usize = 0;
  do {
    const w = offset + tile,
      x = w + a,
      y = w + b,
      z = x + b;
    const wr = v128.load(w),
      xr = v128.load(x),
      yr = v128.load(y),
      zr = v128.load(z);
    const pr = minus<T>(wr, s, xr),
      qr = plus<T>(xr, s, wr),
      ur = minus<T>(yr, s, zr),
      vr = plus<T>(zr, s, yr);
    const wi = v128.load(w, 16),
      xi = v128.load(x, 16),
      yi = v128.load(y, 16),
      zi = v128.load(z, 16);
    const pi = minus<T>(wi, s, xi),
      qi = plus<T>(xi, s, wi),
      ui = minus<T>(yi, s, zi),
      vi = plus<T>(zi, s, yi);
    put(w + flips, minus<T>(pr, t, ur), minus<T>(pi, t, ui));
    put(w + (flips ^ b), plus<T>(ur, t, pr), plus<T>(ui, t, pi));
    put(w + (flips ^ a), minus<T>(qr, t, vr), minus<T>(qi, t, vi));
    put(w + (flips ^ a ^ b), plus<T>(vr, t, qr), plus<T>(vi, t, qi));
  } while ((offset = next(offset, free)));
}

// @inline
function rowOfTwo<T>(cell: usize, row: usize, xr: v128, xi: v128, yr: v128, yi: v128): void {
  const pr = v128.load(row),
    pi = v128.load(row, 16),
    qr = v128.load(row, 32),
    qi = v128.load(row, 48);
  put(
    cell,
    v128.add<T>(timesRe<T>(pr, pi, xr, xi), timesRe<T>(qr, qi, yr, yi)),
    v128.add<T>(timesIm<T>(pr, pi, xr, xi), timesIm<T>(qr, qi, yr, yi)),
  );
}

export function oneQubit<T>(tile: usize, free: usize, a: usize, matrix: usize): void {
  const lower = matrix + 64;
  let offset: usize = 0;
  do {
    const x = tile + offset,
      y = x + a;
    const xr = v128.load(x),
      xi = v128.load(x, 16),
      yr = v128.load(y),
      yi = v128.load(y, 16);
    rowOfTwo<T>(x, matrix, xr, xi, yr, yi);
    rowOfTwo<T>(y, lower, xr, xi, yr, yi);
  } while ((offset = next(offset, free)));
}

// @inline
function rowOfFour<T>(
  cell: usize,
  row: usize,
  wr: v128,
  wi: v128,
  xr: v128,
  xi: v128,
  yr: v128,
  yi: v128,
  zr: v128,
  zi: v128,
): void {
  let mr = v128.load(row),
    mi = v128.load(row, 16);
  let re = timesRe<T>(mr, mi, wr, wi),
    im = timesIm<T>(mr, mi, wr, wi);
  mr = v128.load(row, 32);
  mi = v128.load(row, 48);
  re = v128.add<T>(re, timesRe<T>(mr, mi, xr, xi));
  im = v128.add<T>(im, timesIm<T>(mr, mi, xr, xi));
  mr = v128.load(row, 64);
  mi = v128.load(row, 80);
  re = v128.add<T>(re, timesRe<T>(mr, mi, yr, yi));
  im = v128.add<T>(im, timesIm<T>(mr, mi, yr, yi));
  mr = v128.load(row, 96);
  mi = v128.load(row, 112);
  put(cell, v128.add<T>(re, timesRe<T>(mr, mi, zr, zi)), v128.add<T>(im, timesIm<T>(mr, mi, zr, zi)));
}

export function twoQubits<T>(tile: usize, free: usize, a: usize, b: usize, matrix: usize): void {
  let offset: usize = 0;
  do {
    const w = tile + offset,
      x = w + a,
      y = w + b,
      z = x + b;
    const wr = v128.load(w),
      wi = v128.load(w, 16),
      xr = v128.load(x),
      xi = v128.load(x, 16);
    const yr = v128.load(y),
      yi = v128.load(y, 16),
      zr = v128.load(z),
      zi = v128.load(z, 16);
    rowOfFour<T>(w, matrix, wr, wi, xr, xi, yr, yi, zr, zi);
    rowOfFour<T>(x, matrix + 128, wr, wi, xr, xi, yr, yi, zr, zi);
    rowOfFour<T>(y, matrix + 256, wr, wi, xr, xi, yr, yi, zr, zi);
    rowOfFour<T>(z, matrix + 384, wr, wi, xr, xi, yr, yi, zr, zi);
  } while ((offset = next(offset, free)));
}

/**
 * A matrix of any size, without its zeros. `data` has 16 bytes a row: its cell's offset and where its entries end.
 * Then come 48 bytes an entry: its cell, and its column times 32.
 */
export function sparse<T>(tile: usize, free: usize, rows: usize, data: usize, copy: usize): void {
  const entries = data + 16 * rows;
  let offset: usize = 0;
  do {
    const at = tile + offset;
    for (let row = data, to = copy; row < entries; row += 16, to += 32) {
      const cell = at + word(row, 0);
      put(to, v128.load(cell), v128.load(cell, 16));
    }
    for (let row = data, entry = entries; row < entries; row += 16) {
      let re = i32x4.splat(0),
        im = re;
      for (const end = word(row, 1); entry < end; entry += 48) {
        const from = copy + load<u32>(entry, 32);
        const mr = v128.load(entry),
          mi = v128.load(entry, 16),
          xr = v128.load(from),
          xi = v128.load(from, 16);
        re = v128.add<T>(re, timesRe<T>(mr, mi, xr, xi));
        im = v128.add<T>(im, timesIm<T>(mr, mi, xr, xi));
      }
      put(at + word(row, 0), re, im);
    }
  } while ((offset = next(offset, free)));
}
