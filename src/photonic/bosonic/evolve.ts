/** States as sums of Gaussians with complex weights and means (Bourassa et al., arXiv:2103.05530). */
import * as A from '../../math/angle.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import { parametric } from '../circuit/operation.js';
import type { PhotonicCircuit, PhotonicOperation } from '../circuit/operation.js';
import { act, channelOf, elementary, evolve, isGaussian, isotropic, resolved } from '../gaussian/channel.js';
import { log, quadraturesOf } from '../gaussian/linear.js';
import { logSum, modesOf, normalized, vacuum } from '../gaussian/mixture.js';
import type { Mixture } from '../gaussian/mixture.js';
import { amplitudeOf, discards, endsPure, globalPhase, waveOf } from '../gaussian/wave.js';
import { CANCELLATION, patternsOf, planOf } from './superpositions.js';
import type { Plan, Superposition } from './superpositions.js';

/** For each operation that is not Gaussian, all of which must be preparations. */
function plansOf(operations: readonly PhotonicOperation[]): (Plan | undefined)[] {
  const rings = operations.flatMap((operation) => {
    const patterns = patternsOf(operation) ?? [];
    return operation.modes.filter((_, k) => patterns.some((pattern) => pattern[k] > 0));
  });
  const share = CANCELLATION ** (1 / Math.max(1, rings.length));
  return operations.map((operation) => (isGaussian(operation) ? undefined : planOf(operation, share)));
}

/** About how many Gaussians the final state has. */
export const termCount = ({ operations }: PhotonicCircuit): number =>
  Math.ceil(plansOf(operations).reduce((terms, plan) => terms * (plan?.points ?? 1) ** 2, 1 / 2));

interface Term {
  readonly logWeight: Complex;
  readonly mean: readonly Complex[];
}

/**
 * The Wigner function of |α⟩⟨β| is ⟨β|α⟩ times the vacuum's, moved to x = α + β̄ and p = −i(α − β̄). That of |β⟩⟨α| is its
 * conjugate, so where only the real part matters one of the two, doubled, will do.
 */
function termsIn({ points, kets, matrix }: Superposition, halved: boolean): Term[] {
  const basis = M.fromRows(kets);
  const weights = M.product(M.transpose(basis), M.fromRows(matrix), M.transpose(M.adjoint(basis)));
  return points.flatMap((alphas, j) =>
    points.slice(0, halved ? j + 1 : undefined).flatMap((betas, k) => {
      const weight = C.scale(M.entry(weights, j, k), halved && j !== k ? 2 : 1);
      if (C.abs(weight) === 0) return [];
      const logWeight = alphas.reduce((sum, alpha, mode) => {
        const beta = betas[mode];
        return C.add(sum, C.of(-(C.abs(C.subtract(alpha, beta)) ** 2) / 2, C.multiply(C.conjugate(beta), alpha).im));
      }, log(weight));
      const xs = alphas.map((alpha, mode) => C.add(alpha, C.conjugate(betas[mode])));
      const ps = alphas.map((alpha, mode) => C.multiply(C.i, C.subtract(C.conjugate(betas[mode]), alpha)));
      return [{ logWeight, mean: [...xs, ...ps] }];
    }),
  );
}

const squeezer = ([mode]: readonly number[], { squeezing }: Superposition): PhotonicOperation =>
  parametric('squeeze', [mode], A.radians(squeezing), A.zero);

function prepared(state: Mixture, modes: readonly number[], superposition: Superposition): Mixture {
  act(state, isotropic(modes, 0, 1));
  const before = state.logWeights.length;
  const terms = termsIn(superposition, before === 1);
  const means = M.zeros(state.means.rows, before * terms.length);
  const rows = quadraturesOf(modes, modesOf(state));
  terms.forEach(({ mean }, k) => {
    for (let row = 0; row < means.rows; row++) {
      const [from, to] = [row * before, row * means.columns + k * before];
      const own = rows.indexOf(row);
      for (const part of ['re', 'im'] as const) {
        if (own >= 0) means[part].fill(mean[own][part], to, to + before);
        else means[part].set(state.means[part].subarray(from, from + before), to);
      }
    }
  });
  const logWeights = terms.flatMap(({ logWeight }) => state.logWeights.map((weight) => C.add(weight, logWeight)));
  const next = normalized({ covariance: state.covariance, means, logWeights });
  act(next, channelOf(squeezer(modes, superposition)));
  return next;
}

export function evolveMixture({ modes, operations }: PhotonicCircuit): Mixture {
  let state = vacuum(modes);
  plansOf(operations).forEach((plan, k) => {
    if (plan) state = prepared(state, operations[k].modes, plan.make());
    else for (const step of elementary(operations[k])) act(state, channelOf(step));
  });
  return resolved(state);
}

/** Amplitudes, as a sum over the Gaussian circuits that take one point of each superposition. Undefined if it is mixed. */
export function amplitudesOf({
  modes,
  operations,
}: PhotonicCircuit): ((pattern: readonly number[]) => Complex) | undefined {
  if (discards(operations)) return undefined;
  let branches = [{ factor: C.one, steps: [] as PhotonicOperation[] }];
  for (const [k, plan] of plansOf(operations).entries()) {
    const superposition = plan?.make();
    if (!superposition) {
      for (const { steps } of branches) steps.push(operations[k]);
      continue;
    }
    if (superposition.kets.length > 1) return undefined;
    const norm = Math.exp(logSum(termsIn(superposition, true).map(({ logWeight }) => logWeight)) / 2);
    const own = operations[k].modes;
    branches = superposition.points.flatMap((alphas, point) => {
      const moves = alphas.map((alpha, j) =>
        parametric('displace', [own[j]], A.radians(C.abs(alpha)), A.radians(C.arg(alpha))),
      );
      return branches.map(({ factor, steps }) => ({
        factor: C.multiply(factor, C.scale(superposition.kets[0][point], 1 / norm)),
        steps: [...steps, ...moves, squeezer(own, superposition)],
      }));
    });
  }
  if (!endsPure(branches[0].steps, evolve(modes, branches[0].steps))) return undefined;
  const waves = branches.map(({ steps }) => waveOf(evolve(modes, steps), globalPhase(modes, steps)));
  return (pattern) =>
    waves.reduce((sum, wave, k) => C.add(sum, C.multiply(branches[k].factor, amplitudeOf(wave, pattern))), C.zero);
}
