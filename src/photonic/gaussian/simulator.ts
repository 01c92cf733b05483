import * as C from '../../math/complex.js';
import type { PhotonicCircuit } from '../circuit/operation.js';
import type { PhotonicSimulator, SimulatedState } from '../simulator.js';
import { advance, boxOf, keyed, volumeOf } from './box.js';
import { photonDraw } from './chain-rule.js';
import { described, evolve, isGaussian } from './channel.js';
import { clickChance, clickTable, husimiOf, photonChance } from './counting.js';
import type { Chance } from './counting.js';
import { gaussianGradients } from './gradients.js';
import { metropolisSampler } from './metropolis.js';
import { photonMoments, reduced } from './mixture.js';
import type { Mixture } from './mixture.js';
import { exactSampler, normalDraw } from './sampling.js';
import type { Draws } from './sampling.js';
import { chanceTables } from './series.js';
import { amplitudeOf, amplitudeTable, endsPure, globalPhase, waveOf } from './wave.js';
import type { Wave } from './wave.js';
import { isPure } from './williamson.js';

const isPureGaussian = (state: Mixture): boolean => state.logWeights.length === 1 && isPure(state.covariance);

/** A pure state has hafnians of half the size. */
function chanceIn(state: Mixture): Chance {
  if (!isPureGaussian(state)) return photonChance(state);
  const wave = waveOf(state);
  return (pattern) => C.abs(amplitudeOf(wave, pattern)) ** 2;
}

function tableOf(state: Mixture, limits: readonly number[]): Float64Array {
  const wave = isPureGaussian(state) ? waveOf(state) : undefined;
  if (wave && Math.exp(wave.logVacuum.re) > 1e-300) {
    const { re, im } = amplitudeTable(wave, limits, Math.exp(wave.logVacuum.re));
    return re.map((x, at) => x ** 2 + im[at] ** 2);
  }
  if (limits.some((limit) => limit > 2) || limits.length < 6) return chanceTables(husimiOf(state), limits)[0];
  // With at most one photon a mode there are fewer patterns than coefficients in the recurrence.
  const [chance, pattern] = [photonChance(state), limits.map(() => 0)];
  return Float64Array.from({ length: volumeOf(limits) }, (_, at) => {
    if (at > 0) advance(pattern, limits);
    return chance(pattern);
  });
}

/** All that a state tells, but for amplitudes. */
export function readingsOf(state: Mixture, cutoff: number, draws: Draws): Omit<SimulatedState, 'amplitude'> {
  const sample = exactSampler(state, draws);
  let chance: Chance | undefined;
  return {
    normLost: 0,
    probabilities(modes) {
      const limits = boxOf(modes.length, cutoff);
      return keyed(tableOf(reduced(state, modes), limits), limits);
    },
    probability: (pattern) => (chance ??= chanceIn(state))(pattern),
    clicks(modes) {
      const limits = boxOf(modes.length, 2);
      return keyed(clickTable(reduced(state, modes)), limits);
    },
    photons: (mode) => photonMoments(state, mode),
    sample,
    chain: metropolisSampler(sample, (modes, clicks) => (clicks ? clickChance : chanceIn)(reduced(state, modes))),
  };
}

function gaussianRefusal({ operations }: PhotonicCircuit): string | undefined {
  const culprit = operations.find((operation) => !isGaussian(operation));
  return culprit && `${described(culprit)} is not Gaussian`;
}

/** A few complex matrices over the quadratures. */
export const phaseSpaceBytes = (modes: number): number => 8 * 16 * (2 * modes) ** 2;

export const gaussianSimulator: PhotonicSimulator = {
  method: 'gaussian',
  refusal: gaussianRefusal,
  bytes: ({ modes }) => phaseSpaceBytes(modes),
  run({ modes, operations }, { cutoff }) {
    const state = evolve(modes, operations);
    let wave: Wave | undefined;
    return {
      ...readingsOf(state, cutoff, { quadrature: normalDraw, photons: photonDraw }),
      amplitude(pattern) {
        if (!wave && endsPure(operations, state)) wave = waveOf(state, globalPhase(modes, operations));
        return wave && amplitudeOf(wave, pattern);
      },
    };
  },
  gradients: (circuit, values, modes, { cutoff }) => gaussianGradients(circuit, values, modes, cutoff),
};
