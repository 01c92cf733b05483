/** Every amplitude: a ket for as long as the state is pure, and then a density matrix, with the ket as its low digits. */
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import type { Random } from '../../math/random.js';
import { withRows } from '../../math/tensor-train/shapes.js';
import { indexOf, preparing } from './elements.js';
import { lottery } from './mixture.js';
import type { Mixture } from './mixture.js';
import { patternOfIndex } from './register.js';
import type { Register } from './register.js';
import { applied, conjugated, superoperator } from './sparse.js';
import type { Operator } from './sparse.js';

export class DenseRegister implements Register {
  private readonly size: number;

  constructor(
    private readonly modes: number,
    readonly cutoff: number,
    private tensor: Matrix = M.tabulate(cutoff ** modes, 1, (index) => Number(index === 0)),
    private pure = true,
  ) {
    this.size = cutoff ** modes;
  }

  copy(): Register {
    return new DenseRegister(this.modes, this.cutoff, this.tensor, this.pure);
  }

  apply(kraus: readonly Operator[], modes: readonly number[]): void {
    const { cutoff, size } = this;
    const kets = modes.map((mode) => cutoff ** mode);
    const bras = kets.map((stride) => stride * size);
    if (kraus.length === 1) {
      this.tensor = applied(kraus[0], this.tensor, kets, cutoff);
      if (!this.pure) this.tensor = applied(conjugated(kraus[0]), this.tensor, bras, cutoff);
      return;
    }
    if (this.pure) this.tensor = M.multiply(withRows(size, M.adjoint(this.tensor)), withRows(1, this.tensor));
    this.pure = false;
    this.tensor = applied(superoperator(kraus, cutoff ** modes.length), this.tensor, [...kets, ...bras], cutoff);
  }

  prepare(mixture: Mixture, modes: readonly number[]): void {
    this.apply(preparing(mixture, this.cutoff), modes);
  }

  weight(): number {
    return this.marginal([])[0];
  }

  marginal(modes: readonly number[]): Float64Array {
    const { cutoff, size } = this;
    const strides = modes.map((mode) => cutoff ** mode).reverse();
    const result = new Float64Array(cutoff ** modes.length);
    for (let index = 0; index < size; index++) {
      const chance = this.diagonal(index);
      if (chance <= 0) continue;
      let seen = 0;
      for (const stride of strides) seen = seen * cutoff + (Math.floor(index / stride) % cutoff);
      result[seen] += chance;
    }
    return result;
  }

  probability(pattern: readonly number[]): number {
    return Math.max(0, this.diagonal(indexOf(pattern, this.cutoff)));
  }

  amplitude(pattern: readonly number[]): Complex | undefined {
    return this.pure ? M.entry(this.tensor, indexOf(pattern, this.cutoff)) : undefined;
  }

  reduced(mode: number): Matrix {
    const { cutoff, size, pure } = this;
    const [{ re, im }, stride, result] = [this.tensor, cutoff ** mode, M.zeros(cutoff)];
    for (let ket = 0; ket < size; ket++) {
      const row = Math.floor(ket / stride) % cutoff;
      for (let at = row * cutoff, end = at + cutoff, bra = ket - row * stride; at < end; at++, bra += stride) {
        result.re[at] += pure ? re[ket] * re[bra] + im[ket] * im[bra] : re[bra * size + ket];
        result.im[at] += pure ? im[ket] * re[bra] - re[ket] * im[bra] : im[bra * size + ket];
      }
    }
    return M.scale(result, C.of(1 / M.inner(M.identity(cutoff), result).re));
  }

  counter(modes: readonly number[]): (random: Random) => number[] {
    const draw = lottery(this.marginal(modes));
    return (random) => patternOfIndex(draw(random), modes.length, this.cutoff);
  }

  private diagonal(index: number): number {
    const { re, im } = this.tensor;
    return this.pure ? re[index] ** 2 + im[index] ** 2 : re[index * this.size + index];
  }
}
