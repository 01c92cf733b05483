/**
 * Every method works on primitives, and decomposing a gate halves and adds its floats. A result that lands near a fraction
 * of π snaps to it, so the methods compare circuits that are slightly off, and many such gates add up.
 */
import type { Circuit } from '../circuit/circuit.js';
import type { Gate } from '../circuit/operation.js';
import * as Angles from '../math/angle.js';
import { FLOAT_TOLERANCE } from './miter.js';
import type { Pair } from './structure.js';
import type { Verdict } from './verdict.js';
import { shownDistance } from './witness.js';

/** The multiples of its angles that a decomposition may add up, and how many primitives one sum may reach. */
const MULTIPLES = [0, 0.5, -0.5, 1, -1];
const MOST_USES = 8;

/** Less than this is the rounding of the sum itself. */
const NOISE = 1e-15;

/** The most that snapping takes from `sum` plus multiples of the values from `next` on. The first multiple is positive. */
function worstSnap(values: readonly number[], next = 0, sum = 0): number {
  if (next === values.length) return Angles.errorOfSnap(sum);
  let worst = 0;
  for (const multiple of MULTIPLES) {
    if (sum !== 0 || multiple >= 0) worst = Math.max(worst, worstSnap(values, next + 1, sum + multiple * values[next]));
  }
  return worst;
}

function driftOfGate({ qubits, params }: Gate, exactPhase: boolean): number {
  const keepsFloats = qubits.length === 1 && !exactPhase && (params.length < 3 || !Angles.isPauli(params[0]));
  if (keepsFloats) return 0;
  const floats = params.filter(({ radians }) => radians !== 0);
  const lost = worstSnap(floats.map(({ radians }) => Angles.tamed(radians)));
  return lost > NOISE ? MOST_USES * lost : 0;
}

/** A bound on how far snapping takes the primitives of both circuits from their gates. */
export function driftOf(pair: Pair<Circuit>, exactPhase = false): number {
  let drift = 0;
  for (const { operations } of pair) {
    for (const operation of operations) {
      if (operation.kind === 'gate' && operation.params.length > 0) drift += driftOfGate(operation, exactPhase);
    }
  }
  return drift;
}

/** A verdict on the primitives as one on the gates. */
export function withDrift(result: Verdict, drift: number, tolerance?: number): Verdict {
  if (drift === 0) return result;
  const accept = tolerance ?? FLOAT_TOLERANCE.accept;
  // A witness may show less than its method found, so it is not held to the threshold against a far smaller drift.
  const refute = tolerance ?? Math.min(FLOAT_TOLERANCE.refute, 100 * drift);
  const distance = result.distance && {
    distance: { atLeast: Math.max(0, result.distance.atLeast - drift), atMost: result.distance.atMost + drift },
  };
  if (result.verdict === 'unknown') return { ...result, ...distance };
  if (result.verdict === 'equivalent') {
    const errorBound = (result.errorBound ?? 0) + drift;
    if (errorBound <= accept) return { ...result, errorBound, ...distance };
  } else if (Math.max(shownDistance(result.witness), result.distance?.atLeast ?? 0) - drift > refute) {
    const { witness } = result;
    if (witness.kind !== 'overlap') return { ...result, ...distance };
    return { ...result, witness: { ...witness, distance: Math.max(0, witness.distance - drift) }, ...distance };
  }
  const reason = `rounded matrices and angles that are all but fractions of π leave the distance open by ${drift.toExponential(1)}`;
  return { verdict: 'unknown', reason, ...distance };
}
