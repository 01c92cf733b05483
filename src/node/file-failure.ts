import { getSystemErrorMap } from 'node:util';
import type { Failure } from '../failure.js';

export interface FileFailure extends Failure<'file'> {
  readonly file: string;
}

export const codeOf = (error: unknown): unknown => (error instanceof Error && 'code' in error ? error.code : undefined);

function reasonOf(cause: unknown): string {
  if (!(cause instanceof Error)) return String(cause);
  const known = 'errno' in cause && typeof cause.errno === 'number' && getSystemErrorMap().get(cause.errno);
  return known ? known[1] : cause.message;
}

/** `cause` is a reason in words, or what the file system threw. */
export const cannot = (verb: 'read' | 'write', file: string, cause: unknown): FileFailure => ({
  kind: 'file',
  file,
  message: `${file}: cannot ${verb}: ${reasonOf(cause)}`,
});
