/** What is simplest in the position basis. Here q = x/√2, so that the vacuum is e^(−q²/2). */
import { ZxfoldError } from '../../failure.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import type { Random } from '../../math/random.js';

/** ⟨q|n⟩ for each n. */
function hermiteFunctions(q: number, cutoff: number): Float64Array {
  const values = new Float64Array(cutoff);
  // The Gaussian factor is kept as a logarithm, since it underflows far out, where high states still live.
  let log = (-q * q) / 2 - Math.log(Math.PI) / 4;
  for (let n = 0, value = 1, last = 0, factor = Math.exp(log); n < cutoff; n++) {
    values[n] = value * factor;
    const next = Math.sqrt(2 / (n + 1)) * q * value - Math.sqrt(n / (n + 1)) * last;
    last = value;
    value = next;
    if (Math.abs(value) > 1e100)
      [value, last, factor] = [value / 1e100, last / 1e100, Math.exp((log += Math.log(1e100)))];
  }
  return values;
}

/** Beyond this, in position or momentum, every state below the cutoff is lost in rounding. */
const reachOf = (cutoff: number): number => Math.sqrt(2 * cutoff + 1) + 6;

/** ⟨m|exp(iγx³/6)|n⟩, by a trapezoid rule that is finer than the highest frequency, and so exact to rounding. */
export function cubicElements(gamma: number, cutoff: number): Matrix {
  const [reach, strength] = [reachOf(cutoff), (gamma * Math.SQRT2) / 3];
  const step = Math.PI / (reach + 1.5 * Math.abs(strength) * reach ** 2);
  if (reach / step > 1e6)
    throw new ZxfoldError({
      kind: 'cannot-simulate',
      message: `a cubic phase of ${gamma} is too strong to simulate with a cutoff`,
    });
  const result = M.zeros(cutoff);
  for (let q = step / 2, k = 1; q < reach; q = (k++ + 0.5) * step) {
    const [values, { re, im }] = [hermiteFunctions(q, cutoff), C.polar(strength * q ** 3, 2 * step)];
    for (let m = 0, at = 0; m < cutoff; m++) {
      // With the point −q, only the even or the odd part of the phase is left.
      for (let n = 0; n < cutoff; n++, at++) {
        if ((m + n) % 2 === 0) result.re[at] += re * values[m] * values[n];
        else result.im[at] += im * values[m] * values[n];
      }
    }
  }
  return result;
}

/** The first amplitudes of a GKP state, whose whole norm comes from Mehler's formula. */
export function gkpAmplitudes(theta: number, phi: number, epsilon: number, cutoff: number): Complex[] {
  const logical = [C.of(Math.cos(theta / 2)), C.polar(-phi, Math.sin(theta / 2))];
  const [spacing, width] = [Math.sqrt(Math.PI), Math.tanh(epsilon)];
  let norm = 0;
  for (let far = Math.ceil(4 / Math.sqrt(width)) + 4, j = -far; j <= far; j++) {
    for (let k = j - 8; k <= j + 8; k++) {
      const overlap = Math.exp((-Math.PI / 4) * ((j + k) ** 2 * width + (j - k) ** 2 / width));
      norm += overlap * C.multiply(C.conjugate(logical[j & 1]), logical[k & 1]).re;
    }
  }
  norm /= Math.sqrt(-Math.PI * Math.expm1(-4 * epsilon));
  const amplitudes = Array<Complex>(cutoff).fill(C.zero);
  for (let far = Math.ceil(reachOf(cutoff) / spacing) + 1, j = -far; j <= far; j++) {
    hermiteFunctions(j * spacing, cutoff).forEach((value, n) => {
      if (n % 2 === 0) amplitudes[n] = C.add(amplitudes[n], C.scale(logical[j & 1], value));
    });
  }
  return amplitudes.map((amplitude, n) => C.scale(amplitude, Math.exp(-epsilon * n) / Math.sqrt(norm)));
}

/** ⟨x|n⟩ for the quadrature x·cos φ + p·sin φ, up to a constant. */
export const quadratureBra = (x: number, angle: number, cutoff: number): Complex[] =>
  Array.from(hermiteFunctions(x / Math.SQRT2, cutoff), (value, n) => C.polar(-n * angle, value));

/** Draws that quadrature of a density matrix of trace 1. By rejection, so with no grid: Σ ⟨q|n⟩² bounds the density. */
export function quadratureSampler(density: Matrix, angle: number): (random: Random) => number {
  const { rows: cutoff } = density;
  const { re } = M.tabulate(cutoff, cutoff, (m, n) => C.multiply(M.entry(density, m, n), C.polar((n - m) * angle)));
  const [reach, ceiling] = [reachOf(cutoff), Math.sqrt(2 * cutoff + 2) / Math.PI];
  const spreads = Float64Array.from({ length: cutoff }, (_, n) => Math.sqrt(Math.max(0, re[n * cutoff + n])));
  return (random) => {
    for (;;) {
      const q = reach * (2 * random.float() - 1);
      const height = ceiling * random.float();
      const values = hermiteFunctions(q, cutoff);
      let envelope = 0;
      for (let n = 0; n < cutoff; n++) envelope += spreads[n] * Math.abs(values[n]);
      if (height >= envelope ** 2) continue;
      let chance = 0;
      for (let m = 0, at = 0; m < cutoff; m++)
        for (let n = 0; n < cutoff; n++) chance += re[at++] * values[m] * values[n];
      if (height < chance) return q * Math.SQRT2;
    }
  };
}
