/** A queue whose workers are not believed: a circuit that is returned has been proved here, or else made here. */
import * as E from 'fp-ts/lib/Either.js';
import { attempt } from '../failure.js';
import { printable } from '../formats/text.js';
import { checked } from '../jobs/checked.js';
import type { FileOptions, OptimizedFile, PairOptions } from '../jobs/file-options.js';
import { jobOf } from '../jobs/job.js';
import type { JobKind, JobOf, JobRequest, JobResult, Runner } from '../jobs/job.js';
import type { Layouts } from '../optimize/routing/route.js';
import { optimizedShape, verifiedShape } from './file-jobs.js';
import type { Submitter } from './submitter.js';

/** What a worker says of its result, beyond the circuit. */
type Claims = Partial<Layouts> & { readonly approximationError?: number };

const RESULT = "the worker's result";

/** No weaker than the submitter's own options allow, whatever the worker claims. */
function meaningOf(options: FileOptions, { initialLayout, finalLayout, approximationError = 0 }: Claims): PairOptions {
  const { ancillas, coupling, error = 0, experiment, vacuum } = options;
  const tolerance = Math.min(error, approximationError);
  return {
    experiment,
    vacuum,
    ...(ancillas && { ancillas }),
    ...(coupling !== undefined && { ancillas: true, initialLayout, finalLayout }),
    ...(tolerance > 0 && { tolerance }),
  };
}

/** The text is checked, not a circuit behind it, since the text is what will be written. */
function proofFor({ input, options }: JobRequest<'optimize-file'>, found: OptimizedFile): JobOf<'verify-pair'> {
  const pair = { a: input, b: { file: RESULT, source: found.text, includes: [] } };
  if (options.certificate !== true)
    return jobOf('verify-pair', { ...pair, options: meaningOf(options, found.fields as Claims) });
  const certificate = { file: "the worker's certificate", source: found.certificate ?? '' };
  return jobOf('verify-pair', { ...pair, options: { ancillas: options.ancillas }, certificate });
}

/** `local` does the checking, and any job whose result cannot be proved. Closing this closes both. */
export function checking(remote: Pick<Submitter, keyof Runner | 'notice'>, local: Runner): Runner {
  async function doubtOf(job: JobOf<'optimize-file'>, found: OptimizedFile, signal?: AbortSignal) {
    const shape = attempt(() => checked(optimizedShape, found, RESULT));
    if (E.isLeft(shape)) return shape.left.message;
    const proof = await local.run(proofFor(job.request, found), signal);
    if (E.isLeft(proof)) return `${RESULT} is refused (${proof.left.message.split('\n')[0]})`;
    const doubts = { different: `${RESULT} differs from the input`, unknown: `${RESULT} could not be proved` };
    const { verdict } = proof.right.fields;
    return verdict === 'equivalent' ? undefined : doubts[verdict];
  }

  async function optimized(job: JobOf<'optimize-file'>, signal?: AbortSignal): Promise<JobResult<'optimize-file'>> {
    const result = await remote.run(job, signal);
    const doubt = E.isRight(result) && (await doubtOf(job, result.right, signal));
    if (!doubt) return result;
    remote.notice(printable(`${job.request.input.file}: ${doubt}, so it is optimized here`));
    return local.run(job, signal);
  }

  async function verified(job: JobOf<'verify-pair'>, signal?: AbortSignal): Promise<JobResult<'verify-pair'>> {
    return E.tap(await remote.run(job, signal), (output) => attempt(() => checked(verifiedShape, output, RESULT)));
  }

  const runners: { readonly [K in JobKind]?: (job: JobOf<K>, signal?: AbortSignal) => Promise<JobResult<K>> } = {
    'optimize-file': optimized,
    'verify-pair': verified,
  };
  return {
    get window() {
      return remote.window;
    },
    run: (job, signal) => runners[job.kind]?.(job, signal) ?? remote.run(job, signal),
    close: async () => void (await Promise.all([remote.close(), local.close()])),
  };
}
