import type { Gate } from '../circuit/operation.js';
import * as Angles from '../math/angle.js';
import { decideByBlocks } from './blocks/decide.js';
import { coreOf } from './core.js';
import type { Deadline } from './deadline.js';
import type { Finding, Miter } from './miter.js';
import { decideByPathSums } from './path-sums/decide.js';
import { cancelRotations } from './rotations.js';
import { WIDEST_STATE, decideByRandomStates, decideDensely } from './simulation.js';
import { WIDEST_TABLEAU, decideClifford, tableauOf } from './tableau.js';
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

/** Decides a miter by the cheapest method that can. `seam` is where the inverse of the second circuit starts. */
export function decide(miter: Miter, seam: number, effort: Effort): Decision | undefined {
  const { methods, deadline } = effort;
  const { qubits, angles } = miter.tape;
  if (methods.has('tableau') && qubits <= WIDEST_TABLEAU && angles.every(Angles.isClifford)) {
    return credited('tableau', decideClifford(tableauOf(miter.tape, deadline)));
  }
  const residue = methods.has('rotations') ? cancelRotations(miter, seam, deadline) : undefined;
  // Blocks follow the circuits as they were written, so they take the miter and not its residue.
  const wantsBlocks = methods.has('blocks') && residue?.sequence.standing().length !== 0;
  const share = methods.size === 1 ? 1 : 0.4;
  const local = wantsBlocks ? deadline.attempt((own) => decideByBlocks(miter, seam, own), share) : undefined;
  if (local) return credited('blocks', local);
  if (!residue) return decideDirectly(miter, effort);

  const { sequence, error } = residue;
  const tolerance = miter.tolerance && {
    accept: miter.tolerance.accept - error,
    refute: miter.tolerance.refute + error,
  };
  if (tolerance && tolerance.accept < tolerance.refute) return decideDirectly(miter, effort);

  const decideResidue = (): Decision | undefined => {
    if (sequence.standing().length === 0) return credited('rotations', decideClifford(sequence.clifford));
    const core = coreOf(residue, deadline);
    const work = (tape: Tape): number => 2 ** tape.qubits * tape.length;
    if (!core || work(core.tape) > work(residue.tape)) return decideDirectly({ tape: residue.tape, tolerance }, effort);
    return carryBack(
      decideDirectly({ tape: core.tape, tolerance }, effort),
      () => core.conjugator,
      0,
      qubits,
      deadline,
    );
  };
  return carryBack(decideResidue(), () => residue.conjugator.toGates(deadline), error, qubits, deadline);
}
