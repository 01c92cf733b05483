/** Gaussian states and sums of Gaussians as values: to inspect, to measure a mode of, and to plot. */
import * as E from 'fp-ts/lib/Either.js';
import { attempt, counted, ZxfoldError } from '../../failure.js';
import type { Failure } from '../../failure.js';
import * as A from '../../math/angle.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import { seeded } from '../../math/random.js';
import { isMeasurement, square } from '../circuit/maps.js';
import { deeplyFrozen } from '../circuit/operation.js';
import type { PhotonicCircuit, Rows } from '../circuit/operation.js';
import { act, described, isotropic } from '../gaussian/channel.js';
import { column, range } from '../gaussian/linear.js';
import { logSum, modesOf, normalized, observed, projected, reduced, totalWeight } from '../gaussian/mixture.js';
import type { Mixture } from '../gaussian/mixture.js';
import { normalDraw, turned } from '../gaussian/sampling.js';
import { gaussianSimulator } from '../gaussian/simulator.js';
import { unphysical } from '../gaussian/williamson.js';
import type { PhotonicSimulator } from '../simulator.js';
import { evolveMixture } from './evolve.js';
import { quadratureDraw } from './quadrature.js';
import { bosonicSimulator } from './simulator.js';

/** In xxpp order. The vacuum's covariance is the identity. */
export interface GaussianState {
  readonly mean: readonly number[];
  readonly covariance: Rows<number>;
}

/** Its Wigner function is the real part of Σ e^logWeight·(the Gaussian with that mean and the covariance). */
export interface BosonicState {
  readonly terms: readonly { readonly logWeight: Complex; readonly mean: readonly Complex[] }[];
  readonly covariance: Rows<number>;
}

/** A measurement's outcome, the probability density there, and what it leaves, with the measured mode in the vacuum. */
export interface Conditioned<State, Outcome> {
  readonly outcome: Outcome;
  readonly density: number;
  readonly state: State;
}

/** The options of `homodyne` and `heterodyne`. */
export interface DyneOptions<Outcome> {
  /** The outcome to condition on. Without it, one is drawn. */
  readonly select?: Outcome;
  readonly seed?: number;
}

type State = GaussianState | BosonicState;

const MOST_BYTES = 2 ** 30;

function demand(holds: boolean, kind: string, message: string): void {
  if (!holds) throw new ZxfoldError({ kind, message });
}

const frozenResult = <Result>(work: () => Result): E.Either<Failure, Result> => attempt(() => deeplyFrozen(work()));

function finalState(circuit: PhotonicCircuit, simulator: PhotonicSimulator): Mixture {
  const measurement = circuit.operations.find(isMeasurement);
  if (measurement)
    demand(false, 'cannot-simulate', `${described(measurement)} leaves no single state: end the circuit before it`);
  const symbols = new Set(circuit.operations.flatMap(({ params }) => params.flatMap(A.symbols)));
  demand(symbols.size === 0, 'unbound', `bind these symbols first: ${[...symbols].join(', ')}`);
  const refusal = simulator.refusal(circuit);
  demand(refusal === undefined, 'cannot-simulate', refusal ?? '');
  const bytes = simulator.bytes(circuit, { cutoff: 1 });
  demand(
    bytes <= MOST_BYTES,
    'too-large',
    `the state needs ${(bytes / 2 ** 30).toPrecision(3)} GiB, and the limit is 1 GiB`,
  );
  return evolveMixture(circuit);
}

const covarianceOf = ({ covariance: { rows, re } }: Mixture): number[][] =>
  square(rows, (i, j) => (re[i * rows + j] + re[j * rows + i]) / 2);

const asGaussian = (state: Mixture): GaussianState => ({ mean: [...state.means.re], covariance: covarianceOf(state) });

const asBosonic = (state: Mixture): BosonicState => ({
  terms: state.logWeights.map((logWeight, term) => ({
    logWeight,
    mean: range(state.means.rows).map((row) => M.entry(state.means, row, term)),
  })),
  covariance: covarianceOf(state),
});

