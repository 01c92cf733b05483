/** The job "optimize one file", from text to text. */
import type { OptimizeOptions } from '../optimize/options.js';
import type { SourceFile } from './source-file.js';

export interface FileOptions extends Omit<OptimizeOptions, 'cost' | 'fidelity' | 'basis' | 'certificate'> {
  readonly basis?: string | readonly string[];
  /** `if-possible` never fails for want of a certificate, and never changes the circuit. */
  readonly certificate?: boolean | 'if-possible';
  readonly experiment?: number | string;
  readonly vacuum?: boolean;
}

export interface OptimizedFile {
  /** The content of the output file. */
  readonly text: string;
  /** As `writeCertificate` writes it. */
  readonly certificate?: string;
  /** What `--json` says. */
  readonly fields: object;
  readonly report: string;
}

export declare function perform(request: { input: SourceFile; options: FileOptions }): Promise<OptimizedFile>;
