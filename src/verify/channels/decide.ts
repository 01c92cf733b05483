/** The order in which a question about channels is put to the methods: cheap proofs, cheap refutations, and so on. */
import { measure, paramsOf, sameOperation } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import { isSymbolic } from '../../math/angle.js';
import { decideUpToDiagonal } from '../blocks/decide.js';
import type { Deadline } from '../deadline.js';
import { verifyWithin } from '../meanings/distance.js';
import { FLOAT_TOLERANCE } from '../miter.js';
import { proveChannels } from '../path-sums/channels.js';
import type { Effort } from '../portfolio.js';
import type { Question } from '../question.js';
import type { Pair } from '../structure.js';
import { Tape } from '../tape.js';
import { verifyUnitary } from '../unitary.js';
import type { Method, Verdict } from '../verdict.js';
import { wallsAsSymbols } from '../walls.js';
import { refuteByBranches } from './branches.js';
import type { Search } from './branches.js';
import { casesOf } from './cases.js';
import { Chain } from './chain.js';
import { both, channelsOf, plainGates, witnessOf } from './channels.js';
import type { Channels, Difference } from './channels.js';
import { Clusters } from './clusters.js';
import { lightCone, marginals } from './cone.js';
import { WIDEST_DENSITY, proveByDensity, refuteByDensity } from './density.js';
import { settleEnds } from './ends.js';
import { WIDEST_LEFTOVER, proveByStates, pulledBack } from './leftover.js';
import { middleOf } from './middle.js';
import { comparePauliSums } from './pauli-sums.js';
import { Sparse, WIDEST_SPARSE } from './sparse.js';

/** What a method found: a bound on the distance that is small enough, or a difference. */
type Result = number | Difference | undefined;

const ALGEBRAIC: readonly Method[] = ['structure', 'tableau', 'rotations', 'cubic-forms'];

const GLANCE: Search = { attempts: 4, work: 5e5, widest: 12, start: (input, budget) => Clusters.of(input, budget) };
const SPARSELY: Search = { attempts: 3, work: 1e8, widest: 15, start: (input, budget) => Sparse.of(input, budget) };
const LOOK: Search = { ...GLANCE, attempts: 24, work: 2e7, widest: 14 };
const ALONG_A_LINE: Search = {
  attempts: 8,
  work: 3e8,
  widest: 18,
  start: (input, budget) => Chain.of(input, budget, 1e-13),
};
const ROUGHLY: Search = { ...ALONG_A_LINE, start: (input, budget) => Chain.of(input, budget, 1e-6) };
const STARE: Search = { ...GLANCE, attempts: 12, work: 2e10, widest: 22 };
const IN_FULL: Search = { ...STARE, start: (input, budget) => Clusters.undivided(input, budget) };

/** Updates of a density matrix's entries that take a few hundredths of a second. */
const QUICK = 5e6;

const lengthOf = ({ operations }: Channels): number => operations[0].length + operations[1].length;

const densityIsQuick = (channels: Channels): boolean => 4 ** channels.outputs.length * lengthOf(channels) <= QUICK;

const isOpaque = ({ operations }: Channels): boolean => operations.flat().some(({ kind }) => kind === 'opaque');

const isNumeric = (channels: Channels): boolean =>
  !isOpaque(channels) && !channels.operations.flat().some((operation) => paramsOf(operation).some(isSymbolic));

const isSame = ({ operations: [a, b] }: Channels): boolean =>
  a.length === b.length && a.every((operation, k) => sameOperation(operation, b[k]));

function proveEqual(
  gates: Pair<readonly Gate[]> | undefined,
  { outputs, tolerance }: Channels,
  effort: Effort,
): Verdict | undefined {
  // A looser tolerance is a distance between the circuits, which these gates only stand for.
  const own = tolerance && tolerance.accept > FLOAT_TOLERANCE.accept ? FLOAT_TOLERANCE : tolerance;
  const result = gates && verifyUnitary({ qubits: outputs.length, gates, tolerance: own }, effort);
  return result?.verdict === 'equivalent' ? result : undefined;
}

