// asc: --initialMemory 1
// The inner sums of Glynn's formula, for src/photonic/fock/glynn.ts, which lays out the memory.
// `sums` holds a complex number for each column. A block holds four terms: their weights, then their offsets for each
// column, each as four real parts and four imaginary parts.
const CELL: usize = 64;

function realPart(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.sub(f64x2.mul(a, c), f64x2.mul(b, d));
}

function imaginaryPart(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.mul(a, d), f64x2.mul(b, c));
}

/** Stores Σ weight·Π (sum + offset) at `out`, as two real parts and two imaginary parts that are yet to be added. */
export function products(sums: usize, columns: usize, block: usize, end: usize, out: usize): void {
  let totalRe = f64x2.splat(0);
  let totalIm = totalRe;
  const lastSum = sums + 16 * columns;
  while (block < end) {
    // Two chains of multiplications, so that neither waits for its own last result.
    let re0 = v128.load(block);
    let re1 = v128.load(block, 16);
    let im0 = v128.load(block, 32);
    let im1 = v128.load(block, 48);
    block += CELL;
    for (let sum = sums; sum < lastSum; sum += 16, block += CELL) {
      const x = v128.load64_splat(sum);
      const y = v128.load64_splat(sum, 8);
      const x0 = f64x2.add(x, v128.load(block));
      const x1 = f64x2.add(x, v128.load(block, 16));
      const y0 = f64x2.add(y, v128.load(block, 32));
      const y1 = f64x2.add(y, v128.load(block, 48));
      const next0 = realPart(re0, im0, x0, y0);
      const next1 = realPart(re1, im1, x1, y1);
      im0 = imaginaryPart(re0, im0, x0, y0);
      im1 = imaginaryPart(re1, im1, x1, y1);
      re0 = next0;
      re1 = next1;
    }
    totalRe = f64x2.add(totalRe, f64x2.add(re0, re1));
    totalIm = f64x2.add(totalIm, f64x2.add(im0, im1));
  }
  v128.store(out, totalRe);
  v128.store(out, totalIm, 16);
}

/** The same once for each column, which is left out of the product. As much room again after the results is scratch. */
export function productsButOne(sums: usize, columns: usize, block: usize, end: usize, out: usize): void {
  const before = out + 32 * columns;
  for (let at = out; at < before; at += 16) v128.store(at, f64x2.splat(0));
  for (; block < end; block += CELL * (columns + 1)) {
    for (let half = block; half < block + 32; half += 16) {
      let re = v128.load(half);
      let im = v128.load(half, 32);
      for (let k: usize = 0; k < columns; k++) {
        v128.store(before + 32 * k, re);
        v128.store(before + 32 * k, im, 16);
        const x = f64x2.add(v128.load64_splat(sums + 16 * k), v128.load(half + CELL * k, 64));
        const y = f64x2.add(v128.load64_splat(sums + 16 * k, 8), v128.load(half + CELL * k, 96));
        const next = realPart(re, im, x, y);
        im = imaginaryPart(re, im, x, y);
        re = next;
      }
      re = f64x2.splat(1);
      im = f64x2.splat(0);
      for (let k = columns; k-- > 0;) {
        const a = v128.load(before + 32 * k);
        const b = v128.load(before + 32 * k, 16);
        const to = out + 32 * k;
        v128.store(to, f64x2.add(v128.load(to), realPart(re, im, a, b)));
        v128.store(to, f64x2.add(v128.load(to, 16), imaginaryPart(re, im, a, b)), 16);
        const x = f64x2.add(v128.load64_splat(sums + 16 * k), v128.load(half + CELL * k, 64));
        const y = f64x2.add(v128.load64_splat(sums + 16 * k, 8), v128.load(half + CELL * k, 96));
        const next = realPart(re, im, x, y);
        im = imaginaryPart(re, im, x, y);
        re = next;
      }
    }
  }
}
