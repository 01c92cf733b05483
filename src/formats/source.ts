import * as E from 'fp-ts/lib/Either.js';
import { ZxfoldError } from '../failure.js';
import type { Failure } from '../failure.js';
import { clipped, printable } from './text.js';

/** What is wrong with a text, and where. */
export interface ParseError extends Failure<'parse'> {
  readonly file: string;
  /** Lines and columns count from 1. */
  readonly line: number;
  readonly column: number;
  /** What is wrong, without the location and the excerpt that `message` adds. */
  readonly cause: string;
}

export interface Source {
  readonly file: string;
  readonly text: string;
}

/** The characters from `start` up to `end`. Lines are counted only when there is an error to report. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

export const sourceOf = (text: string, file = '<input>'): Source => ({
  file,
  text: text.startsWith('\ufeff') ? text.slice(1) : text,
});

/** The text of a span, short enough for a message. */
export const quote = ({ source, start, end }: Span): string => clipped(source.text.slice(start, end));

const EXCERPT = 100;
const LONGEST_CAUSE = 400;

function lineAt(text: string, offset: number): { line: number; lineStart: number } {
  let [line, lineStart] = [1, 0];
  for (let k = 0; k < offset; k++) {
    if (text[k] !== '\n' && (text[k] !== '\r' || text[k + 1] === '\n')) continue;
    line++;
    lineStart = k + 1;
  }
  return { line, lineStart };
}

export function parseError({ source: { file, text }, start, end }: Span, problem: string, hint = ''): ParseError {
  const { line, lineStart } = lineAt(text, start);
  const column = start - lineStart + 1;
  const from = Math.max(lineStart, start - (EXCERPT * 3) / 5);
  const [rest] = text.slice(from, from + EXCERPT + 1).split(/[\r\n]/);
  const ellipsis = from > lineStart ? '…' : '';
  const indent = ' '.repeat(ellipsis.length + [...text.slice(from, start)].length);
  const carets = '^'.repeat(Math.max(1, Math.min(end, from + rest.length) - start));
  const cause = printable(clipped(problem, LONGEST_CAUSE));
  const lines = [
    `${file}:${line}:${column}: ${cause}`,
    `  ${line} | ${ellipsis}${clipped(rest, EXCERPT)}`,
    `  ${' '.repeat(String(line).length)} | ${indent}${carets} ${clipped(hint, LONGEST_CAUSE)}`,
  ];
  return {
    kind: 'parse',
    file,
    line,
    column,
    cause,
    message: lines.map((each) => printable(each).trimEnd()).join('\n'),
  };
}

class Abandoned extends ZxfoldError<ParseError> {}

/** Abandons the enclosing `parsing`. */
export function fail(span: Span, cause: string, hint?: string): never {
  throw new Abandoned(parseError(span, cause, hint));
}

/** Runs a reader that may `fail`. */
export function parsing<A>(read: () => A): E.Either<ParseError, A> {
  try {
    return E.right(read());
  } catch (error) {
    if (error instanceof Abandoned) return E.left(error.failure);
    throw error;
  }
}
