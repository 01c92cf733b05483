import * as E from 'fp-ts/lib/Either.js';
import { ZxfoldError } from '../../failure.js';
import type { Failure } from '../../failure.js';
import { printable } from '../../formats/text.js';
import { refuseOtherMeanings } from '../../jobs/by-certificate.js';
import { secondsSince } from '../../jobs/file-options.js';
import type { PairOptions, VerifiedFields } from '../../jobs/file-options.js';
import { jobOf } from '../../jobs/job.js';
import { usage } from '../../jobs/subject.js';
import { cannot } from '../file-failure.js';
import { isFolder, regularText, sourceFileAt } from '../read-file.js';
import { certificatePath } from './destinations.js';
import { listFolder } from './listing.js';
import type { Listed } from './listing.js';
import { asEither, attempt, throughWindow } from './window.js';
import type { BatchOptions, Run } from './window.js';

type Ending =
  | ({ readonly status: VerifiedFields['verdict']; readonly finding: string } & VerifiedFields)
  | { readonly status: 'unpaired' }
  | { readonly status: 'failed'; readonly error: Failure };

/** `a` and `b` are the paths of the two files, or null for one that is missing. `finding` is the verdict in words. */
export type VerifyEntry = { readonly name: string; readonly a: string | null; readonly b: string | null } & Ending;

/** The options of `verifyFolders`. */
export interface VerifyFoldersOptions extends PairOptions, BatchOptions<VerifyEntry> {
  /** Check the certificates that `optimizeFiles` wrote here, with no search. */
  readonly certificateDir?: string;
}

/** What `verifyFolders` gives. */
export interface VerifySummary extends Readonly<Record<VerifyEntry['status'], number>> {
  /** How many names the two folders have between them. */
  readonly total: number;
  readonly ignored: number;
  readonly interrupted: boolean;
  readonly seconds: number;
}

interface Pair {
  readonly name: string;
  readonly sides: readonly (Listed | undefined)[];
}

function pairsIn(a: string, b: string): { pairs: Pair[]; ignored: number } {
  // One folder may lie in the other, as outputs often do.
  const listings = [listFolder(a, [b]), listFolder(b, [a])];
  const sides = listings.map(({ files }) => new Map(files.map((file) => [file.name, file])));
  const names = [...new Set(sides.flatMap((side) => [...side.keys()]))].sort();
  if (names.length === 0) usage(printable(`found no circuits in ${a} or ${b}`));
  const pairs = names.map((name) => ({ name, sides: sides.map((side) => side.get(name)) }));
  return { pairs, ignored: listings[0].ignored + listings[1].ignored };
}

async function verifyOne({ name, sides }: Pair, options: PairOptions, run: Run, proofs?: string): Promise<Ending> {
  const [a, b] = sides;
  const unlisted = a?.failure ?? b?.failure;
  if (unlisted) return { status: 'failed', error: unlisted };
  if (!a || !b) return { status: 'unpaired' };
  const request = attempt(() => ({
    a: sourceFileAt(a.path),
    b: sourceFileAt(b.path),
    options,
    certificate: proofs === undefined ? undefined : regularText(certificatePath(proofs, name)),
  }));
  const result = E.isLeft(request) ? request : await run(jobOf('verify-pair', request.right));
  if (E.isLeft(result)) return { status: 'failed', error: result.left };
  const { fields, finding, note } = result.right;
  return { status: fields.verdict, ...fields, finding: note ? `${finding}\n${note}` : finding };
}

async function verifyAll(a: string, b: string, given: VerifyFoldersOptions): Promise<VerifySummary> {
  const start = performance.now();
  const { certificateDir, jobs, runner, signal, onFile, ...options } = given;
  const stray = [a, b, certificateDir].find((path) => path !== undefined && !isFolder(path));
  if (stray !== undefined)
    throw new ZxfoldError(cannot('read', stray, 'to compare folders, this must be a folder too'));
  if (certificateDir !== undefined) refuseOtherMeanings(options);
  const { pairs, ignored } = pairsIn(a, b);
  const counts = { equivalent: 0, different: 0, unknown: 0, unpaired: 0, failed: 0 };
  const interrupted = await throughWindow(pairs, { jobs, runner, signal, onFile }, async (pair, run) => {
    const ending = await verifyOne(pair, options, run, certificateDir);
    counts[ending.status]++;
    const [first, second] = pair.sides.map((side) => side?.path ?? null);
    return { name: pair.name, a: first, b: second, ...ending };
  });
  return { total: pairs.length, ...counts, ignored, interrupted, seconds: secondsSince(start) };
}

/** Verifies each circuit in one folder against the one of the same relative path in the other, on worker threads. */
export const verifyFolders = (
  a: string,
  b: string,
  options: VerifyFoldersOptions = {},
): Promise<E.Either<Failure, VerifySummary>> => asEither(verifyAll(a, b, options));
