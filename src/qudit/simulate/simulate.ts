import type { Either } from 'fp-ts/lib/Either.js';
import { attempt } from '../../failure.js';
import type { Failure } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import * as C from '../../math/complex.js';
import type { Matrix } from '../../math/matrix.js';
import { seeded } from '../../math/random.js';
import { refuse } from '../../toolbox/arguments.js';
import { levelsAt } from '../circuit/levels.js';
import { dimensionsOf } from '../circuit/operation.js';
import type { QuditCircuit } from '../circuit/operation.js';
import { start } from './start.js';
import type { StartOptions } from './start.js';
import { evolved } from './steps.js';

/** What `simulate` gives. */
export interface QuditSimulation {
  readonly dimensions: readonly number[];
  /** The amplitudes in one column or, if `mixed`, the density matrix. Wire 0 is the low digit of an index. */
  readonly state: Matrix;
  readonly mixed: boolean;
  /** By index. */
  readonly probabilities: Float64Array;
}

function probabilitiesOf({ rows, columns, re, im }: Matrix): Float64Array {
  const probabilities = new Float64Array(rows);
  for (let k = 0; k < rows; k++)
    probabilities[k] = columns === 1 ? re[k] ** 2 + im[k] ** 2 : Math.max(0, re[k * (rows + 1)]);
  return probabilities;
}

function turn({ re, im }: Matrix, by: C.Complex): void {
  for (let k = 0; k < re.length; k++) [re[k], im[k]] = [re[k] * by.re - im[k] * by.im, re[k] * by.im + im[k] * by.re];
}

/** The final state: pure, unless the circuit holds a channel or starts from a density matrix. */
export const simulate = (circuit: QuditCircuit, options: StartOptions = {}): Either<Failure, QuditSimulation> =>
  attempt(() => {
    const { bound, mixed, state: initial } = start(circuit, options, 2, 1);
    const state = evolved(bound.wires, bound.operations, initial(), mixed);
    if (!mixed && !Angles.isZero(bound.phase)) turn(state, C.polar(Angles.toReducedRadians(bound.phase)));
    return { dimensions: dimensionsOf(bound.wires), state, mixed, probabilities: probabilitiesOf(state) };
  });

type Distribution = Pick<QuditSimulation, 'dimensions' | 'probabilities'>;

/** Below this a probability is rounding. */
const NEGLIGIBLE = 1e-20;

const MOST_SHOTS = 1e8;

function byLevels(values: Float64Array, dimensions: readonly number[], floor: number): Record<string, number> {
  const named: Record<string, number> = {};
  values.forEach((value, index) => {
    if (value > floor) named[levelsAt(index, dimensions).join()] = value;
  });
  return named;
}

/** The probabilities that are not 0, by levels with wire 0 first, as in `"2,0,1"`. */
export const outcomes = ({ probabilities, dimensions, mixed }: QuditSimulation): Record<string, number> =>
  byLevels(probabilities, dimensions, mixed ? 1e-15 : NEGLIGIBLE);

/** How often each outcome comes up in this many measurements of every wire. The same seed gives the same counts. */
export function sample({ probabilities, dimensions }: Distribution, shots: number, seed = 0): Record<string, number> {
  if (!Number.isInteger(shots) || shots < 1 || shots > MOST_SHOTS)
    refuse(`shots must be a whole number from 1 to ${MOST_SHOTS}, not ${shots}`);
  let total = 0;
  const cumulative = probabilities.map((p) => (total += p));
  const [random, counts] = [seeded(seed), new Float64Array(probabilities.length)];
  for (let shot = 0; shot < shots; shot++) {
    const mark = random.float() * total;
    let low = 0;
    for (let high = counts.length - 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (cumulative[middle] > mark) high = middle;
      else low = middle + 1;
    }
    counts[low]++;
  }
  return byLevels(counts, dimensions, 0);
}
