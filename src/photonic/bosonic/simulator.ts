import { roleOf } from '../circuit/maps.js';
import type { PhotonicCircuit } from '../circuit/operation.js';
import { volumeOf } from '../gaussian/box.js';
import { prefixDraw } from '../gaussian/chain-rule.js';
import type { Draw } from '../gaussian/chain-rule.js';
import { described, isGaussian } from '../gaussian/channel.js';
import { husimiOf } from '../gaussian/counting.js';
import { range } from '../gaussian/linear.js';
import { modesOf, reduced } from '../gaussian/mixture.js';
import type { Mixture } from '../gaussian/mixture.js';
import { chanceTables } from '../gaussian/series.js';
import { phaseSpaceBytes, readingsOf } from '../gaussian/simulator.js';
import type { PhotonicSimulator } from '../simulator.js';
import { amplitudesOf, evolveMixture, termCount } from './evolve.js';
import { quadratureDraw } from './quadrature.js';

/** The chance that may be left unaccounted for, which is about the error of a ring. */
const SLACK = 1e-7;
const MOST_PHOTONS = 2 ** 12;

/** The chain rule, with the next mode's cutoff doubled until it holds the whole chance of what came before. */
const photonDraw = (state: Mixture): Draw =>
  prefixDraw(modesOf(state), (prefix, total) => {
    const husimi = husimiOf(reduced(state, range(prefix.length + 1)));
    const limits = prefix.map((count) => count + 1);
    const stride = volumeOf(limits);
    for (let cutoff = 8; ; cutoff *= 2) {
      const [table] = chanceTables(husimi, [...limits, cutoff]);
      const weights = range(cutoff).map((count) => Math.max(0, table[(count + 1) * stride - 1]));
      if (weights.reduce((rest, weight) => rest - weight, total) < SLACK || cutoff >= MOST_PHOTONS) return weights;
    }
  });

function refusal({ operations }: PhotonicCircuit): string | undefined {
  const culprit = operations.find((operation) => !isGaussian(operation) && roleOf(operation) !== 'state');
  return culprit && `${described(culprit)} is not a Gaussian gate`;
}

export const bosonicSimulator: PhotonicSimulator = {
  method: 'bosonic',
  refusal,
  // A few copies of each term's mean and weight.
  bytes: (circuit) => phaseSpaceBytes(circuit.modes) + termCount(circuit) * (128 * circuit.modes + 256),
  run(circuit, { cutoff }) {
    let pure: { readonly amplitude: ReturnType<typeof amplitudesOf> } | undefined;
    return {
      ...readingsOf(evolveMixture(circuit), cutoff, { quadrature: quadratureDraw, photons: photonDraw }),
      amplitude: (pattern) => (pure ??= { amplitude: amplitudesOf(circuit) }).amplitude?.(pattern),
    };
  },
};
