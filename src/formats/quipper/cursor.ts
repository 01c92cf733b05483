import { fail } from '../source.js';
import type { Source, Span } from '../source.js';
import { clipped } from '../text.js';

const BLANK = /[\s\u200b]*/y;
const WORD = /[a-z]\w*/iy;
const NATURAL = /\d+/y;
const REAL = /[+\-−]?(?:\d+\.?\d*|\.\d+)(?:e[+\-−]?\d+)?/iy;
const STRING = /"(?:[^"\\]|\\.){0,100000}"|[“”„][^“”"]*[“”"]/y;

/** Reads one line of a Quipper file, in which blanks and the case of keywords do not matter. */
export class Cursor {
  private readonly text: string;
  private at = 0;

  constructor(readonly line: Span) {
    this.text = line.source.text.slice(line.start, line.end);
  }

  private skip(): void {
    const code = this.text.charCodeAt(this.at);
    if (code <= 32 || code > 127) this.at += this.match(BLANK)?.length ?? 0;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.[0];
  }

  private take(pattern: RegExp, wanted: string): string {
    this.skip();
    const found = this.match(pattern) ?? this.unexpected(wanted);
    this.at += found.length;
    return found;
  }

  /** `token` is in lower case. */
  accept(token: string): boolean {
    this.skip();
    if (
      this.text
        .slice(this.at, this.at + token.length)
        .toLowerCase()
        .replace('−', '-') !== token
    )
      return false;
    this.at += token.length;
    return true;
  }

  expect(...tokens: string[]): void {
    for (const token of tokens) if (!this.accept(token)) this.unexpected(`'${token}'`);
  }

  word(wanted: string): string {
    return this.take(WORD, wanted);
  }

  natural(wanted = 'the number of a wire'): number {
    const value = Number(this.take(NATURAL, wanted));
    return Number.isSafeInteger(value) ? value : fail(this.line, 'a number on this line is too large');
  }

  real(): number {
    const value = Number(this.take(REAL, 'a number').replaceAll('−', '-'));
    return Math.abs(value) < 1e300 ? value : fail(this.line, 'a number on this line is too large');
  }

  /** What stands between the quotes, escapes and all. */
  string(): string {
    return this.take(STRING, 'a name in quotes').slice(1, -1);
  }

  /** Items in brackets, with commas between them. */
  list<A>(open: string, item: () => A, close: string): A[] {
    const items: A[] = [];
    this.expect(open);
    if (this.accept(close)) return items;
    do items.push(item());
    while (this.accept(','));
    this.expect(close);
    return items;
  }

  atEnd(): boolean {
    this.skip();
    return this.at === this.text.length;
  }

  finish(): void {
    if (!this.atEnd()) this.unexpected('the end of the line');
  }

  unexpected(wanted: string): never {
    const start = this.line.start + this.at;
    const found = this.at < this.text.length ? `'${clipped(this.text.slice(this.at), 20)}'` : 'the end of the line';
    fail({ ...this.line, start, end: start + 1 }, `expected ${wanted}, found ${found}`);
  }
}

/** The lines that are neither blank nor a comment of the kind that people add by hand. */
export function* linesOf(source: Source): Generator<Span> {
  for (const { 0: text, index } of source.text.matchAll(/[^\s\u200b][^\r\n]*/g)) {
    if (!/^(?:#|--|\/\/)/.test(text)) yield { source, start: index, end: index + text.length };
  }
}
