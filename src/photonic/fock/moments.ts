/** The photon mean and variance of an output mode, in polynomial time, from the moments of independent sources. */
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import type { Mixture, Superposition } from './mixture.js';
import type { Network } from './network.js';
import { binomial } from './patterns.js';

/** Σⱼ row(j)·aⱼ|ket⟩, with terms not yet collected. */
const lowered = (ket: Superposition, row: (input: number) => Complex): Superposition =>
  ket.flatMap(({ photons, amplitude }) =>
    photons.flatMap((n, j) =>
      n > 0
        ? [{ photons: photons.with(j, n - 1), amplitude: C.scale(C.multiply(amplitude, row(j)), Math.sqrt(n)) }]
        : [],
    ),
  );

function overlap(bra: Superposition, ket: Superposition): Complex {
  const collected = new Map<string, Complex>();
  for (const { photons, amplitude } of bra)
    collected.set(photons.join(), C.add(collected.get(photons.join()) ?? C.zero, amplitude));
  return ket.reduce(
    (all, { photons, amplitude }) =>
      C.add(all, C.multiply(C.conjugate(collected.get(photons.join()) ?? C.zero), amplitude)),
    C.zero,
  );
}

/** ⟨b†ᵖ·b^q⟩ for p and q up to 2. */
const momentsOf = (source: Mixture, row: (input: number) => Complex): Matrix =>
  source
    .map((ket) => [ket, lowered(ket, row), lowered(lowered(ket, row), row)])
    .map((powers) => M.tabulate(3, 3, (p, q) => overlap(powers[p], powers[q])))
    .reduce(M.add);

const ofSum = (a: Matrix, b: Matrix): Matrix =>
  M.tabulate(3, 3, (p, q) => {
    let total = C.zero;
    for (let i = 0; i <= p; i++) {
      for (let j = 0; j <= q; j++)
        total = C.add(
          total,
          C.scale(C.multiply(M.entry(a, i, j), M.entry(b, p - i, q - j)), binomial(p, i) * binomial(q, j)),
        );
    }
    return total;
  });

export function photonMoments({ sources, maps: [map] }: Network, mode: number): { mean: number; variance: number } {
  let [moments, first] = [M.diagonal([1, 0, 0]), 0];
  for (const source of sources) {
    moments = ofSum(
      moments,
      momentsOf(source, (input) => M.entry(map, mode, first + input)),
    );
    first += source[0][0].photons.length;
  }
  const mean = M.entry(moments, 1, 1).re;
  return { mean, variance: Math.max(0, M.entry(moments, 2, 2).re + mean - mean ** 2) };
}
