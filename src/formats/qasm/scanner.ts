import { fail, quote } from '../source.js';
import type { Source, Span } from '../source.js';

export type TokenKind = 'name' | 'integer' | 'real' | 'string' | 'symbol' | 'end';

const code = (character: string): number => character.charCodeAt(0);
const [SPACE, TAB, RETURN, SLASH, STAR, DOT] = [' ', '\t', '\r', '/', '*', '.'].map(code);

const isDigit = (c: number): boolean => c >= 48 && c <= 57;
const isLetter = (c: number): boolean => ((c | 32) >= 97 && (c | 32) <= 122) || c === 95;

const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
const REAL = /(?:\d+\.?\d*|\.\d+)(?:[eE][+\-−]?\d+)?/y;
const STRING = /["“”„][^"“”\r\n]*["“”]|['‘’][^'‘’\r\n]*['‘’]/y;
const QUOTE = /["“”„'‘’]/;
const LINE = /[^\r\n]*/y;
const WIDE_SPACE = /[\s\u200b]/;

/** Reads OpenQASM one token at a time. The current token lives in the scanner's fields, so none is allocated. */
export class Scanner {
  kind: TokenKind = 'end';
  /** The token as written, or what stands between the quotes of a string. */
  text = '';
  start = 0;
  end = 0;
  /** Where the token before this one ended. */
  previousEnd = 0;
  private readonly input: string;

  constructor(readonly source: Source) {
    this.input = source.text;
    this.advance();
  }

  /** Moves to the first token at or after `offset`. */
  advance(offset = this.end): void {
    const { input } = this;
    const start = this.skipBlanks(offset);
    this.previousEnd = offset;
    this.start = start;
    if (start >= input.length) return this.found('end', start);
    const first = input.charCodeAt(start);
    let end = start + 1;
    if (isLetter(first)) {
      while (isLetter(input.charCodeAt(end)) || isDigit(input.charCodeAt(end))) end++;
      return this.found('name', input.charCodeAt(end) > 127 ? this.endOf(NAME, start) : end);
    }
    if (isDigit(first) || (first === DOT && isDigit(input.charCodeAt(end)))) {
      while (isDigit(input.charCodeAt(end))) end++;
      const real = first === DOT || input[end] === '.' || input[end] === 'e' || input[end] === 'E';
      return real ? this.found('real', this.endOf(REAL, start)) : this.found('integer', end);
    }
    if (first > 127 || input[start] === '"' || input[start] === "'") return this.scanUncommon();
    const pair = (input[start] === '-' && input[end] === '>') || (input[start] === '=' && input[end] === '=');
    this.found('symbol', pair ? end + 1 : end);
  }

  private scanUncommon(): void {
    const { input, start } = this;
    if (this.endOf(NAME, start) > start) return this.found('name', NAME.lastIndex);
    if (!QUOTE.test(input[start])) return this.found('symbol', start + 1, input[start].replace('−', '-'));
    const end = this.endOf(STRING, start);
    if (end === 0) fail({ source: this.source, start, end: start + 1 }, 'this quote is never closed');
    this.found('string', end, input.slice(start + 1, end - 1));
  }

  private found(kind: TokenKind, end: number, text = this.input.slice(this.start, end)): void {
    this.kind = kind;
    this.end = end;
    this.text = text;
  }

  /** Where a match that begins at `start` ends, or 0. */
  private endOf(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    pattern.test(this.input);
    return pattern.lastIndex;
  }

  private skipBlanks(offset: number): number {
    const { input } = this;
    let at = offset;
    while (at < input.length) {
      const c = input.charCodeAt(at);
      if (c === SPACE || (c >= TAB && c <= RETURN) || (c > 127 && WIDE_SPACE.test(input[at]))) at++;
      else if (c !== SLASH) break;
      else if (input.charCodeAt(at + 1) === SLASH) at = this.endOf(LINE, at);
      else if (input.charCodeAt(at + 1) !== STAR) break;
      else {
        const close = input.indexOf('*/', at + 2);
        if (close < 0) fail({ source: this.source, start: at, end: at + 2 }, 'this comment is never closed');
        at = close + 2;
      }
    }
    return at;
  }

  /** The current token. */
  span(): Span {
    return { source: this.source, start: this.start, end: this.end };
  }

  /** What has been read from `start` on. */
  since(start: number): Span {
    return { source: this.source, start, end: this.previousEnd };
  }

  at(symbol: string): boolean {
    return this.text === symbol && this.kind === 'symbol';
  }

  accept(symbol: string): boolean {
    if (!this.at(symbol)) return false;
    this.advance();
    return true;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) this.unexpected(`'${symbol}'`, symbol === ';');
  }

  /** The text of the current token, which must be of this kind. */
  take(kind: TokenKind, wanted: string): string {
    if (this.kind !== kind) this.unexpected(wanted);
    const { text } = this;
    this.advance();
    return text;
  }

  /** Items with commas between them. */
  list<A>(item: () => A): A[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  /** A list in round brackets, which may be empty or absent. */
  bracketed<A>(item: () => A): A[] {
    if (!this.accept('(') || this.accept(')')) return [];
    const items = this.list(item);
    this.expect(')');
    return items;
  }

  /** With `afterPrevious`, a token that is missing at the end of a line is reported there and not on the next. */
  unexpected(wanted: string, afterPrevious = false): never {
    const gap = this.since(this.previousEnd);
    if (this.kind === 'end') fail(gap, `expected ${wanted}, but the file ends here`, 'is it cut off?');
    const nextLine = afterPrevious && /[\r\n]/.test(this.input.slice(this.previousEnd, this.start));
    const point = (this.input.codePointAt(this.start) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    const visible = this.kind !== 'symbol' || /^[!-~]/.test(this.text);
    const found = visible ? `'${quote(this.span())}'` : `the character U+${point}`;
    fail(nextLine ? gap : this.span(), `expected ${wanted}, found ${found}`);
  }
}
