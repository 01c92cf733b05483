/** Stim's lines, as instructions and loops. What they mean is in instructions.ts. */
import { limits } from '../../circuit/limits.js';
import { fail, quote } from '../source.js';
import type { Source, Span } from '../source.js';
import { ALIASES } from './gates.js';

export interface Target extends Span {
  readonly kind: 'qubit' | 'pauli' | 'rec' | 'sweep';
  /** A qubit, a sweep bit, or how far back in the record. */
  readonly index: number;
  readonly letter: string;
  readonly inverted: boolean;
  /** Whether a `*` ties it to the target before. */
  readonly joined: boolean;
}

/** The span is that of the name. */
export interface Instruction extends Span {
  readonly name: string;
  readonly tag: string;
  readonly args: readonly number[];
  readonly targets: readonly Target[];
}

export interface Loop extends Span {
  readonly count: number;
  readonly body: (Instruction | Loop)[];
}

const BLANK = /(?:[\s\u200b]+|#[^\r\n]*)/y;
const SPACE = /(?:[^\S\r\n]|\u200b)*/y;
const NAME = /[A-Za-z]\w*/y;
const TAG = /\[([^\]\r\n]*)\]/y;
const ARGS = /\(([^)\r\n]*)\)/y;
const TARGET = /(?:(!?)([XYZ]?)(\d+)|rec\[[-−–](\d+)\]|sweep\[(\d+)\])(?![^\s\u200b*#{}])/iy;
const STAR = /\*/y;
const COUNT = /(\d+)\s*\{/y;
const WORD = /\S*/y;
const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

const ESCAPES = Object.entries({ '\\n': '\n', '\\r': '\r', '\\B': '\\', '\\C': ']' });

export const escapedTag = (tag: string): string =>
  tag.replace(/[\n\r\\\]]/g, (character) => ESCAPES.find(([, plain]) => plain === character)?.[0] ?? character);

class Reader {
  private at = 0;

  constructor(private readonly source: Source) {}

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.source.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private since(start: number): Span {
    return { source: this.source, start, end: this.at };
  }

  private unexpected(wanted: string, hint?: string): never {
    const start = this.at;
    this.take(WORD);
    const span = this.since(start);
    return fail(span, `expected ${wanted}, found ${quote(span) || 'the end of the line'}`, hint);
  }

  private tag(): string {
    const start = this.at;
    if (this.source.text[start] !== '[') return '';
    const text = (this.take(TAG) ?? this.unexpected('a tag that ends in ]'))[1];
    return text.replace(
      /\\.?/g,
      (escape) =>
        ESCAPES.find(([known]) => known === escape)?.[1] ??
        fail(this.since(start), `unknown escape ${escape} in a tag`, 'there are \\n, \\r, \\B and \\C'),
    );
  }

  private args(): number[] {
    this.take(SPACE);
    const start = this.at;
    if (this.source.text[start] !== '(') return [];
    const list = (this.take(ARGS) ?? this.unexpected('numbers that end in )'))[1];
    return list.split(',').map((item) => {
      // Stim reads an empty argument as 0.
      const text = item.trim().replaceAll('−', '-') || '0';
      if (NUMBER.test(text) && Number.isFinite(Number(text))) return Number(text) + 0;
      return fail(this.since(start), `expected a finite number, found ${text}`);
    });
  }

  private targets(): Target[] {
    const { source } = this;
    const targets: Target[] = [];
    for (;;) {
      this.take(SPACE);
      if ('\r\n#}'.includes(source.text[this.at] ?? '\n')) return targets;
      const joined = targets.length > 0 && this.take(STAR) !== null;
      if (joined) this.take(SPACE);
      const start = this.at;
      const [, bang, letter = '', qubit, rec, sweep] =
        this.take(TARGET) ?? this.unexpected('a target', 'such as 0, !0, X0, rec[-1] or sweep[0], between spaces');
      const kind = rec ? 'rec' : sweep ? 'sweep' : letter ? 'pauli' : 'qubit';
      const index = Number(rec ?? sweep ?? qubit);
      if (index >= (rec || sweep ? 2 ** 24 : limits.qubits)) {
        fail(this.since(start), qubit ? `a circuit has at most ${limits.qubits} qubits` : 'this index is too large');
      }
      const inverted = bang === '!';
      targets.push({ source, start, end: this.at, kind, index, letter: letter.toUpperCase(), inverted, joined });
    }
  }

  program(): Loop {
    const { source } = this;
    const open: Loop[] = [{ ...this.since(0), count: 1, body: [] }];
    for (;;) {
      while (this.take(BLANK));
      const [start, loop] = [this.at, open[open.length - 1]];
      if (start === source.text.length) return open.length === 1 ? loop : fail(loop, 'this REPEAT has no closing }');
      if (source.text[start] === '}') {
        this.at++;
        if (open.length === 1) fail(this.since(start), 'this } closes no REPEAT');
        open.pop();
        continue;
      }
      const typed = (this.take(NAME) ?? this.unexpected('an instruction'))[0].toUpperCase();
      const [end, name, tag] = [this.at, ALIASES.get(typed) ?? typed, this.tag()];
      if (name !== 'REPEAT') {
        loop.body.push({ source, start, end, name, tag, args: this.args(), targets: this.targets() });
        continue;
      }
      this.take(SPACE);
      const count = Number((this.take(COUNT) ?? this.unexpected('a count and {'))[1]);
      const inner: Loop = { source, start, end, count, body: [] };
      if (count === 0) fail(inner, 'REPEAT needs a count of at least 1');
      if (open.push(inner) > limits.nesting) fail(inner, `loops nest more than ${limits.nesting} deep`);
      loop.body.push(inner);
    }
  }
}

export const programOf = (source: Source): Loop => new Reader(source).program();
