import * as A from '../../math/angle.js';
import type { Random } from '../../math/random.js';
import { parametric } from '../circuit/operation.js';
import type { Detector, Sampler } from '../simulator.js';
import { clickDraw, normal } from './chain-rule.js';
import type { Draw } from './chain-rule.js';
import { act, channelOf, copied } from './channel.js';
import { range } from './linear.js';
import { normalized, observed, projected, reduced } from './mixture.js';
import type { Mixture } from './mixture.js';

/** How to sample a kind of state. */
export interface Draws {
  /** Of a distribution over one quadrature. */
  readonly quadrature: (line: Mixture) => (random: Random) => number;
  readonly photons: (state: Mixture) => Draw;
}

export const normalDraw: Draws['quadrature'] =
  ({ means, covariance }) =>
  (random) =>
    means.re[0] + Math.sqrt(covariance.re[0]) * normal(random);

/** The state in which x of this mode is what x·cos φ + p·sin φ was. */
export function turned(state: Mixture, mode: number, angle: number): Mixture {
  const result = copied(state);
  act(result, channelOf(parametric('phase', [mode], A.radians(-angle))));
  return result;
}

/** Quadratures are drawn first, each given the last, and then the photons given them all. */
export const exactSampler =
  (whole: Mixture, draws: Draws): Sampler =>
  (detectors, shots, random) => {
    const state = detectors.reduce(
      (so, detector, k) => (detector.kind === 'homodyne' ? turned(so, k, detector.angle) : so),
      reduced(whole, modesSeenBy(detectors)),
    );
    const dials = range(detectors.length).filter((k) => detectors[k].kind === 'homodyne');
    const counters = range(detectors.length).filter((k) => detectors[k].kind !== 'homodyne');
    const counting = (given: Mixture): Draw =>
      (counters.some((k) => detectors[k].kind === 'number') ? draws.photons : clickDraw)(reduced(given, counters));
    const firstDial = dials.length > 0 ? draws.quadrature(projected(state, [dials[0]])) : undefined;
    const fixed = firstDial ? undefined : counting(state);
    return range(shots).map(() => {
      const outcomes = detectors.map(() => 0);
      let given = state;
      dials.forEach((k, turn) => {
        outcomes[k] = ((turn === 0 ? firstDial : undefined) ?? draws.quadrature(projected(given, [k])))(random);
        if (turn + 1 < detectors.length) given = normalized(observed(given, [k], [outcomes[k]]));
      });
      const counts = counters.length > 0 ? (fixed ?? counting(given))(random) : [];
      counters.forEach((k, j) => (outcomes[k] = detectors[k].kind === 'number' ? counts[j] : Math.min(1, counts[j])));
      return outcomes;
    });
  };

export const modesSeenBy = (detectors: readonly Detector[]): number[] => detectors.map(({ mode }) => mode);
