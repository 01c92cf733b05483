/** Samples of one quadrature, where terms interfere and cancel. */
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import { exp } from '../gaussian/linear.js';
import { tooLarge } from '../gaussian/mixture.js';
import type { Mixture } from '../gaussian/mixture.js';
import type { Draws } from '../gaussian/sampling.js';

/** In standard deviations. */
const REACH = 9;
const CELLS_A_FEATURE = 8;
const MOST_CELLS = 2 ** 24;

/** e^logHeight·exp(−u²/2 + i·fringe·u), at u deviations from the centre. */
interface Peak {
  readonly centre: number;
  readonly fringe: number;
  readonly logHeight: Complex;
}

function peaksOf({ means, logWeights }: Mixture, deviation: number): Peak[] {
  const peaks = logWeights.map((weight, term) => {
    const { re: centre, im: fringe } = C.scale(M.entry(means, 0, term), 1 / deviation);
    return { centre, fringe, logHeight: C.add(weight, C.of(fringe ** 2 / 2)) };
  });
  const highest = peaks.reduce((most, { logHeight }) => Math.max(most, logHeight.re), -Infinity);
  return peaks.filter(({ logHeight }) => logHeight.re > highest - REACH ** 2 / 2);
}

const valueAt = ({ centre, fringe, logHeight }: Peak, x: number): Complex =>
  exp(C.add(logHeight, C.of(-((x - centre) ** 2) / 2, fringe * (x - centre))));

/** The density on a grid. Along it a Gaussian's ratios form a geometric series, so no point needs an exponential. */
function tabulated(peaks: readonly Peak[], start: number, step: number, points: number): Float64Array {
  const values = new Float64Array(points);
  const decay = Math.exp(-(step ** 2));
  for (const peak of peaks) {
    const first = Math.max(0, Math.floor((peak.centre - REACH - start) / step));
    const end = Math.min(points, first + (2 * REACH) / step);
    const x = start + first * step;
    let { re, im } = valueAt(peak, x);
    let { re: ratioRe, im: ratioIm } = exp(C.of(-step * (x - peak.centre + step / 2), peak.fringe * step));
    for (let at = first; at < end; at++) {
      values[at] += re;
      const next = re * ratioRe - im * ratioIm;
      im = re * ratioIm + im * ratioRe;
      re = next;
      ratioRe *= decay;
      ratioIm *= decay;
    }
  }
  return values;
}

/**
 * Rejection sampling. The terms' own magnitudes would be a hopeless envelope for a Fock state, so the envelope is a
 * staircase over the density itself, raised by four times what its curvature could hide between grid points.
 */
export const quadratureDraw: Draws['quadrature'] = (line) => {
  const deviation = Math.sqrt(line.covariance.re[0]);
  const peaks = peaksOf(line, deviation);
  const most = (of: (peak: Peak) => number): number => peaks.reduce((top, peak) => Math.max(top, of(peak)), -Infinity);
  const step = 1 / CELLS_A_FEATURE / most(({ fringe }) => 1 + Math.abs(fringe));
  const start = -most(({ centre }) => -centre) - REACH;
  const cells = Math.ceil((most(({ centre }) => centre) + REACH - start) / step);
  if (!(cells <= MOST_CELLS)) tooLarge('the peaks and fringes of this quadrature are too fine to sample');
  const values = tabulated(peaks, start, step, cells + 1);
  const bend = (at: number): number =>
    at > 0 && at < cells ? Math.abs(values[at - 1] - 2 * values[at] + values[at + 1]) : 0;
  const roof = (cell: number): number =>
    Math.max(0, values[cell], values[cell + 1]) + Math.max(bend(cell), bend(cell + 1)) / 2;
  const cumulative = new Float64Array(cells);
  for (let cell = 0, sum = 0; cell < cells; cell++) cumulative[cell] = sum += roof(cell);
  if (!(cumulative[cells - 1] > 0)) tooLarge('the terms of this state cancel beyond double precision');
  return (random) => {
    for (;;) {
      const target = random.float() * cumulative[cells - 1];
      let [low, high] = [0, cells - 1];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (cumulative[middle] > target) high = middle;
        else low = middle + 1;
      }
      const x = start + (low + random.float()) * step;
      if (random.float() * roof(low) < peaks.reduce((sum, peak) => sum + valueAt(peak, x).re, 0)) return x * deviation;
    }
  };
};
