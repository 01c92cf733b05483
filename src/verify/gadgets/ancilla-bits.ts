import { measure, reset } from '../../circuit/operation.js';
import { both } from '../channels/channels.js';
import { withoutBits } from '../meanings/registers.js';
import type { Question } from '../question.js';
import type { Verdict } from '../verdict.js';

/**
 * Puts the question to `decide` with these bits discarded. The methods compare every bit, so a circuit that writes one
 * clears it at the end, by way of a discarded qubit.
 */
export function withAncillaBits(
  question: Question,
  discarded: ReadonlySet<number>,
  decide: (question: Question) => Verdict | undefined,
): Verdict | undefined {
  if (discarded.size === 0) return decide(question);
  const ignored = new Set(question.ignored);
  const operations = both(question.operations, (side) => {
    const clearing = side.flatMap((one) => {
      if (one.kind !== 'measure' || !discarded.has(one.bit)) return [];
      const qubit = ignored.has(one.qubits[0]) ? one.qubits[0] : question.ignored[0];
      return [reset(qubit), measure(qubit, one.bit)];
    });
    return side.concat(clearing);
  });
  const verdict = decide({ ...question, operations });
  return verdict && withoutBits(verdict, (bit) => discarded.has(bit));
}
