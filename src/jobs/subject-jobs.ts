import type { FileOptions, OptimizedFile, PairOptions, VerifiedPair } from './file-options.js';
import type { Readable } from './source-file.js';
import type { Subject } from './subject.js';

/** How a subject optimizes and verifies its files. `options` lists those that apply. */
interface SubjectJobs {
  readonly optimizeFile: {
    readonly options: readonly string[];
    readonly run: (input: Readable, output: string, options: FileOptions) => OptimizedFile;
  };
  readonly verifyPair: {
    readonly options: readonly string[];
    readonly run: (a: Readable, b: Readable, options: PairOptions) => VerifiedPair;
  };
}

export const subjectJobs: Readonly<Record<Subject, () => Promise<SubjectJobs>>> = {
  photonic: () => import('./photonic/files.js'),
  qudit: () => import('./qudit/files.js'),
};
