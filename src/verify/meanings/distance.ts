/** How far apart two unitaries are, in the operator norm with the global phase aligned. */
import { circuit } from '../../circuit/circuit.js';
import { undone } from '../../circuit/decompose.js';
import type { Gate } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import * as C from '../../math/complex.js';
import { seeded } from '../../math/random.js';
import { channelsOf, plainGates } from '../channels/channels.js';
import { Clusters } from '../channels/clusters.js';
import { middleOf } from '../channels/middle.js';
import { coreOf } from '../core.js';
import type { Deadline } from '../deadline.js';
import { FLOAT_TOLERANCE } from '../miter.js';
import { decide } from '../portfolio.js';
import type { Effort } from '../portfolio.js';
import { preparation, randomProductState } from '../product-state.js';
import { cancelRotations } from '../rotations.js';
import type { Residue } from '../rotations.js';
import type { Pair } from '../structure.js';
import { Tape } from '../tape.js';
import type { Method, Verdict } from '../verdict.js';
import { prepare, spectrumOf } from './spectrum.js';

const WIDEST_SPECTRUM = 8;

/** What one method knows of a miter's distance from a phase. */
interface Estimate {
  readonly method: Method;
  readonly atMost: number;
  readonly atLeast: number;
  /** Prepares a state that the miter moves by `atLeast`. */
  readonly input: readonly Gate[];
  /** Prepare the eigenvectors at the ends of the shortest arc that holds all eigenvalues. */
  readonly extremes?: readonly (readonly Gate[])[];
}

const NOTHING = { atMost: 2, atLeast: 0, input: [] } as const;

/** How far the ends of an arc of the unit circle are from its middle. */
const halfChord = (arc: number): number => 2 * Math.sin(arc / 4);

const apart = (a: number, b: number): number => Math.abs(C.arg(C.polar(a - b)));

function bySpectrum(tape: Tape, deadline: Deadline): Estimate {
  const { eigen, error } = spectrumOf(tape, deadline);
  const sorted = eigen.toSorted((a, b) => a.phase - b.phase).map(({ phase }) => phase);
  const gap = Math.max(...sorted.map((phase, k) => (sorted.at(k + 1) ?? sorted[0] + 2 * Math.PI) - phase));
  const [a, b] = eigen
    .flatMap((one, k) => eigen.slice(k).map((other) => [one, other]))
    .reduce((best, pair) => (apart(pair[0].phase, pair[1].phase) > apart(best[0].phase, best[1].phase) ? pair : best));
  return {
    method: 'dense',
    atMost: halfChord(2 * Math.PI - gap) + error,
    atLeast: halfChord(apart(a.phase, b.phase)) - error,
    input: prepare(a.state.map((amplitude, k) => C.add(amplitude, b.state[k]))),
    extremes: [prepare(a.state), prepare(b.state)],
  };
}

/** Drops rotations, the smallest first so that larger ones can meet and cancel, and adds up what that costs. */
function byTriangles(tape: Tape, tolerance: number, deadline: Deadline): Estimate {
  let [rest, spent, atMost] = [tape, 0, 2];
  for (const scale of [0, 1e-4, 1e-3, 1e-2, 0.1, 0.3, 1]) {
    // This lets each rounding cost up to scale·tolerance.
    const residue = cancelRotations(
      { tape: rest, tolerance: { accept: 32 * scale * tolerance, refute: 0 } },
      0,
      deadline,
    );
    if (!residue) break;
    const { sequence } = residue;
    const turns = sequence
      .standing()
      .map((k) => halfChord(apart(Angles.toReducedRadians(sequence.angles[k] ?? Angles.zero), 0)));
    [rest, spent] = [residue.tape, spent + residue.error];
    if (sequence.clifford.movedRows().length === 0)
      atMost = Math.min(
        atMost,
        turns.reduce((sum, turn) => sum + turn, spent),
      );
    if (turns.length === 0 || spent >= atMost) break;
  }
  return { ...NOTHING, method: 'rotations', atMost };
}

function byPortfolio(tape: Tape, tolerance: number, effort: Effort): Estimate | undefined {
  const decision = decide({ tape, tolerance: { accept: tolerance, refute: tolerance } }, 0, effort);
  if (decision?.kind === 'moves') return { ...NOTHING, ...decision, atLeast: decision.distance };
  return decision && { ...NOTHING, method: decision.method, atMost: decision.error };
}

