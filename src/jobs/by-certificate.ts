/** `verify --certificate`. A refusal is bad input, since it says nothing about the circuits. */
import { describeCertified } from '../certificate/check.js';
import type { Certified } from '../certificate/check.js';
import { parseCertificate } from '../certificate/codec.js';
import { orThrow, ZxfoldError } from '../failure.js';
import type { Program } from '../formats/program.js';
import { checkFlattened } from '../verify/certified.js';
import { secondsSince } from './file-options.js';
import type { PairOptions, VerifiedPair } from './file-options.js';
import type { InputText } from './source-file.js';
import { flagOf, givenIn, usage } from './subject.js';

const COMPATIBLE = ['timeLimit', 'ancillas', 'permutation'];

/** The steps decide what is proved, so an option that asks for another meaning must not seem to be honoured. */
export function refuseOtherMeanings(options: PairOptions): void {
  if ((options.permutation ?? 'find') !== 'find') usage('with --certificate, --permutation can only be find');
  const other = givenIn(options).find((name) => !COMPATIBLE.includes(name));
  if (other) usage(`--certificate cannot be used with ${flagOf(other)}: the certificate's steps decide what is proved`);
}

/** A weaker meaning counts only if the user names it, or a forged step could turn different circuits into exit code 0. */
function missingOptions({ ancillas, permutation }: Certified, given: PairOptions): string[] {
  return [
    ...(ancillas && given.ancillas !== true ? ['--ancillas'] : []),
    ...(permutation && given.permutation !== 'find' ? ['--permutation find'] : []),
  ];
}

export function verifyByCertificate(
  a: Program,
  b: Program,
  { file, source }: InputText,
  options: PairOptions,
): VerifiedPair {
  refuseOtherMeanings(options);
  if (a.kind !== 'circuit' || b.kind !== 'circuit')
    usage('--certificate is for two circuits, not a diagram or a pattern');
  const start = performance.now();
  const verdict = orThrow(checkFlattened(a, b, orThrow(parseCertificate(source, { file }))));
  const missing = missingOptions(verdict, options);
  if (missing.length > 0) {
    const message = `the certificate is refused: it proves only a weaker meaning, which ${missing.join(' ')} would accept`;
    throw new ZxfoldError({ kind: 'refused-certificate', message });
  }
  return { fields: { ...verdict, witness: null, seconds: secondsSince(start) }, finding: describeCertified(verdict) };
}
