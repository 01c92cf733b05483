/** A position in Blackbird text. Statements end with their line, unless a bracket is open. */
import { limits } from '../../../circuit/limits.js';
import { fail, quote } from '../../../formats/source.js';
import type { Source, Span } from '../../../formats/source.js';

export const NAME = /[\p{L}_][\p{L}\d_]*/uy;

const IN_LINE = /(?:[^\S\r\n]|\u200b)*(?:#[^\r\n]*)?/y;
const NEWLINE = /\r\n?|\n/y;
const REST_OF_LINE = /[^\r\n#]*/y;
const WORD = /[\w.]+|[^]/uy;

/** Loops and includes may do this much work, in characters read and entries made. */
const MOST_WORK = 3e7;

export interface Budget {
  left: number;
}

export const budgetFor = (text: string): Budget => ({ left: MOST_WORK + 20 * text.length });

export class Cursor {
  at = 0;
  /** The end of the last token. */
  private end = 0;
  private depth = 0;

  constructor(
    readonly source: Source,
    readonly budget: Budget,
  ) {}

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.source.text)?.[0];
  }

  /** Moves to the next token, and gives its position. */
  skip(acrossLines = this.depth > 0): number {
    for (;;) {
      this.at += this.match(IN_LINE)?.length ?? 0;
      const newline = acrossLines ? this.match(NEWLINE) : undefined;
      if (newline === undefined) return this.at;
      this.at += newline.length;
    }
  }

  /** Moves to the next line that holds something, and gives its indentation, or −1 at the end of the text. */
  nextLine(): number {
    const { text } = this.source;
    if (this.skip(true) >= text.length) return -1;
    let width = 0;
    for (let k = this.at - 1; k >= 0 && text[k] !== '\n' && text[k] !== '\r'; k--) width += text[k] === '\t' ? 4 : 1;
    return width;
  }

  peek(token: string | RegExp): string | undefined {
    this.skip();
    if (typeof token !== 'string') return this.match(token);
    return this.source.text.startsWith(token, this.at) ? token : undefined;
  }

  take(token: string | RegExp): string | undefined {
    const found = this.peek(token);
    if (found !== undefined) this.end = this.at += found.length;
    return found;
  }

  expect(token: string | RegExp, wanted = `'${String(token)}'`): string {
    return this.take(token) ?? this.unexpected(wanted);
  }

  /** Without its comment. */
  restOfLine(): string {
    return this.peek(REST_OF_LINE) ?? '';
  }

  endLine(): void {
    this.take(';');
    if (this.restOfLine() !== '') this.unexpected('the end of the line');
  }

  unexpected(wanted: string): never {
    const word = this.restOfLine() === '' ? '' : (this.peek(WORD) ?? '');
    const span = { source: this.source, start: this.at, end: this.at + word.length };
    const ending = this.at < this.source.text.length ? 'the end of the line' : 'the end of the file';
    return fail(span, `expected ${wanted}, found ${word ? `'${quote(span)}'` : ending}`);
  }

  /** From `start` to the end of the last token. */
  since(start: number): Span {
    return { source: this.source, start, end: Math.max(start, this.end) };
  }

  /** Reads up to the bracket that closes the one just taken. */
  within<A>(closer: string, read: () => A): A {
    if (++this.depth > limits.nesting)
      fail(this.since(this.at - 1), `brackets are nested more than ${limits.nesting} deep`);
    const inside = read();
    this.expect(closer);
    this.depth--;
    return inside;
  }

  /** Items between commas, up to `closer` if there is one. */
  list<A>(item: () => A, closer?: string): A[] {
    const items: A[] = [];
    const isOver = (): boolean =>
      closer ? this.peek(closer) !== undefined : items.length > 0 && this.restOfLine() === '';
    const read = (): A[] => {
      while (!isOver()) {
        items.push(item());
        if (!this.take(',')) break;
      }
      return items;
    };
    return closer ? this.within(closer, read) : read();
  }

  spend(work: number, span: Span): void {
    if (!((this.budget.left -= work) >= 0)) fail(span, 'the program is too large once it is written out in full');
  }
}