const proveAsUnitaries = (channels: Channels, effort: Effort): Verdict | undefined =>
  proveEqual(plainGates(channels) ?? wallsAsSymbols(channels.operations, effort.deadline), channels, effort);

/** Conditional gates that are written differently are plain gates once the outcomes that they read are fixed. */
function proveByCases(channels: Channels, effort: Effort): Verdict | undefined {
  let [proof, errorBound]: [Verdict | undefined, number] = [undefined, 0];
  for (const operations of casesOf(channels.operations)) {
    proof = proveAsUnitaries({ ...channels, operations }, effort);
    if (proof?.verdict !== 'equivalent') return undefined;
    errorBound += proof.errorBound ?? 0;
  }
  if (errorBound > (channels.tolerance?.accept ?? 0)) return undefined;
  return proof && { ...proof, ...(errorBound > 0 && { errorBound }) };
}

function proveByPathSums(
  { operations, zeros, outputs, tolerance }: Channels,
  bits: number,
  deadline: Deadline,
): Result {
  const finals = outputs.flatMap((output, qubit) => (typeof output === 'number' ? measure(qubit, output) : []));
  const ignored = [...outputs.keys()].filter((qubit) => outputs[qubit] === 'ignored');
  const whole = both(operations, (side) => side.concat(finals));
  return proveChannels(
    { qubits: outputs.length, bits, operations: whole, zeros: [...zeros], ignored, tolerance },
    deadline,
  )?.error;
}

function proveByBlocks(channels: Channels, deadline: Deadline): Result {
  const { outputs, tolerance } = channels;
  const gates = plainGates(channels);
  const free = [...outputs.keys()].filter((qubit) => outputs[qubit] !== 'kept');
  if (!gates || free.length === 0) return undefined;
  const tape = new Tape(outputs.length).append(gates[0]);
  const seam = tape.length;
  const finding = decideUpToDiagonal({ tape: tape.append(gates[1], true), tolerance }, seam, free, deadline);
  return finding?.kind === 'identity' ? finding.error : undefined;
}

/** Pruning drops the gates that clean an ancilla before its reset, and every reset then branches. So this takes the whole. */
function refuteSparsely(whole: Channels, deadline: Deadline): Difference | undefined {
  const qubits = whole.outputs.length;
  const applies = qubits > GLANCE.widest && qubits <= WIDEST_SPARSE && !plainGates(whole) && isNumeric(whole);
  return applies ? refuteByBranches(whole, SPARSELY, deadline) : undefined;
}

/** Looks at one bit or qubit at a time, where its light cone is narrow enough, or has no wall left in it. */
function refuteInParts(channels: Channels, deadline: Deadline): Difference | undefined {
  for (const marginal of marginals(channels)) {
    deadline.check();
    if (isSame(marginal)) continue;
    const { channels: part, lift } = middleOf(settleEnds(marginal));
    if (!isNumeric(part)) continue;
    const gates = plainGates(part);
    const summed = gates && comparePauliSums(part, gates, 1e6, deadline);
    const found = summed ?? refuteByBranches(part, { ...LOOK, attempts: 6 }, deadline);
    if (typeof found === 'object') return lift(found);
  }
  return undefined;
}

