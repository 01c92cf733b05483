import type { Gate } from '../circuit/operation.js';
import * as Angles from '../math/angle.js';
import { decideByBlocks } from './blocks/decide.js';
import { coreOf } from './core.js';
import type { Core } from './core.js';
import { proveByCubicForms } from './cubic/reduce.js';
import type { Deadline } from './deadline.js';
import { cancelEulerTurns } from './euler-turns.js';
import type { Finding, Miter } from './miter.js';
import { decideByPathSums } from './path-sums/decide.js';
import { cancelRotations } from './rotations.js';
import { WIDEST_STATE, decideByRandomStates, decideDensely } from './simulation.js';
import { WIDEST_TABLEAU, decideClifford, tableauOf } from './tableau.js';
import { withSwitches } from './switches.js';
import { Tape } from './tape.js';
import type { Method } from './verdict.js';
import { decideByZx } from './zx.js';

export interface Effort {
  readonly methods: ReadonlySet<Method>;
  readonly deadline: Deadline;
}

export type Decision = Finding & { readonly method: Method };

/** Amplitude updates that take a few hundredths of a second. */
const QUICK = 2e7;

/** A residue of so few rotations is likely to have a small core. */
const FEW_ROTATIONS = 48;

/** No fewer T gates on distinct parities come to a Clifford. */
const SMALLEST_NEST = 15;

const credited = (method: Method, finding: Finding | undefined): Decision | undefined =>
  finding && { ...finding, method };

/** Carries a decision about K·M·K†, known to within `error`, back to M. */
function carryBack(
  decision: Decision | undefined,
  conjugator: () => readonly Gate[],
  error: number,
  qubits: number,
  deadline: Deadline,
): Decision | undefined {
  if (decision?.kind !== 'moves') return decision && { ...decision, error: decision.error + error };
  const undo = new Tape(qubits).append(conjugator(), true).toGates(deadline);
  return { ...decision, input: decision.input.concat(undo), distance: decision.distance - error };
}

/** The methods that work on any miter. Each but the last leaves time for those after it. */
function decideDirectly(miter: Miter, { methods, deadline }: Effort): Decision | undefined {
  const { qubits, length } = miter.tape;
  const attempt = (
    method: Method,
    decide: (miter: Miter, deadline: Deadline) => Finding | undefined,
    share = 1,
  ): Decision | undefined =>
    methods.has(method)
      ? credited(
          method,
          deadline.attempt((own) => decide(miter, own), share),
        )
      : undefined;

  const denseIsQuick = qubits <= 10 && (4 ** qubits * length <= QUICK || !methods.has('random-states'));
  const simulate = (): Decision | undefined =>
    (denseIsQuick ? attempt('dense', decideDensely) : undefined) ??
    (qubits <= WIDEST_STATE ? attempt('random-states', decideByRandomStates) : undefined) ??
    (qubits <= 10 && !denseIsQuick ? attempt('dense', decideDensely) : undefined);
  const rewrite = (): Decision | undefined =>
    attempt('path-sums', decideByPathSums, qubits <= WIDEST_STATE ? 0.125 : 0.5) ??
    attempt('zx', decideByZx, qubits <= WIDEST_STATE ? 0.25 : 1);
  return 2 ** qubits * length <= QUICK ? (simulate() ?? rewrite()) : (rewrite() ?? simulate());
}

/** Whether one circuit has many floats and the other none: a compiler has rebuilt gates numerically. */
function looksResynthesized(tape: Tape, seam: number): boolean {
  const split = tape.anglesBefore(seam);
  const floats = [tape.angles.slice(0, split), tape.angles.slice(split)].map(
    (angles) => angles.filter(({ radians }) => radians !== 0).length,
  );
  return Math.min(...floats) === 0 && Math.max(...floats) > 8;
}

