import * as E from 'fp-ts/lib/Either.js';
import { verifyPrograms } from '../../verify/forms/programs.js';
import { describeVerdict } from '../../verify/verdict.js';
import type { VerifyOptions } from '../../verify/verify.js';
import { programOf, undecided } from './outcome.js';
import type { Outcome, Subject } from './outcome.js';
import { exhibit } from './report.js';

/** Passes on a proof, and under `.not` on a witness. */
export function toBeEquivalentTo(received: unknown, expected: Subject, options?: VerifyOptions): Outcome {
  const [first, second] = [programOf(received, 'received'), programOf(expected, 'expected')];
  const report = (headline: string, finding: string, at: readonly (number | null)[] = []): string =>
    [
      `${headline}\n${finding}`,
      exhibit('Received (the first)', first, at[0] ?? at[1]),
      exhibit('Expected (the second)', second, at[1] ?? at[0]),
    ].join('\n\n');

  const result = verifyPrograms(first, second, options);
  if (E.isLeft(result)) return undecided(report('The two cannot be compared.', result.left.message));
  const verdict = result.right;
  const finding = describeVerdict(verdict);
  switch (verdict.verdict) {
    case 'unknown':
      return undecided(report('The two were neither proved equivalent nor shown to differ.', finding));
    case 'equivalent':
      return { pass: true, message: () => report('Expected the two to differ.', finding) };
    case 'different':
      return {
        pass: false,
        message: () => report('Expected the two to be equivalent.', finding, verdict.divergence?.at),
      };
  }
}

export function toDifferFrom(received: unknown, expected: Subject, options?: VerifyOptions): Outcome {
  const { pass, message } = toBeEquivalentTo(received, expected, options);
  return { pass: !pass, message };
}
