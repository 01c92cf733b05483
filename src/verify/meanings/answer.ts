/** Turns two circuits and a meaning into a question, and puts it to whatever can answer it. */
import type { Circuit } from '../../circuit/circuit.js';
import { bitsWrittenBy, hasFloatAngle, isPlainGate, relabelled } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import { symbolsOf } from '../../circuit/symbols.js';
import * as Angles from '../../math/angle.js';
import { both } from '../channels/channels.js';
import { decideChannels } from '../channels/decide.js';
import { decideAroundEffects, hasEffects } from '../effects.js';
import { withAncillaBits } from '../gadgets/ancilla-bits.js';
import { withoutGadgets } from '../gadgets/blocks.js';
import { FLOAT_TOLERANCE } from '../miter.js';
import { withoutNegations } from '../negations.js';
import type { Effort } from '../portfolio.js';
import { isUnitaryQuestion } from '../question.js';
import type { Question } from '../question.js';
import type { Pair } from '../structure.js';
import type { Unflattened } from '../unflattened.js';
import { verifyUnitary } from '../unitary.js';
import type { Verdict } from '../verdict.js';
import { verifyWithin } from './distance.js';
import { completed, inverse, placedByBits, placedByClifford, withOutputsFrom } from './layout.js';
import type { Meaning } from './options.js';
import { findPermutation } from './permutation.js';
import { withExactPhase } from './phase.js';

/** A meaning for two flat circuits, with what they were before. */
export interface Terms extends Meaning {
  readonly given: Unflattened;
}

const hasFloats = ({ operations, phase }: Circuit, exactPhase = false): boolean =>
  (exactPhase && phase.radians !== 0) || operations.some(hasFloatAngle);

/** The question with the second circuit's inputs in place, where `labels` numbers its qubits, and its outputs not yet. */
export function questionOf([a, b]: Pair<Circuit>, meaning: Terms, labels: readonly number[]): Question {
  const { ancillas, exactPhase, ignoreOutputs = [], tolerance } = meaning;
  const all = [...labels.keys()];
  const extra = all.slice(Math.min(a.qubits, b.qubits));
  const floats =
    meaning.given.hasFloats || [a, b].some((one) => hasFloats(one, exactPhase)) ? FLOAT_TOLERANCE : undefined;
  return {
    qubits: all.length,
    bits: Math.max(a.bits, b.bits),
    operations: [
      a.operations,
      meaning.initialLayout ? relabelled(b.operations, (qubit) => labels[qubit]) : b.operations,
    ],
    zeros: ancillas === 'all' ? all : typeof ancillas === 'object' ? ancillas : extra,
    ignored: meaning.outcomesOnly ? all : exactPhase ? [] : [...new Set([...ignoreOutputs, ...extra])],
    tolerance: tolerance === undefined ? floats : { accept: tolerance, refute: tolerance },
  };
}

/** Where one circuit is wider: its bits that the other lacks, and into which it measures only its extra qubits. */
export function ancillaBits(pair: Pair<Circuit>, { operations }: Question, given: Unflattened): Set<number> {
  const side = pair[0].qubits > pair[1].qubits ? 0 : 1;
  return bitsMeasuredBeyond(operations[side], pair[1 - side].qubits, given.bits[1 - side]);
}

/** The bits from `bits` on that are written only by measuring the qubits from `qubits` on. */
export function bitsMeasuredBeyond(operations: readonly Operation[], qubits: number, bits: number): Set<number> {
  const writes = operations.filter((one) => bitsWrittenBy(one).some((bit) => bit >= bits));
  const found = new Set(writes.flatMap(bitsWrittenBy));
  for (const one of writes) {
    if (one.kind !== 'measure' || one.qubits[0] < qubits) for (const bit of bitsWrittenBy(one)) found.delete(bit);
  }
  return found;
}

const askChannels = (question: Question, effort: Effort): Verdict | undefined =>
  withoutNegations(question, (plain) => decideChannels(plain, effort));

