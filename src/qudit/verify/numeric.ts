/** Comparing parts with no symbol by running them: on every input if that is affordable, and else on random ones. */
import * as Angles from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { seeded } from '../../math/random.js';
import type { Random } from '../../math/random.js';
import { productOf } from '../../math/sizes.js';
import { amountOf, spreadOf } from '../circuit/gate-table.js';
import { dimensionsOf } from '../circuit/operation.js';
import { evolved, projector } from '../simulate/steps.js';
import { isNoisy } from './parts.js';
import type { Part } from './parts.js';
import { equivalent, TOLERANCE, unknown } from './verdict.js';
import type { QuditMethod, QuditVerdict } from './verdict.js';

const MOST_ENTRIES = 2 ** 22;
const RANDOM_STATES = 3;
const FINEST = 2 ** 24;

/** One random state shows less than 1/30 of a difference about once in 900 tries, so all three once in 10⁹. */
const CAUTION = 30;

function randomKet(size: number, random: Random): Matrix {
  const gaussian = (): C.Complex => C.polar(2 * Math.PI * random.float(), Math.sqrt(-Math.log(1 - random.float())));
  const ket = M.tabulate(size, 1, gaussian);
  return M.scale(ket, C.of(1 / M.norm(ket)));
}

const basisKet = (size: number, level: number): Matrix => M.tabulate(size, 1, (row) => Number(row === level));

function distanceOn({ wires, sides }: Part, input: Matrix): number {
  const mixed = isNoisy(sides);
  const [a, b] = sides.map((side) => evolved(wires, side, M.copy(input), mixed));
  return mixed ? M.distance(a, b) : M.distanceUpToPhase(a, b);
}

const stateOf = ({ sides }: Part, ket: Matrix): Matrix => (isNoisy(sides) ? projector(ket) : ket);

/** Product states span all operators, so a random one shows any difference. Those that are easier to read go first. */
function witnessed(part: Part, method: QuditMethod, floor: number, random: Random): QuditVerdict {
  const inputs: ((dimension: number) => Matrix)[] = [
    (d) => basisKet(d, 0),
    (d) => basisKet(d, 1),
    (d) => M.tabulate(d, 1, () => 1 / Math.sqrt(d)),
    ...Array.from({ length: RANDOM_STATES }, () => (d: number) => randomKet(d, random)),
  ];
  let best = { distance: floor, kets: [] as Matrix[] };
  for (const input of inputs) {
    const kets = dimensionsOf(part.wires).map(input);
    const ket = kets.reduce((low, high) => M.kronecker(high, low));
    const distance = distanceOn(part, stateOf(part, ket));
    if (distance > best.distance) best = { distance, kets };
    if (distance > 1e-3) break;
  }
  if (best.kets.length === 0) return unknown('they differ by too little to show on a product state');
  const factors = best.kets.flatMap((ket, k) =>
    ket.re[0] === 1 ? [] : { wire: part.places[k], amplitudes: Array.from(ket.re, (_, row) => M.entry(ket, row)) },
  );
  return { verdict: 'different', method, witness: { kind: 'state', factors } };
}

/** About how many multiplications it takes to run both sides, for each entry of the state. */
function effortOf({ wires, sides }: Part): number {
  const efforts = sides.flat().map((operation) => {
    const size = productOf(dimensionsOf(wires, operation.wires));
    return operation.name === 'kraus' ? size * size : ['fourier', 'unitary'].includes(operation.name) ? size + 1 : 3;
  });
  return efforts.reduce((sum, effort) => sum + effort, 0) * (isNoisy(sides) ? 2 : 1);
}

/** How far the angles may be from their floats, which matters for huge ones that do not repeat. */
const blurOf = ({ wires, sides }: Part): number =>
  sides
    .flat()
    .map((gate) => ('angle' in gate ? Math.abs(amountOf(gate, wires)) * spreadOf(gate, wires) : 0))
    .reduce((sum, size) => sum + size * Number.EPSILON, 0);

/** With no float among the gates there is no tolerance, so a distance must be plain rounding, and hide no fine angle. */
function agreeing({ sides }: Part, method: QuditMethod, distance: number, bound: number): QuditVerdict {
  const operations = sides.flat();
  const exact = operations.every((gate) =>
    'angle' in gate ? Angles.isExact(gate.angle) : gate.kind === 'gate' && gate.name !== 'unitary',
  );
  const fine = operations.some((gate) => 'angle' in gate && gate.angle.pi.den > FINEST);
  return exact && (fine || distance > 1e-10)
    ? unknown('they are too close for floats to tell whether their exact angles agree')
    : equivalent(method, bound);
}

/** Undefined if it would take more than this work. With `sampling`, random states may decide. */
export function byNumbers(part: Part, work: number, sampling: boolean): QuditVerdict | undefined {
  const [mixed, size, random] = [isNoisy(part.sides), productOf(dimensionsOf(part.wires)), seeded(1)];
  const [entries, effort] = [mixed ? size * size : size, effortOf(part)];
  const rounding = effort * Number.EPSILON + blurOf(part);
  if (entries ** 2 <= MOST_ENTRIES && entries ** 2 * effort <= work) {
    // A superoperator has the entries of the Choi matrix, in another order.
    const [method, distance] = [mixed ? 'choi' : 'dense', distanceOn(part, M.identity(entries))] as const;
    return distance <= TOLERANCE
      ? agreeing(part, method, distance, distance + rounding)
      : witnessed(part, method, 1e-12 + 4 * rounding, random);
  }
  if (!sampling || entries > MOST_ENTRIES || RANDOM_STATES * entries * effort > work) return undefined;
  let worst = 0;
  for (let tries = 0; tries < RANDOM_STATES && worst < 1e-9; tries++)
    worst = Math.max(worst, distanceOn(part, stateOf(part, randomKet(size, random))));
  const bound = worst * Math.sqrt(entries) * CAUTION;
  return bound <= TOLERANCE
    ? agreeing(part, 'random-states', worst, bound + rounding)
    : witnessed(part, 'random-states', 2e-9 + 4 * rounding, random);
}
