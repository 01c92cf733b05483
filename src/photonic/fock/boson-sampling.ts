/** Drawing the output patterns of an isometry of modes, for a superposition with a fixed number of photons. */
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import type { Random } from '../../math/random.js';
import { glynnMean } from './glynn.js';
import { lottery, squared } from './mixture.js';
import type { Superposition } from './mixture.js';
import { permanent, spelledOut, totalOf, transitionAmplitude } from './permanent.js';

export type PatternSampler = (map: Matrix, ket: Superposition) => (random: Random) => readonly number[];

export const amplitudeOf = (map: Matrix, ket: Superposition, pattern: readonly number[]): Complex =>
  ket.reduce(
    (all, { photons, amplitude }) => C.add(all, C.multiply(amplitude, transitionAmplitude(map, pattern, photons))),
    C.zero,
  );

/**
 * Photons enter in a random order, and each takes its place given those before it, by a Laplace expansion whose minors
 * come from one pass of Glynn's formula (Clifford and Clifford, arXiv 1706.01260 and 2005.04214).
 */
function cliffordSample(map: Matrix, photons: readonly number[], random: Random): number[] {
  const [waiting, pattern] = [spelledOut(photons), Array<number>(map.rows).fill(0)];
  const entered: number[] = [];
  while (waiting.length > 0) {
    entered.push(...waiting.splice(random.below(waiting.length), 1));
    const taken = M.tabulate(map.rows, entered.length, (row, k) => M.entry(map, row, entered[k]));
    const { re, im } = M.multiply(taken, M.transpose(glynnMean(taken, pattern, true)));
    pattern[lottery(re.map((x, row) => x * x + im[row] ** 2))(random)]++;
  }
  return pattern;
}

/** A superposition Σ c·|term⟩ is sampled by rejection from its terms: |Σ c·a|² ≤ Σ |c| · Σ |c|·|a|². */
export const exactSampler: PatternSampler = (map, ket) => {
  const sizes = ket.map(({ amplitude }) => C.abs(amplitude));
  const drawTerm = lottery(sizes);
  return (random) => {
    for (;;) {
      const pattern = cliffordSample(map, ket[drawTerm(random)].photons, random);
      if (ket.length === 1) return pattern;
      const parts = ket.map((term) => amplitudeOf(map, [term], pattern));
      const bound = totalOf(sizes) * totalOf(parts.map((part, k) => squared(part) / sizes[k]));
      if (random.float() * bound < squared(parts.reduce(C.add))) return pattern;
    }
  };
};

const [BURN_IN, THINNING, MOST_REMEMBERED] = [200, 30, 2 ** 16];

/** Metropolis sampling, with distinguishable photons as proposals (Neville and others, arXiv 1705.00686). */
export const chainSampler: PatternSampler = (map, ket) => {
  const chances = M.tabulate(map.rows, map.columns, (row, column) => squared(M.entry(map, row, column)));
  const drawExit = Array.from({ length: map.columns }, (_, input) =>
    lottery(Array.from({ length: map.rows }, (_, row) => M.entry(chances, row, input).re)),
  );
  const drawTerm = lottery(ket.map(({ amplitude }) => squared(amplitude)));
  const ratios = new Map<string, number>();

  /** The probability of a pattern over that of proposing it. */
  function ratioOf(pattern: readonly number[]): number {
    const known = ratios.get(pattern.join());
    if (known !== undefined) return known;
    const orders = spelledOut(pattern).reduce((all, mode, k, modes) => all * (k - modes.indexOf(mode) + 1), 1);
    const proposed = totalOf(
      ket.map(
        ({ photons, amplitude }) => squared(amplitude) * permanent(chances, { rows: pattern, columns: photons }).re,
      ),
    );
    const ratio = (squared(amplitudeOf(map, ket, pattern)) * orders) / Math.abs(proposed);
    if (ratios.size < MOST_REMEMBERED) ratios.set(pattern.join(), ratio);
    return ratio;
  }

  let current: { readonly pattern: readonly number[]; readonly ratio: number } | undefined;
  return (random) => {
    for (let steps = current ? THINNING : BURN_IN; steps > 0 || !current; steps--) {
      const pattern = Array<number>(map.rows).fill(0);
      for (const input of spelledOut(ket[drawTerm(random)].photons)) pattern[drawExit[input](random)]++;
      const ratio = ratioOf(pattern);
      if (ratio > random.float() * (current?.ratio ?? 0)) current = { pattern, ratio };
    }
    return current.pattern;
  };
};