/** A question that is not about two unitaries as it stands, though it may be once Hadamard gadgets are undone. */
function askDynamic(given: Question, discarded: ReadonlySet<number>, effort: Effort): Verdict | undefined {
  const { question, idle } = effort.methods.has('cubic-forms')
    ? withoutGadgets(given, discarded, effort.deadline)
    : { question: given, idle: new Set<number>() };
  const inUse = (qubits: readonly number[]): number[] => qubits.filter((qubit) => !idle.has(qubit));
  const { qubits, operations, tolerance, zeros, ignored } = question;
  const isStrict = !tolerance || tolerance === FLOAT_TOLERANCE;
  if (isStrict && isUnitaryQuestion({ ...question, zeros: inUse(zeros), ignored: inUse(ignored) })) {
    const gates = both(operations, (side) => side.filter(isPlainGate));
    const verdict = verifyUnitary({ qubits, gates, tolerance }, effort);
    // Its witness may use the ancillas.
    if (verdict?.verdict !== 'different') return verdict;
  }
  return withAncillaBits(question, discarded, (erased) => askChannels(erased, effort));
}

function ask(
  question: Question,
  pair: Pair<Circuit>,
  { exactPhase, tolerance, given }: Terms,
  effort: Effort,
): Verdict | undefined {
  if (hasEffects(question)) {
    const discarded = ancillaBits(pair, question, given);
    return decideAroundEffects(question, (part, own) => askDynamic(part, discarded, own), effort);
  }
  const { qubits } = question;
  const gates = both(question.operations, (side) => side.filter(isPlainGate));
  const upToPhase = (): Partial<ReturnType<typeof verifyWithin>> => {
    if (!isUnitaryQuestion(question))
      return { verdict: askDynamic(question, ancillaBits(pair, question, given), effort) };
    const measurable = tolerance !== undefined && pair.every((one) => symbolsOf(one).length === 0);
    if (measurable) return verifyWithin(qubits, gates, tolerance, effort);
    return { verdict: verifyUnitary({ qubits, gates, tolerance: question.tolerance }, effort) };
  };
  const { verdict, extremes } = upToPhase();
  if (!exactPhase || !verdict) return verdict;
  // An upper bound with the phases aligned is none without.
  const distance = verdict.distance && { ...verdict.distance, atMost: 2 };
  if (verdict.verdict !== 'equivalent') return { ...verdict, ...(distance && { distance }) };
  return withExactPhase(
    verdict,
    question,
    { gates, offset: Angles.subtract(pair[1].phase, pair[0].phase), extremes },
    effort,
  );
}

/** The verdict, or undefined if every method is stuck. Symbolic circuits are only ever proved. */
export function answer(pair: Pair<Circuit>, meaning: Terms, effort: Effort): Verdict | undefined {
  const qubits = Math.max(pair[0].qubits, pair[1].qubits);
  const starts = completed(qubits, meaning.initialLayout ?? []);
  const labels = inverse(starts);
  const question = questionOf(pair, meaning, labels);
  const under = (sources: readonly number[], deadline = effort.deadline): Verdict | undefined =>
    ask(withOutputsFrom(question, sources), pair, meaning, { ...effort, deadline });

  if (meaning.permutation === 'find') {
    const found = findPermutation(question, under, effort.deadline);
    return found && { ...found.verdict, permutation: found.sources.map((source) => starts[source]) };
  }
  const ends = meaning.permutation ?? meaning.finalLayout;
  const given = completed(qubits, ends ?? starts, starts).map((end) => labels[end]);
  if (question.ignored.length < 2) return under(given);

  // Discarded qubits may be paired in any way, and some ways leave less to prove.
  const ignored = new Set(question.ignored);
  const compared = given.map((source, qubit) => (ignored.has(qubit) ? undefined : source));
  const routed =
    ends || meaning.outcomesOnly ? effort.deadline.attempt((own) => placedByClifford(question, own), 0.1) : [];
  return under(completed(qubits, compared, placedByBits(question), routed ?? [], given));
}
