/** The job "verify one pair". The command runs the same code for two files. */
import type { Body } from '../circuit/operation.js';
import { orThrow } from '../failure.js';
import type { Program } from '../formats/program.js';
import { verifyPrograms } from '../verify/forms/programs.js';
import { describeVerdict } from '../verify/verdict.js';
import type { Verdict } from '../verify/verdict.js';
import type { VerifyOptions } from '../verify/verify.js';
import { verifyByCertificate } from './by-certificate.js';
import { secondsSince } from './file-options.js';
import type { PairOptions, VerifiedPair } from './file-options.js';
import { readProgram } from './read-program.js';
import { readable } from './source-file.js';
import type { InputText, Readable, SourceFile } from './source-file.js';
import { givenIn, refuseOptions, subjectOf } from './subject.js';
import { subjectJobs } from './subject-jobs.js';
import { verdictFields, witnessFields } from './verdict-fields.js';

interface Pair<File> {
  readonly a: File;
  readonly b: File;
  readonly options: PairOptions;
  /** Check these steps, with no search. */
  readonly certificate?: InputText;
}

/** Some tools sort registers by name, which makes a different circuit of the same one. */
function noteOnRegisters(a: Program, b: Program): string | undefined {
  if (a.kind !== 'circuit' || b.kind !== 'circuit') return undefined;
  const reordered = (['quantumRegisters', 'classicalRegisters'] as const).some((kind) => {
    const [ours, theirs] = [a, b].map((one) => one[kind].map(({ name, size }) => `${name}[${size}]`));
    return ours.join() !== theirs.join() && ours.sort().join() === theirs.sort().join();
  });
  return reordered
    ? 'note: the circuits declare the same registers in different orders, and qubits and bits are matched by position'
    : undefined;
}

/** The OpenQASM 3 reader puts local bits there, which are no part of what a program computes. */
function noteOnScratch(pair: readonly Program[], { ignoreRegisters }: PairOptions): string | undefined {
  const hasScratch = pair.some(
    (one) => one.kind === 'circuit' && one.classicalRegisters.some(({ name }) => name === 'scratch'),
  );
  return hasScratch && !ignoreRegisters?.includes('scratch')
    ? 'note: the bits of the register scratch were compared too; if they hold local variables, add --ignore-registers scratch'
    : undefined;
}

const hasEffects = ({ operations }: Body): boolean =>
  operations.some((one) => one.kind === 'effect' || (one.kind === 'block' && hasEffects(one.body)));

/** What noise does is loaded only for circuits that may have some. */
async function verdictOf(a: Program, b: Program, options: VerifyOptions): Promise<Verdict> {
  if (a.kind !== 'circuit' || b.kind !== 'circuit' || ![a, b].some(hasEffects))
    return orThrow(verifyPrograms(a, b, options));
  const { verify } = await import('../noise/verify/verify.js');
  return orThrow(verify(a, b, options));
}

export async function verifyTexts({
  a: first,
  b: second,
  options,
  certificate,
}: Pair<Readable>): Promise<VerifiedPair> {
  const subject = subjectOf([first, second]);
  const other = subject && (await subjectJobs[subject]()).verifyPair;
  refuseOptions(givenIn({ ...options, certificate }), subject, other?.options);
  if (other) return other.run(first, second, options);

  const { experiment, ...meaning } = options;
  const { program: a } = await readProgram(first, experiment);
  const { program: b } = await readProgram(second, experiment);
  if (certificate) return verifyByCertificate(a, b, certificate, options);
  const start = performance.now();
  const verdict = await verdictOf(a, b, meaning);
  const witness = verdict.verdict === 'different' ? witnessFields(verdict.witness) : null;
  return {
    fields: { ...verdictFields(verdict), verdict: verdict.verdict, witness, seconds: secondsSince(start) },
    finding: describeVerdict(verdict),
    note: verdict.verdict === 'equivalent' ? undefined : (noteOnRegisters(a, b) ?? noteOnScratch([a, b], options)),
  };
}

export const perform = ({ a, b, ...rest }: Pair<SourceFile>): Promise<VerifiedPair> =>
  verifyTexts({ a: readable(a), b: readable(b), ...rest });
