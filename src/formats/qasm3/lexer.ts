import { limits } from '../../circuit/limits.js';
import { Scanner } from '../qasm/scanner.js';
import type { TokenKind } from '../qasm/scanner.js';
import { fail } from '../source.js';

const OPERATOR = /(?:\*\*|<<|>>|[-+*/%&|^!<>=])=|\*\*|<<|>>|&&|\|\||\+\+/y;
const RADIX = /0(?:[xX][\da-fA-F][\da-fA-F_]*|[bB][01][01_]*|[oO][0-7][0-7_]*)/y;
const DECIMAL = /(?:\d[\d_]*(?:\.(?:\d[\d_]*)?)?|\.\d[\d_]*)(?:[eE][+\-−]?\d[\d_]*)?/y;
const PHYSICAL = /\$\d+/y;
const REST_OF_LINE = /[^\r\n]*/y;
const PUNCTUATION = ';,[](){}';

/** Adds what OpenQASM 3 has: longer operators, `0xff` and `1_000`, and physical qubits, which count as names. */
export class Lexer extends Scanner {
  private depth = 0;

  override advance(offset = this.end): void {
    super.advance(offset);
    if (this.kind === 'symbol') {
      if (this.text === '$') this.widen(PHYSICAL, 'name');
      else if (!PUNCTUATION.includes(this.text)) this.widen(OPERATOR, 'symbol');
    } else if ((this.kind === 'integer' || this.kind === 'real') && !PUNCTUATION.includes(this.source.text[this.end])) {
      if (!this.widen(RADIX, 'integer') && this.widen(DECIMAL, 'integer') && /[.eE]/.test(this.text))
        this.kind = 'real';
      this.text = this.text.replaceAll('_', '');
    }
  }

  private widen(pattern: RegExp, kind: TokenKind): boolean {
    pattern.lastIndex = this.start;
    const match = pattern.exec(this.source.text);
    if (match) [this.kind, this.text, this.end] = [kind, match[0], pattern.lastIndex];
    return match !== null;
  }

  acceptWord(word: string): boolean {
    if (this.kind !== 'name' || this.text !== word) return false;
    this.advance();
    return true;
  }

  skipLine(): void {
    REST_OF_LINE.lastIndex = this.start;
    REST_OF_LINE.test(this.source.text);
    this.advance(REST_OF_LINE.lastIndex);
  }

  /** Items up to the closing symbol. There may be none, and a comma may follow the last. */
  until<A>(close: string, item: () => A): A[] {
    const items: A[] = [];
    while (!this.at(close)) {
      items.push(item());
      if (!this.accept(',')) break;
    }
    this.expect(close);
    return items;
  }

  /** Reads something that may contain itself. */
  nested<A>(read: () => A): A {
    if (++this.depth > limits.nesting) fail(this.span(), `this nests deeper than the limit of ${limits.nesting}`);
    const result = read();
    this.depth--;
    return result;
  }
}
