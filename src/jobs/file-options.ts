/** What the jobs on files take and give. All of it is JSON. */
import type { GateName } from '../circuit/gate-table.js';
import type { OptimizeOptions } from '../optimize/options.js';
import type { Verdict } from '../verify/verdict.js';
import type { VerifyOptions } from '../verify/verify.js';
import type { NoiseSource } from './noise-source.js';

interface ReadingOptions {
  /** The index or name of the experiment to read from a Qobj that has several. */
  readonly experiment?: number | string;
  /** In a photonic circuit, take the input to be the vacuum, not any state. */
  readonly vacuum?: boolean;
}

export interface FileOptions extends ReadingOptions, Omit<OptimizeOptions, 'cost' | 'fidelity' | 'basis'> {
  /** The name of a built-in basis, or a list of gates. */
  readonly basis?: string | readonly GateName[];
  /** Estimate the fidelity under these error rates, or under the text of a backend's properties file. */
  readonly noise?: NoiseSource;
}

export interface PairOptions extends ReadingOptions, VerifyOptions {}

/** Costs by name. Which there are depends on the form and the subject. */
export type Counts = Readonly<Partial<Record<string, number | null>>>;

/** What `optimize --json` says of a file. Some options add more. */
export interface OptimizedFields {
  readonly before: Counts;
  readonly after: Counts;
  readonly verdict: Verdict['verdict'] | null;
  readonly method: string | null;
  readonly seconds: number;
}

export interface OptimizedFile {
  /** The content of the output file. */
  readonly text: string;
  /** As `writeCertificate` writes it. */
  readonly certificate?: string;
  readonly fields: OptimizedFields;
  /** The verdict in words, after any lines on fidelity, approximation and layouts. */
  readonly finding: string;
}

/** What `verify --json` says of a pair. */
export interface VerifiedFields {
  readonly verdict: Verdict['verdict'];
  readonly method: string | null;
  readonly witness: object | null;
  readonly seconds: number;
}

export interface VerifiedPair {
  readonly fields: VerifiedFields;
  /** The verdict in words. */
  readonly finding: string;
  /** A likely cause of a difference. */
  readonly note?: string;
}

export const secondsSince = (start: number): number => (performance.now() - start) / 1000;