/** Checks a state that may have been written by hand, and that it has this mode. */
function mixtureOf(state: State, mode: number): Mixture {
  const terms = 'terms' in state ? state.terms : [{ logWeight: C.zero, mean: state.mean }];
  const size = state.covariance.length;
  const lengths = [...state.covariance, ...terms.map(({ mean }) => mean)].map(({ length }) => length);
  const fits = size % 2 === 0 && terms.length > 0 && lengths.every((length) => length === size);
  demand(fits, 'unphysical', 'a state of n modes has a mean of 2n numbers and a 2n×2n covariance');
  demand(
    range(size / 2).includes(mode),
    'invalid-option',
    `there is no mode ${mode} in a state of ${counted(size / 2, 'mode')}`,
  );
  const covariance = M.fromRows(state.covariance);
  const why = unphysical(covariance);
  demand(why === undefined, 'unphysical', why ?? '');
  const means = M.tabulate(size, terms.length, (row, term) => terms[term].mean[row]);
  const logWeights = terms.map(({ logWeight }) => logWeight);
  demand(Number.isFinite(M.norm(means) + M.norm(column(logWeights))), 'unphysical', 'means and weights must be finite');
  return { covariance, means, logWeights };
}

/** The means and covariance at the end of a Gaussian circuit with no measurement. */
export const gaussianState = (circuit: PhotonicCircuit): E.Either<Failure, GaussianState> =>
  frozenResult(() => asGaussian(finalState(circuit, gaussianSimulator)));

/** The state at the end of a circuit of any preparations, Gaussian gates and loss. */
export const bosonicState = (circuit: PhotonicCircuit): E.Either<Failure, BosonicState> =>
  frozenResult(() => asBosonic(finalState(circuit, bosonicSimulator)));

/** Observes x, or x and then p through the vacuum's noise, of one mode. */
function measure<S extends State>(
  like: S,
  start: Mixture,
  mode: number,
  select: readonly (number | undefined)[],
  seed = 0,
): Conditioned<S, number[]> {
  demand(
    select.every((x) => Number.isFinite(x ?? 0)),
    'invalid-option',
    'the outcome to select must be finite',
  );
  const [random, noise] = [seeded(seed), select.length - 1];
  let [state, density] = [start, 1];
  const outcome = select.map((given, k) => {
    const rows = [mode + k * modesOf(state)];
    const line = projected(state, rows);
    line.covariance.re[0] += noise;
    const value = given ?? ('terms' in like ? quadratureDraw : normalDraw)(line)(random);
    const seen = observed(state, rows, [value], noise);
    const lost = logSum(seen.logWeights) - logSum(seen.logWeights.map(({ re }) => C.of(re)));
    demand(lost > Math.log(1e-13), 'impossible', `the outcome ${value} on mode ${mode} has no probability density`);
    density *= totalWeight(seen);
    state = normalized(seen);
    return value;
  });
  act(state, isotropic([mode], 0, 1));
  // The kind of state is kept.
  return { outcome, density, state: ('terms' in like ? asBosonic(state) : asGaussian(state)) as S };
}

/** Measures x·cos(angle) + p·sin(angle) of one mode. */
export const homodyne = <S extends State>(
  state: S,
  mode: number,
  { angle = 0, select, seed }: DyneOptions<number> & { readonly angle?: number } = {},
): E.Either<Failure, Conditioned<S, number>> =>
  frozenResult(() => {
    demand(Number.isFinite(angle), 'invalid-option', 'the angle must be finite');
    const result = measure(state, turned(mixtureOf(state, mode), mode, angle), mode, [select], seed);
    return { ...result, outcome: result.outcome[0] };
  });

/** Projects one mode on a coherent state. The outcome is its α, and the density is ⟨α|ρ|α⟩/π. */
export const heterodyne = <S extends State>(
  state: S,
  mode: number,
  { select, seed }: DyneOptions<Complex> = {},
): E.Either<Failure, Conditioned<S, Complex>> =>
  frozenResult(() => {
    const result = measure(
      state,
      mixtureOf(state, mode),
      mode,
      [select && 2 * select.re, select && 2 * select.im],
      seed,
    );
    const [x, p] = result.outcome;
    return { state: result.state, outcome: C.of(x / 2, p / 2), density: 4 * result.density };
  });

/** The Wigner function of one mode on a grid: `result[i][j]` is its value at `xs[i]`, `ps[j]`. */
export const wigner = (
  state: State,
  mode: number,
  xs: readonly number[],
  ps: readonly number[],
): E.Either<Failure, Rows<number>> =>
  frozenResult(() => {
    const own = reduced(mixtureOf(state, mode), [mode]);
    demand([...xs, ...ps].every(Number.isFinite), 'invalid-option', 'the grid must be of finite numbers');
    return xs.map((x) => ps.map((p) => totalWeight(observed(own, [0, 1], [x, p]))));
  });