function decideAsItIs(miter: Miter, seam: number, effort: Effort): Decision | undefined {
  const { methods, deadline } = effort;
  const { qubits, angles } = miter.tape;
  if (methods.has('tableau') && qubits <= WIDEST_TABLEAU && angles.every(Angles.isClifford)) {
    return credited('tableau', decideClifford(tableauOf(miter.tape, deadline)));
  }
  // Blocks follow the circuits as they were written, so they take the miter and not its residue.
  const byBlocks = (rounds?: number): Decision | undefined => {
    if (!methods.has('blocks')) return undefined;
    const finding = deadline.attempt((own) => decideByBlocks(miter, seam, own, rounds), methods.size === 1 ? 1 : 0.4);
    return credited('blocks', finding);
  };
  const early = miter.tolerance && looksResynthesized(miter.tape, seam) ? byBlocks(1) : undefined;
  if (early) return early;

  const byCubicForms = (rest: Miter): Decision | undefined => {
    if (!methods.has('cubic-forms')) return undefined;
    return credited(
      'cubic-forms',
      deadline.attempt((own) => proveByCubicForms(rest, own), methods.size === 1 ? 1 : 0.4),
    );
  };

  const residue = methods.has('rotations') ? cancelRotations(miter, seam, deadline) : undefined;
  const error = residue?.error ?? 0;
  const tolerance = miter.tolerance && {
    accept: miter.tolerance.accept - error,
    refute: miter.tolerance.refute + error,
  };
  if (!residue || (tolerance && tolerance.accept < tolerance.refute))
    return byCubicForms(miter) ?? byBlocks() ?? decideDirectly(miter, effort);

  const lifted = (decision: Decision | undefined): Decision | undefined =>
    carryBack(decision, () => residue.conjugator.toGates(deadline), error, qubits, deadline);
  const standing = residue.sequence.standing().length;
  if (standing === 0) return lifted(credited('rotations', decideClifford(residue.sequence.clifford)));
  const tGates = residue.tape.angles.filter((angle) => Angles.octant(angle) % 2 === 1).length;
  const nested = tGates < SMALLEST_NEST ? undefined : byCubicForms({ tape: residue.tape, tolerance });
  if (nested) return lifted(nested);
  const rounded = tolerance && deadline.attempt((own) => cancelEulerTurns(residue.sequence, own), 0.2);
  if (tolerance && rounded !== undefined && rounded <= tolerance.accept)
    return lifted({ kind: 'identity', error: rounded, method: 'rotations' });

  const work = (tape: Tape): number => 2 ** tape.qubits * tape.length;
  const byCore = (core: Core | undefined): Decision | undefined => {
    if (!core || work(core.tape) > work(residue.tape)) {
      return lifted(decideDirectly({ tape: residue.tape, tolerance }, effort));
    }
    const decision = decideDirectly({ tape: core.tape, tolerance }, effort);
    return lifted(carryBack(decision, () => core.conjugator, 0, qubits, deadline));
  };
  if (standing > FEW_ROTATIONS) return byBlocks() ?? byCore(coreOf(residue, deadline));
  const core = coreOf(residue, deadline);
  return core && work(core.tape) <= QUICK / 8 ? (byCore(core) ?? byBlocks()) : (byBlocks() ?? byCore(core));
}

function proveWithSwitches(miter: Miter, seam: number, effort: Effort): Decision | undefined {
  const switched = withSwitches(miter, seam, effort.deadline);
  const decision = switched && decideAsItIs(switched.miter, switched.seam, effort);
  if (!switched || decision?.kind !== 'identity') return undefined;
  return { ...decision, error: switched.gain * decision.error + switched.error };
}

/** Decides a miter by the cheapest method that can. `seam` is where the inverse of the second circuit starts. */
export function decide(miter: Miter, seam: number, effort: Effort): Decision | undefined {
  if (!miter.tolerance || !effort.methods.has('blocks') || !miter.tape.angles.some(Angles.isSymbolic)) {
    return decideAsItIs(miter, seam, effort);
  }
  const exactly = effort.deadline.attempt((deadline) => decideAsItIs(miter, seam, { ...effort, deadline }), 0.5);
  return exactly ?? proveWithSwitches(miter, seam, effort);
}
