/** Operators on a few modes, by their entries that are not zero. In an index the first mode is the low digit. */
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';

export interface Operator {
  readonly to: Int32Array;
  readonly from: Int32Array;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export type Entry = readonly [to: number, from: number, value: Complex];

export function operatorOf(entries: readonly Entry[]): Operator {
  const filled = entries.filter(([, , { re, im }]) => re !== 0 || im !== 0);
  return {
    to: Int32Array.from(filled, ([to]) => to),
    from: Int32Array.from(filled, ([, from]) => from),
    re: Float64Array.from(filled, ([, , { re }]) => re),
    im: Float64Array.from(filled, ([, , { im }]) => im),
  };
}

export function sparse({ columns, re, im }: Matrix): Operator {
  const filled = new Int32Array(re.length).map((_, at) => at).filter((at) => re[at] !== 0 || im[at] !== 0);
  return {
    to: filled.map((at) => Math.floor(at / columns)),
    from: filled.map((at) => at % columns),
    re: Float64Array.from(filled, (at) => re[at]),
    im: Float64Array.from(filled, (at) => im[at]),
  };
}

export const conjugated = (operator: Operator): Operator => ({ ...operator, im: operator.im.map((y) => -y) });

/** Σ K̄ ⊗ K, which acts on the ket digits and then the bra digits of a density matrix. Each K has this size. */
export function superoperator(kraus: readonly Operator[], size: number): Operator {
  const count = kraus.reduce((all, { to }) => all + to.length ** 2, 0);
  const whole = {
    to: new Int32Array(count),
    from: new Int32Array(count),
    re: new Float64Array(count),
    im: new Float64Array(count),
  };
  let at = 0;
  for (const { to, from, re, im } of kraus) {
    for (let bra = 0; bra < to.length; bra++) {
      for (let ket = 0; ket < to.length; ket++, at++) {
        whole.to[at] = to[bra] * size + to[ket];
        whole.from[at] = from[bra] * size + from[ket];
        whole.re[at] = re[ket] * re[bra] + im[ket] * im[bra];
        whole.im[at] = im[ket] * re[bra] - re[ket] * im[bra];
      }
    }
  }
  return whole;
}

/** The operator on the indices of a tensor that have these strides, and each `cutoff` values. */
export function applied(operator: Operator, tensor: Matrix, strides: readonly number[], cutoff: number): Matrix {
  const offsets = strides.reduce<number[]>(
    (low, stride) => Array.from({ length: cutoff }, (_, n) => low.map((at) => at + n * stride)).flat(),
    [0],
  );
  const [to, from] = [operator.to.map((index) => offsets[index]), operator.from.map((index) => offsets[index])];
  const [{ re, im }, ascending] = [operator, strides.toSorted((a, b) => a - b)];
  const result = M.zeros(tensor.rows, tensor.columns);
  const [oldRe, oldIm, newRe, newIm] = [tensor.re, tensor.im, result.re, result.im];
  for (let base = 0; base < oldRe.length;) {
    // Conservation laws leave most of a Fock space empty.
    let filled = 0;
    while (filled < offsets.length && oldRe[base + offsets[filled]] === 0 && oldIm[base + offsets[filled]] === 0)
      filled++;
    for (let k = filled < offsets.length ? 0 : re.length; k < re.length; k++) {
      const x = oldRe[base + from[k]];
      const y = oldIm[base + from[k]];
      newRe[base + to[k]] += re[k] * x - im[k] * y;
      newIm[base + to[k]] += re[k] * y + im[k] * x;
    }
    base++;
    for (const stride of ascending) if (Math.floor(base / stride) % cutoff !== 0) base += (cutoff - 1) * stride;
  }
  return result;
}