/** The verdict, or undefined if every method is stuck. Symbolic circuits are only ever proved. */
export function decideChannels(question: Question, { methods, deadline }: Effort): Verdict | undefined {
  const algebraic: Effort = { methods: new Set(ALGEBRAIC.filter((method) => methods.has(method))), deadline };
  const whole = settleEnds(channelsOf(question));
  deadline.check();
  const pruned = methods.has('structure') ? lightCone(whole) : whole;
  // Pruning can take different gates from circuits that were equal as they stood.
  const forms = lengthOf(pruned) < lengthOf(whole) ? [whole, pruned] : [whole];
  const proveForms = (effort: Effort): Verdict | undefined =>
    forms.reduce<Verdict | undefined>((found, form) => found ?? proveAsUnitaries(form, effort), undefined);
  const early = proveForms(algebraic);
  if (early) return early;

  deadline.check();
  const { channels, lift } = middleOf(pruned);
  const { tolerance } = channels;
  const qubits = channels.outputs.length;
  const [gates, numeric] = [plainGates(channels), isNumeric(channels)];
  const by = (method: Method, share: number, work: (own: Deadline) => Result, lifted = lift): Verdict | undefined => {
    const result = methods.has(method) ? deadline.attempt(work, share) : undefined;
    if (typeof result === 'object') return { verdict: 'different', method, witness: witnessOf(lifted(result)) };
    return result === undefined
      ? undefined
      : { verdict: 'equivalent', method, ...(result > 0 && { errorBound: result }) };
  };
  const withAll = (share: number, work: (effort: Effort) => Verdict | undefined): Verdict | undefined =>
    deadline.attempt((own) => work({ methods, deadline: own }), share);

  const sums = (work: number): Verdict | undefined =>
    gates &&
    by('rotations', 0.2, (own) => {
      const result = comparePauliSums(channels, gates, work, own);
      return numeric || typeof result === 'number' ? result : undefined;
    });
  const branches = (search: Search, share: number): Verdict | undefined =>
    by('random-states', share, (own) => (numeric ? refuteByBranches(channels, search, own) : undefined));
  const densely = (share: number): Verdict | undefined =>
    qubits > WIDEST_DENSITY || isOpaque(channels)
      ? undefined
      : by(
          'dense',
          share,
          (own) => proveByDensity(channels, own) ?? (numeric ? refuteByDensity(channels, 256, own) : undefined),
        );
  const nearUnitaries = (effort: Effort): Verdict | undefined => {
    const uncut = plainGates(whole);
    if (!uncut || !tolerance || tolerance.accept <= FLOAT_TOLERANCE.accept || !isNumeric(whole)) return undefined;
    const { verdict } = verifyWithin(whole.outputs.length, uncut, tolerance.accept, effort);
    return verdict.verdict === 'equivalent' ? { ...verdict, distance: undefined } : undefined;
  };

  const fitsInFull = qubits > WIDEST_DENSITY && qubits <= IN_FULL.widest;
  const quick = densityIsQuick(channels);
  return (
    sums(2e5) ??
    branches(GLANCE, 0.1) ??
    withAll(0.2, nearUnitaries) ??
    (quick ? densely(0.5) : undefined) ??
    by('blocks', 0.2, (own) => proveByBlocks(whole, own)) ??
    by(
      'random-states',
      0.3,
      (own) => refuteSparsely(whole, own),
      (found) => found,
    ) ??
    withAll(0.4, proveForms) ??
    withAll(0.3, (effort) => proveByCases(whole, effort)) ??
    branches(LOOK, 0.1) ??
    sums(2e6) ??
    (qubits > LOOK.widest ? (branches(ALONG_A_LINE, 0.15) ?? branches(ROUGHLY, 0.15)) : undefined) ??
    by('path-sums', qubits > WIDEST_LEFTOVER ? 0.4 : 0.1, (own) => proveByPathSums(channels, question.bits, own)) ??
    (gates && qubits <= WIDEST_LEFTOVER
      ? by('random-states', 0.5, (own) => proveByStates(channels, gates, own))
      : undefined) ??
    by('random-states', 0.15, (own) => refuteInParts(channels, own)) ??
    (fitsInFull ? branches(IN_FULL, 0.8) : undefined) ??
    (gates && withAll(0.4, (effort) => proveEqual(pulledBack(channels, gates), channels, effort))) ??
    sums(1e8) ??
    (quick ? undefined : densely(0.8)) ??
    branches(STARE, 1)
  );
}
