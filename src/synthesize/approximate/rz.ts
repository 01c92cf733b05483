/** Rotations as Clifford+T circuits, by Ross and Selinger (arXiv 1403.2975). */
import * as E from 'fp-ts/lib/Either.js';
import type { Expansion } from '../../circuit/decompose.js';
import type { GateName } from '../../circuit/gate-table.js';
import { phaseGates } from '../../circuit/gates.js';
import { gate, matrixOfGate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import { orThrow } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import type { Angle, AngleLike } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as W from '../../math/cyclotomic.js';
import * as M from '../../math/matrix.js';
import * as R from '../../math/root-two.js';
import type { RootTwo } from '../../math/root-two.js';
import { faultOfAngles, faultOfError } from './failure.js';
import type { Approximated } from './failure.js';
import { solveNormEquation } from './norm-equation.js';
import { normalForm } from './normal-form.js';
import { gridProblem } from './plane-grid.js';
import { productOf } from './product.js';
import { recentResults } from './recent-results.js';
import { epsilonRegion } from './region.js';
import { uprightBasis } from './upright.js';

/** Below this, factoring takes too long. */
const LEAST_ERROR = 1e-100;

/** Any larger error is met by no T gate at all, as this one is. */
const LARGEST_ERROR = 0.5;

const CANDIDATES_PER_LINE = 256;

const tCount = (word: readonly GateName[]): number => word.filter((name) => name === 't').length;

/**
 * Up to a scalar, every Clifford+T operator is [u, −t†; t, u†] with u†u + t†t either 2^k or 2^k·(2 + √2): the two
 * classes of determinant. Taking them in turn, each level costs one T gate more than the last.
 */
function search(angle: Angle, error: number): GateName[] {
  const region = epsilonRegion(angle, error);
  const candidates = gridProblem(region, uprightBasis(region), CANDIDATES_PER_LINE);
  for (let level = 0n; ; level++) {
    const power = 1n << (level >> 1n);
    const scale: RootTwo = level & 1n ? [2n * power, power] : [power, 0n];
    for (const u of candidates(scale)) {
      if (level >= 2n && W.isMultipleOfRootTwo(u)) continue; // It was tried two levels ago.
      const t = solveNormEquation(R.subtract(scale, W.squaredLength(u)));
      if (!t) continue;
      // Conjugating by T keeps the distance to a z rotation, and may save two T gates.
      const [plain, conjugated] = [normalForm(u, t), normalForm(u, W.multiply(t, W.omega))];
      return tCount(conjugated) < tCount(plain) ? conjugated : plain;
    }
  }
}

function gatesOf(word: readonly GateName[], qubit: number): Gate[] {
  const shared: Partial<Record<GateName, Gate>> = {};
  return word.map((name) => (shared[name] ??= gate(name, [qubit])));
}

/** The phase that gives the word determinant 1 is a multiple of π/8, so floats are enough to tell which. */
function phaseOf(word: readonly GateName[], angle: Angle): Angle {
  const overlap = M.inner(productOf(gatesOf(word, 0)), matrixOfGate(gate('rz', [0], [angle])));
  return Angles.pi(Math.round((8 * C.arg(overlap)) / Math.PI), 8);
}

const remembered = recentResults<{ readonly word: readonly GateName[]; readonly phase: Angle }>(4096);

/** `approximateRz`, with failures as values. */
export function tryApproximateRz(angleLike: AngleLike, qubit: number, error: number): Approximated<Expansion> {
  const angle = Angles.from(angleLike);
  const fault = faultOfError(error) ?? faultOfAngles([angle]);
  if (fault) return E.left(fault);
  if (Angles.octant(angle) >= 0) {
    return E.right({ gates: phaseGates(angle, qubit), phase: Angles.negate(Angles.half(angle)) });
  }
  if (error < LEAST_ERROR) {
    const message = `an error of ${error} for one rotation is out of reach: the least is ${LEAST_ERROR}`;
    return E.left({ kind: 'out-of-reach', message });
  }
  const { word, phase } = remembered(`${Angles.format(angle)} ${error}`, () => {
    const found = search(angle, Math.min(error, LARGEST_ERROR));
    return { word: found, phase: phaseOf(found, angle) };
  });
  return E.right({ gates: gatesOf(word, qubit), phase });
}

/**
 * Clifford+T gates that, with their phase, are within `error` of rz(angle) in the operator norm, and exactly equal to
 * it for a multiple of π/4. Throws a `ZxfoldError` for a symbolic angle or an impossible error.
 */
export const approximateRz = (angle: AngleLike, qubit: number, error: number): Expansion =>
  orThrow(tryApproximateRz(angle, qubit, error));
