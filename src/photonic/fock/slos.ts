/** All output amplitudes at once, a photon at a time: SLOS (Heurtel, Mansfield, Senellart and Valiron, arXiv 2206.10549). */
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import type { FockTerm } from '../circuit/operation.js';
import { advance, patternAt, patternCount } from './patterns.js';

/** Adds Σᵢ column[i]·a†ᵢ|from⟩ to `to`, where `from` is over the patterns of this many photons. */
function create(column: Matrix, photons: number, from: Matrix, to: Matrix): void {
  const { rows: modes, re, im } = column;
  const width = photons + 1;
  const roots = Float64Array.from({ length: width }, (_, n) => Math.sqrt(n + 1));
  // To put the photon one mode further on skips the patterns of the photons that are further on already.
  const skips = new Int32Array(modes * width).map((_, at) =>
    patternCount(modes - 1 - Math.floor(at / width), at % width),
  );
  const pattern = patternAt(modes, photons, 0);
  for (let index = 0; index < from.rows; index++, advance(pattern)) {
    const x = from.re[index];
    const y = from.im[index];
    if (x === 0 && y === 0) continue;
    for (let mode = 0, at = index, later = photons; mode < modes; mode++) {
      const root = roots[pattern[mode]];
      to.re[at] += root * (x * re[mode] - y * im[mode]);
      to.im[at] += root * (x * im[mode] + y * re[mode]);
      later -= pattern[mode];
      at += skips[mode * width + later];
    }
  }
}

function evolved({ photons, amplitude }: FockTerm, maps: readonly Matrix[]): Matrix[] {
  // Inputs take turns. To empty one before the next would leave large terms to cancel.
  const turns = photons
    .flatMap((count, input) =>
      Array.from({ length: count }, (_, k) => ({ input, share: (k + 1) ** -0.5, time: (k + 0.5) / count })),
    )
    .sort((a, b) => a.time - b.time);
  return turns.reduce(
    (kets, { input, share }, placed) => {
      const columns = maps.map((map) => M.tabulate(map.rows, 1, (row) => C.scale(M.entry(map, row, input), share)));
      return kets.map((ket, k) => {
        const next = M.zeros(patternCount(maps[0].rows, placed + 1), 1);
        create(columns[0], placed, ket, next);
        if (k > 0) create(columns[k], placed, kets[0], next);
        return next;
      });
    },
    maps.map((_, k) => M.fromRows([[k === 0 ? amplitude : 0]])),
  );
}

/**
 * The amplitudes of all patterns, for terms with equally many photons. `maps` is a matrix of modes and then any of its
 * derivatives, and the result is the ket and then the same derivatives of it.
 */
export const outputKets = ([first, ...others]: readonly FockTerm[], maps: readonly Matrix[]): Matrix[] =>
  others.reduce((kets, term) => evolved(term, maps).map((ket, k) => M.add(ket, kets[k])), evolved(first, maps));
