import { dirname, join } from 'node:path';
import * as E from 'fp-ts/lib/Either.js';
import { orThrow, ZxfoldError } from '../../failure.js';
import type { Failure } from '../../failure.js';
import { secondsSince } from '../../jobs/file-options.js';
import type { FileOptions, OptimizedFields } from '../../jobs/file-options.js';
import { jobOf } from '../../jobs/job.js';
import { settingsOf } from '../../optimize/options.js';
import { outputFile } from '../output.js';
import { sourceFileAt } from '../read-file.js';
import { makeFolder, planOutputs, targetsOf } from './destinations.js';
import type { Folders } from './destinations.js';
import type { Listed } from './listing.js';
import { earlierResult, requestDigest, writeReceipt } from './receipts.js';
import { asEither, attempt, throughWindow } from './window.js';
import type { BatchOptions, Run } from './window.js';

type Ending =
  | ({ readonly status: 'optimized' | 'skipped'; readonly output: string } & OptimizedFields)
  | { readonly status: 'failed'; readonly error: Failure };

/** `name` is the output's path in `outDir`. A file that is skipped has the figures of the run that did it. */
export type OptimizeEntry = { readonly name: string; readonly input: string } & Ending;

/** The options of `optimizeFiles`. */
export interface OptimizeFilesOptions extends Omit<FileOptions, 'certificate'>, BatchOptions<OptimizeEntry> {
  readonly outDir: string;
  /** Write the steps taken for each file here, as NAME.certificate.json. */
  readonly certificateDir?: string;
}

/** What `optimizeFiles` gives. */
export interface OptimizeSummary extends Readonly<Record<OptimizeEntry['status'], number>> {
  /** How many inputs there are. */
  readonly total: number;
  /** How many other files the folders hold. */
  readonly ignored: number;
  readonly interrupted: boolean;
  readonly seconds: number;
}

const DEFAULTS: Readonly<Record<string, unknown>> = {
  goal: 't',
  effort: 'default',
  timeLimit: Infinity,
  ancillas: false,
  seed: 0,
  verify: true,
  certificate: false,
  vacuum: false,
};

/** In one order and without defaults, so that a rerun knows the same options however they are spelled. */
const canonical = (options: FileOptions): FileOptions =>
  Object.fromEntries(
    Object.entries(options)
      .filter(([name, value]) => value !== undefined && value !== DEFAULTS[name])
      .sort(([a], [b]) => (a < b ? -1 : 1)),
  );

/** A wrong option is one failure, not one a file. */
async function refuseInvalid({ noise, experiment: _, vacuum: __, certificate, ...others }: FileOptions): Promise<void> {
  orThrow(settingsOf({ ...others, certificate: certificate === true }));
  if (noise) (await import('../../jobs/noise-source.js')).modelOf(noise);
  if (others.basis !== undefined && typeof others.basis !== 'string' && !Array.isArray(others.basis)) {
    throw new ZxfoldError({ kind: 'invalid-option', message: 'in a batch, basis is a name or a list of gates' });
  }
  if (Object.values(others).some((value) => typeof value === 'function')) {
    throw new ZxfoldError({ kind: 'invalid-option', message: 'a function cannot be sent to a worker' });
  }
}

function write(target: string, text: string): void {
  makeFolder(dirname(target));
  outputFile(target)(text);
}

async function optimizeOne(file: Listed, folders: Folders, options: FileOptions, run: Run): Promise<Ending> {
  const { name } = file;
  const failed = (error: Failure): Ending => ({ status: 'failed', error });
  const input = file.failure ? E.left(file.failure) : attempt(() => sourceFileAt(file.path));
  if (E.isLeft(input)) return failed(input.left);

  const [output, targets] = [join(folders.outDir, name), targetsOf(name, folders)];
  const request = requestDigest(input.right, options);
  const earlier = earlierResult(folders.outDir, { name, request }, targets);
  if (earlier) return { status: 'skipped', output, ...earlier };

  const result = await run(jobOf('optimize-file', { input: input.right, options }));
  const saved = E.flatMap(result, ({ text, certificate, fields }) =>
    attempt((): Ending => {
      const texts = [text, certificate].slice(0, targets.length).filter((one) => one !== undefined);
      if (texts.length < targets.length) throw new Error('the runner returned no certificate');
      writeReceipt(folders.outDir, { name, request, fields }, texts);
      targets.forEach((target, k) => write(target, texts[k]));
      return { status: 'optimized', output, ...fields };
    }),
  );
  return E.getOrElse(failed)(saved);
}

async function optimizeAll(paths: readonly string[], given: OptimizeFilesOptions): Promise<OptimizeSummary> {
  const start = performance.now();
  if (typeof given?.outDir !== 'string' || given.outDir === '' || given.certificateDir === '') {
    throw new ZxfoldError({
      kind: 'invalid-option',
      message: 'outDir (--out-dir) and certificateDir must name folders',
    });
  }
  const { outDir, certificateDir, jobs, runner, signal, onFile, ...others } = given;
  const folders = { outDir, certificateDir };
  const options = canonical({ ...others, certificate: certificateDir !== undefined });
  await refuseInvalid(options);
  const { files, ignored } = planOutputs(paths, folders);
  const counts = { optimized: 0, skipped: 0, failed: 0 };
  const interrupted = await throughWindow(files, { jobs, runner, signal, onFile }, async (file, run) => {
    const ending = await optimizeOne(file, folders, options, run);
    counts[ending.status]++;
    return { name: file.name, input: file.path, ...ending };
  });
  return { total: files.length, ...counts, ignored, interrupted, seconds: secondsSince(start) };
}

/**
 * Optimizes files, and the circuits in folders at any depth, into `outDir` on worker threads. What an earlier run did is
 * skipped. A bad file is counted and given to `onFile`; a `Left` means that the batch could not start, or lost its runner.
 */
export const optimizeFiles = (
  paths: string | readonly string[],
  options: OptimizeFilesOptions,
): Promise<E.Either<Failure, OptimizeSummary>> => asEither(optimizeAll([paths].flat(), options));