/** The best of a few product states, at any width while they stay little entangled. */
function byProductStates(tape: Tape, deadline: Deadline): Estimate {
  const random = seeded(11);
  let best: Estimate = { ...NOTHING, method: 'random-states' };
  for (const letters of ['01', '+-rl', '01', '+', '1', '01+-rl', '01', '01+-rl']) {
    const label = randomProductState(tape.qubits, random, letters);
    const input = preparation(label);
    const state = Clusters.of(label, { work: 5e7, widest: 16, deadline })
      .run(tape)
      .run(new Tape(tape.qubits).append(input, true));
    const atLeast = Math.sqrt(Math.max(0, 2 - 2 * (C.abs(state.amplitude()) + state.error)));
    if (state.budget.work >= 0 && atLeast > best.atLeast) best = { ...best, atLeast, input };
  }
  return best;
}

/** An estimate for K·M·K†, known to within `error`, as one for M. */
function carriedBack(estimate: Estimate, undo: readonly Gate[], error: number): Estimate {
  return {
    method: estimate.method,
    atMost: estimate.atMost + error,
    atLeast: estimate.atLeast - error,
    input: estimate.input.concat(undo),
    extremes: estimate.extremes?.map((gates) => gates.concat(undo)),
  };
}

/** Estimates, cheapest first, for as long as they are asked for. */
function* estimates(tape: Tape, seam: number, tolerance: number, effort: Effort): Generator<Estimate | undefined> {
  const { methods, deadline } = effort;
  const attempt = <A>(method: Method, work: (own: Deadline) => A | undefined): A | undefined =>
    methods.has(method) ? deadline.attempt(work, 0.5) : undefined;
  const rounding = { accept: Math.min(FLOAT_TOLERANCE.refute, tolerance / 8), refute: 0 };
  const residue: Residue | undefined = attempt('rotations', (own) =>
    cancelRotations({ tape, tolerance: rounding }, seam, own),
  );
  const [rest, error] = [residue?.tape ?? tape, residue?.error ?? 0];
  const undo = undone(residue?.conjugator.toGates(deadline) ?? []);
  const core = residue && coreOf(residue, deadline);
  const small = core?.tape ?? rest;
  const exact = small.qubits <= WIDEST_SPECTRUM ? attempt('dense', (own) => bySpectrum(small, own)) : undefined;
  yield exact && carriedBack(exact, undone(core?.conjugator ?? []).concat(undo), error);
  const back = (estimate: Estimate | undefined): Estimate | undefined => estimate && carriedBack(estimate, undo, error);
  yield back(attempt('rotations', (own) => byTriangles(rest, tolerance, own)));
  yield attempt('random-states', (own) => byProductStates(tape, own));
  yield back(deadline.attempt((own) => byPortfolio(rest, tolerance, { methods, deadline: own })));
}

/** Equivalent if an upper bound on the distance is within the tolerance, and different if a lower bound is not. */
export function verifyWithin(
  qubits: number,
  operations: Pair<readonly Gate[]>,
  tolerance: number,
  effort: Effort,
): { readonly verdict: Verdict; readonly extremes?: readonly (readonly Gate[])[] } {
  const { channels, lift } = middleOf(channelsOf({ qubits, bits: 0, operations, zeros: [], ignored: [] }));
  const width = channels.outputs.length;
  const lifted = (before: readonly Gate[]): readonly Gate[] =>
    lift({ input: '0'.repeat(width), before, outcome: {}, letters: [], expectations: [0, 0] }).before ?? [];
  const distance = { atLeast: 0, atMost: width === 0 ? 0 : 2 };
  const gates = plainGates(channels);
  if (width === 0 || !gates) return { verdict: { verdict: 'equivalent', method: 'structure', distance } };

  const tape = new Tape(width).append(gates[0]);
  const seam = tape.length;
  for (const estimate of estimates(tape.append(gates[1], true), seam, tolerance, effort)) {
    if (!estimate) continue;
    const { method, atLeast, atMost } = estimate;
    distance.atLeast = Math.max(distance.atLeast, atLeast);
    distance.atMost = Math.min(distance.atMost, atMost);
    if (atMost <= tolerance) {
      const verdict: Verdict = { verdict: 'equivalent', method, errorBound: atMost, distance };
      return { verdict, extremes: estimate.extremes?.map(lifted) };
    }
    if (atLeast > tolerance) {
      const input = circuit(qubits, lifted(estimate.input));
      return {
        verdict: { verdict: 'different', method, witness: { kind: 'overlap', input, distance: atLeast }, distance },
      };
    }
  }
  return { verdict: { verdict: 'unknown', reason: 'the tolerance lies between the bounds on the distance', distance } };
}
