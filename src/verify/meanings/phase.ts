/** The global phase between two circuits that are known to be equivalent up to it. */
import { circuit } from '../../circuit/circuit.js';
import { undone } from '../../circuit/decompose.js';
import type { Gate } from '../../circuit/operation.js';
import { emitPrimitives } from '../../circuit/primitives.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import { gcd } from '../../math/rational.js';
import { Clusters } from '../channels/clusters.js';
import type { Deadline } from '../deadline.js';
import { globalPhaseOf } from '../path-sums/global-phase.js';
import type { Effort } from '../portfolio.js';
import type { Question } from '../question.js';
import { trim } from '../structure.js';
import type { Pair } from '../structure.js';
import { Tape, intercept } from '../tape.js';
import type { Method, Verdict } from '../verdict.js';

/** A†·B is e^(i·offset) times the tape. */
interface PhasedMiter {
  readonly tape: Tape;
  readonly offset: Angle;
  /** What adding up the offset may have lost. */
  readonly error: number;
}

function miterOf(qubits: number, [a, b]: Pair<readonly Gate[]>, given: Angle): PhasedMiter {
  const tape = new Tape(qubits);
  let [offset, error] = [given, 0];
  const globalPhase = (angle: Angle): void => {
    error += Angles.errorOfSum(offset, angle);
    offset = Angles.modulo(Angles.add(offset, angle));
  };
  const sink = { ...intercept(tape, (qubit, angle) => tape.p(qubit, angle)), globalPhase };
  for (const gate of b) emitPrimitives(gate, sink);
  for (const gate of a.toReversed()) emitPrimitives(gate, sink, true);
  return { tape, offset, error };
}

const withoutSymbols = ({ pi, radians }: Angle): Angle => Angles.fromParts(pi, radians);

/** ⟨ψ|A†B|ψ⟩ with every symbol at 0, and a bound on its error. */
function amplitudeOn(
  input: readonly Gate[],
  { tape, offset }: PhasedMiter,
  deadline: Deadline,
): [Complex, number] | undefined {
  const echo = new Tape(tape.qubits).append(input);
  tape.play(
    intercept(echo, (qubit, angle) => echo.p(qubit, withoutSymbols(angle))),
    deadline,
  );
  const state = Clusters.of('0'.repeat(tape.qubits), { work: Infinity, widest: 24, deadline }).run(
    echo.append(input, true),
  );
  const amplitude = C.multiply(state.amplitude(), C.polar(Angles.toReducedRadians(withoutSymbols(offset))));
  return state.budget.work < 0 ? undefined : [amplitude, state.error + 4 * Number.EPSILON];
}

/**
 * With exact angles the phase is a root of unity of the order that they generate, since a power of it is the determinant.
 * On a subspace that argument fails, but in Z[ζ, 1/√2] with ζ of order 2^k all numbers of modulus 1 are roots of unity.
 * Returns how near to 1 the phase must then be to be 1, or 0 if nothing follows.
 */
function spacing({ tape, offset }: PhasedMiter, subspace: boolean): number {
  let order = 8n;
  for (const { pi } of [offset, ...new Set(tape.angles)]) {
    if (order < 2n ** 64n) order *= (2n * BigInt(pi.den)) / gcd(order, 2n * BigInt(pi.den));
  }
  return subspace && (order & (order - 1n)) !== 0n ? 0 : 1 / Number(order);
}

/** Whether the phase is the same for all values of the symbols. It follows the determinant, to which `p` gives half its angle. */
function isConstant({ tape, offset }: PhasedMiter, subspace: boolean): boolean {
  const symbolic = tape.angles.filter(Angles.isSymbolic);
  if (subspace && symbolic.length > 0) return false;
  return !Angles.isSymbolic(symbolic.reduce((sum, angle) => Angles.add(sum, Angles.half(angle)), offset));
}

export interface PhaseQuestion {
  readonly gates: Pair<readonly Gate[]>;
  /** The second circuit's own phase less the first's. */
  readonly offset: Angle;
  /** States on one of which the circuits are furthest apart, if those are known. */
  readonly extremes?: readonly (readonly Gate[])[];
}

/** Sharpens a proof up to global phase into a verdict that counts it. Symbolic circuits are only ever proved. */
export function withExactPhase(
  proof: Verdict & { readonly verdict: 'equivalent' },
  { qubits, zeros, tolerance }: Question,
  { gates, offset, extremes }: PhaseQuestion,
  { methods, deadline }: Effort,
): Verdict | undefined {
  const subspace = zeros.length > 0;
  const { prefix, middles } = subspace || extremes ? { prefix: [], middles: gates } : trim(gates, qubits);
  const miter = miterOf(qubits, middles, offset);
  const symbolic = [miter.offset, ...miter.tape.angles].some(Angles.isSymbolic);
  if (!isConstant(miter, subspace)) return undefined;

  const slack = proof.errorBound ?? 0;
  const judge = (input: readonly Gate[], amplitude: Complex, rounding: number, by: Method): Verdict | undefined => {
    const error = rounding + miter.error;
    const miss = C.abs(C.subtract(amplitude, C.one));
    // Without the extremes, all that is known of another state's phase is that it is near this one.
    const spread = extremes ? slack - (proof.distance?.atLeast ?? 0) : slack;
    const distance = { atLeast: Math.max(0, miss - error), atMost: miss + error + 3 * spread };
    const measured = proof.distance && { distance };
    if (tolerance && distance.atMost <= tolerance.accept) return { ...proof, errorBound: distance.atMost, ...measured };
    if (!tolerance && distance.atMost < spacing(miter, subspace)) return proof;
    if (symbolic || distance.atLeast <= (tolerance?.refute ?? 0)) return undefined;
    const witness = {
      kind: 'phase',
      input: circuit(qubits, input.concat(undone(prefix))),
      phase: C.arg(amplitude),
    } as const;
    return { verdict: 'different', method: by, witness, ...measured };
  };

  const bySimulation = (own: Deadline): Verdict | undefined => {
    const verdicts = (extremes ?? [[]]).map((input) => {
      const found = amplitudeOn(input, miter, own);
      return found && judge(input, ...found, 'random-states');
    });
    if (verdicts.includes(undefined)) return verdicts.find((verdict) => verdict?.verdict === 'different');
    return verdicts.reduce((a, b) => ((b?.distance?.atMost ?? 0) > (a?.distance?.atMost ?? 0) ? b : a));
  };
  const byPathSums = (): Verdict | undefined => {
    const own = methods.has('path-sums') && !subspace && !extremes ? globalPhaseOf(miter.tape, deadline) : undefined;
    const phase = own && Angles.centred(Angles.add(own, miter.offset));
    if (!phase || Angles.isSymbolic(phase)) return undefined;
    const radians = Angles.toReducedRadians(phase);
    if (tolerance) return judge([], C.polar(radians), 2 * Angles.SNAP * (miter.tape.angles.length + 1), 'path-sums');
    if (Angles.isZero(phase)) return proof;
    return symbolic
      ? undefined
      : {
          verdict: 'different',
          method: 'path-sums',
          witness: { kind: 'phase', input: circuit(qubits), phase: radians },
        };
  };
  return deadline.attempt(bySimulation, 0.3) ?? byPathSums() ?? deadline.attempt(bySimulation);
}
