/**
 * The matrix elements of a Gaussian gate, each exact whatever the cutoff. Their generating function is
 * c·exp(b·z + z·A·z/2), which gives a recurrence (Miatto and Quesada, arXiv 2004.11002).
 */
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import type { Rows } from '../circuit/operation.js';
import { bogoliubov } from '../decompose/normal-forms.js';

function inverted(m: Matrix): { inverse: Matrix; determinant: C.Complex } {
  if (m.rows === 1) return { inverse: M.fromRows([[C.divide(C.one, M.entry(m, 0))]]), determinant: M.entry(m, 0) };
  const [a, b, c, d] = [M.entry(m, 0, 0), M.entry(m, 0, 1), M.entry(m, 1, 0), M.entry(m, 1, 1)];
  const determinant = C.subtract(C.multiply(a, d), C.multiply(b, c));
  const adjugate = M.fromRows([
    [d, C.scale(b, -1)],
    [C.scale(c, -1), a],
  ]);
  return { inverse: M.scale(adjugate, C.divide(C.one, determinant)), determinant };
}

const conjugate = (m: Matrix): Matrix => M.transpose(M.adjoint(m));

/** Any index that is not zero gives a recurrence. Each alone amplifies rounding errors, and their weighted mean does not. */
function coefficients(a: Matrix, vacuum: C.Complex, cutoff: number, size: number): Matrix {
  const result = M.zeros(size);
  const { re, im } = result;
  const strides = Int32Array.from({ length: a.rows }, (_, k) => cutoff ** k);
  const roots = Float64Array.from({ length: cutoff }, (_, n) => Math.sqrt(n));
  const pairs = [...strides.keys()]
    .flatMap((i) => Array.from({ length: i + 1 }, (_, j) => ({ i, j, ...C.scale(M.entry(a, i, j), i === j ? 1 : 2) })))
    .filter((pair) => C.abs(pair) > 1e-17);
  const counts = new Int32Array(a.rows);
  [re[0], im[0]] = [vacuum.re, vacuum.im];
  for (let at = 1, total = 0; at < re.length; at++) {
    for (let k = 0; ++counts[k] === cutoff; total -= cutoff - 1) counts[k++] = 0;
    if (++total % 2 === 1) continue;
    for (const { i, j, re: x, im: y } of pairs) {
      const other = i === j ? counts[j] - 1 : counts[j];
      if (counts[i] === 0 || other === 0) continue;
      const from = at - strides[i] - strides[j];
      const weight = (roots[counts[i]] * roots[other]) / total;
      re[at] += weight * (x * re[from] - y * im[from]);
      im[at] += weight * (x * im[from] + y * re[from]);
    }
  }
  return result;
}

/** Of a gate on one or two modes with no displacement. ⟨0|G|0⟩ has the given phase. */
export function symplecticElements(symplectic: Rows<number>, cutoff: number, phase = 0): Matrix {
  const { alpha, beta } = bogoliubov(symplectic);
  const { inverse, determinant } = inverted(conjugate(alpha));
  const [modes, creating, absorbing] = [
    alpha.rows,
    M.multiply(beta, inverse),
    M.scale(M.multiply(inverse, conjugate(beta)), C.of(-1)),
  ];
  // The inputs are the low digits. Only the lower triangle is read.
  const blocks = [
    [absorbing, inverse],
    [M.transpose(inverse), creating],
  ];
  const a = M.tabulate(2 * modes, 2 * modes, (i, j) =>
    M.entry(blocks[Number(i >= modes)][Number(j >= modes)], i % modes, j % modes),
  );
  return coefficients(a, C.polar(phase, C.abs(determinant) ** -0.5), cutoff, cutoff ** modes);
}

/** ⟨n|α⟩ for each n, through logarithms, since e^(−|α|²/2) may underflow where the result does not. */
export function coherentAmplitudes(alpha: C.Complex, cutoff: number): C.Complex[] {
  let log = -(C.abs(alpha) ** 2) / 2;
  return Array.from({ length: cutoff }, (_, n) => {
    if (n > 0) log += Math.log(C.abs(alpha) / Math.sqrt(n));
    return C.polar(n * C.arg(alpha), Math.exp(log));
  });
}

/** Along each diagonal the elements are Laguerre functions, whose own recurrence is stable. */
export function displacementElements(alpha: C.Complex, cutoff: number): Matrix {
  const [result, x] = [M.zeros(cutoff), C.abs(alpha) ** 2];
  coherentAmplitudes(alpha, cutoff).forEach(({ re, im }, k) => {
    const sign = k % 2 === 0 ? 1 : -1;
    for (let n = 0, value = 1, last = 0; n + k < cutoff; n++) {
      const [under, over] = [(n + k) * cutoff + n, n * cutoff + n + k];
      [result.re[under], result.im[under]] = [value * re, value * im];
      [result.re[over], result.im[over]] = [sign * value * re, -sign * value * im];
      [value, last] = [
        ((2 * n + 1 + k - x) * value - Math.sqrt(n * (n + k)) * last) / Math.sqrt((n + 1) * (n + 1 + k)),
        value,
      ];
    }
  });
  return result;
}
