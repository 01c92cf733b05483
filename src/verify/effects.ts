/**
 * Questions about circuits with effects. An effect may be any channel, so a proof must hold whatever the effects do,
 * and a witness must be out of their reach.
 */
import { bitsOf, bitsWrittenBy, effect, gate, isLink, measure, when } from '../circuit/operation.js';
import type { Operation } from '../circuit/operation.js';
import { keyOfData } from '../circuit/plain-data.js';
import { both } from './channels/channels.js';
import type { Deadline } from './deadline.js';
import { FLOAT_TOLERANCE } from './miter.js';
import type { Effort } from './portfolio.js';
import type { Question } from './question.js';
import type { Pair } from './structure.js';
import { verifyUnitary } from './unitary.js';
import type { Verdict } from './verdict.js';
import { wallsAsSymbols } from './walls.js';

type Sides = Pair<readonly Operation[]>;

/** Decides a question that has no effect in it. */
type Decide = (question: Question, effort: Effort) => Verdict | undefined;

/** With more wires than this, the methods take too long over the holes. */
const MOST_HOLES = 2000;

export const hasEffects = ({ operations }: Question): boolean =>
  operations.some((side) => side.some(({ kind }) => kind === 'effect'));

/** Pairs each effect with an equal one of the other circuit, and gives the two a name of their own. */
function paired(sides: Sides, byQubits: boolean): Sides | undefined {
  const kinds = new Map<string, number>();
  const [a, b] = both(sides, (side) => {
    const counts = new Map<number, number>();
    let links = 0;
    const operations = side.map((operation) => {
      if (operation.kind !== 'effect') return operation;
      const { name, qubits, bits, data, condition } = operation;
      // What a link does depends on the links before it, so it pairs only with the one that has the same turn.
      const turn = isLink(operation) ? ++links : 0;
      const key = keyOfData([name, byQubits ? qubits : qubits.length, bits, data, condition !== undefined, turn]);
      const kind = kinds.get(key) ?? kinds.size;
      kinds.set(key, kind);
      counts.set(kind, (counts.get(kind) ?? 0) + 1);
      return when(condition, effect(`${kind}#${counts.get(kind)}`, qubits, bits));
    });
    return { operations, counts };
  });
  const alike = [...kinds.values()].every((kind) => a.counts.get(kind) === b.counts.get(kind));
  return alike ? [a.operations, b.operations] : undefined;
}

/**
 * Leaves a hole for each effect: what it would take in goes to further outputs, and what it would give back comes from
 * further inputs. That is the circuit's comb (Chiribella, D'Ariano and Perinotti, arXiv 0712.1325), and circuits with
 * the same comb are the same with any channels in the holes.
 */
function withHoles(question: Question): Question {
  const starts = new Map<string, number>();
  let { qubits } = question;
  const operations = both(question.operations, (side) =>
    side.flatMap((operation): Operation[] => {
      if (operation.kind !== 'effect') return [operation];
      const { name, bits, condition } = operation;
      if (!starts.has(name)) {
        starts.set(name, qubits);
        qubits += operation.qubits.length + 2 * bits.length + (condition ? 1 : 0);
      }
      let next = starts.get(name) ?? 0;
      return [
        ...(condition ? [when(condition, gate('x', [next++]))] : []),
        ...operation.qubits.map((qubit) => gate('swap', [qubit, next++])),
        ...bits.flatMap((bit) => [when({ bits: [bit], value: 1n }, gate('x', [next++])), measure(next++, bit)]),
      ];
    }),
  );
  return { ...question, qubits, operations };
}

function proveBySymbols({ qubits, operations, tolerance }: Question, effort: Effort): Verdict | undefined {
  const gates = wallsAsSymbols(operations, effort.deadline);
  const verdict = gates && verifyUnitary({ qubits, gates, tolerance }, effort);
  return verdict?.verdict === 'equivalent' ? verdict : undefined;
}

function proveByHoles(question: Question, decide: Decide, effort: Effort): Verdict | undefined {
  const comb = withHoles(question);
  const holes = comb.qubits - question.qubits;
  const verdict = holes <= MOST_HOLES ? decide(comb, effort) : undefined;
  if (verdict?.verdict !== 'equivalent') return undefined;
  if (!verdict.errorBound) return verdict;
  // Closing a wire is teleporting along it, which succeeds one time in four, and so magnifies an error.
  const errorBound = verdict.errorBound * 4 ** holes;
  return errorBound <= FLOAT_TOLERANCE.accept ? { ...verdict, errorBound } : undefined;
}

/** The question about the qubits and bits that no effect can influence in either circuit. */
function outOfReach(question: Question, deadline: Deadline): Question {
  const bits = new Set<number>();
  for (;;) {
    deadline.check();
    const [known, ignored] = [bits.size, new Set(question.ignored)];
    const operations = both(question.operations, (side) => {
      const reached = new Set<number>();
      return side.filter((operation) => {
        const isReached =
          operation.kind === 'effect' ||
          operation.qubits.some((qubit) => reached.has(qubit)) ||
          bitsOf(operation).some((bit) => bits.has(bit));
        if (!isReached || operation.kind === 'barrier') return !isReached;
        for (const qubit of operation.qubits) for (const set of [reached, ignored]) set.add(qubit);
        for (const bit of bitsWrittenBy(operation)) bits.add(bit);
        return false;
      });
    });
    // A question cannot ignore a bit, so neither circuit may write one that is reached, even earlier.
    if (bits.size === known) return { ...question, operations, ignored: [...ignored] };
  }
}

export function decideAroundEffects(question: Question, decide: Decide, effort: Effort): Verdict {
  const attempt = (share: number, work: (own: Effort) => Verdict | undefined): Verdict | undefined =>
    effort.deadline.attempt((deadline) => work({ ...effort, deadline }), share);
  // A looser tolerance is a distance between the circuits, which those of a proof only stand for.
  const isLoose = (question.tolerance?.accept ?? 0) > FLOAT_TOLERANCE.accept;
  const tolerance = isLoose ? FLOAT_TOLERANCE : question.tolerance;
  // Routing takes effects to other qubits, and leaves only their order to go by.
  const pairings = [true, false].flatMap((byQubits) => {
    const operations = paired(question.operations, byQubits);
    return operations ? { ...question, operations, tolerance } : [];
  });
  const prove = (how: (pairing: Question, own: Effort) => Verdict | undefined): Verdict | undefined =>
    pairings.reduce<Verdict | undefined>((found, one) => found ?? attempt(0.5, (own) => how(one, own)), undefined);
  const refute = (own: Effort): Verdict | undefined => {
    const verdict = decide(outOfReach(question, own.deadline), own);
    return verdict?.verdict === 'different' ? verdict : undefined;
  };
  const reason =
    pairings.length === 0
      ? 'the circuits do not have the same effects, and an effect may be any channel'
      : 'no method could decide without knowing what the effects do';
  return (
    prove(proveBySymbols) ??
    attempt(0.4, refute) ??
    prove((pairing, own) => proveByHoles(pairing, decide, own)) ?? { verdict: 'unknown', reason }
  );
}
